import type { Company } from './company.js';
import { isCoveredOnBreak } from './demand.js';
import type { JobIndex, Period } from './units.js';
import { isBreak, type WorkedShift } from './worked-shift.js';

/** Calls `visit` with the periods that each block covers wholly. In a cycle, the overhang is the horizon's start. */
export function forEachCovered(
  shift: WorkedShift,
  company: Company,
  visit: (job: JobIndex, first: Period, end: Period) => void,
): void {
  const { calendar, jobIndex, demand } = company;
  for (const [index, block] of shift.blocks.entries()) {
    const id = jobCoveredBy(shift, index, company);
    const job = id === undefined ? undefined : jobIndex.get(id);
    if (job === undefined) continue;
    // A block and the break that covers for it fill a period between them, even off the grid.
    const round = isBreak(block) ? Math.floor : Math.ceil;
    const [first, end] = [round(block.from / calendar.periodMinutes), Math.floor(block.to / calendar.periodMinutes)];
    for (const back of calendar.isCyclic ? [0, calendar.periods] : [0]) {
      const [from, to] = [Math.max(0, first - back), Math.min(demand[job].length, end - back)];
      if (from < to) visit(job, from, to);
    }
  }
}

/** A break may count for the job before it, if that stays open meanwhile. The gap of a split shift is spent at home. */
export function jobCoveredBy({ blocks, gap }: WorkedShift, index: number, company: Company): string | undefined {
  const { job: own, from, to } = blocks[index];
  if (own !== undefined || index === 0 || gap > 0) return own;
  const job = company.job(blocks[index - 1].job ?? '');
  if (!job || !isCoveredOnBreak(job)) return undefined;
  const [first, end] = [from, to].map((moment) => Math.max(0, Math.ceil(moment / company.calendar.periodMinutes)));
  return company.openPeriods(job)?.subarray(first, end).includes(0) ? undefined : job.id;
}
