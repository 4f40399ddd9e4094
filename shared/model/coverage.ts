import type { Company } from './company.js';
import type { JobIndex, Period } from './units.js';
import type { WorkedShift } from './worked-shift.js';

/** Calls `visit` with the periods that each block of work fills wholly. In a cycle, the overhang is the horizon's start. */
export function forEachCovered(
  shift: WorkedShift,
  { calendar, jobIndex, demand }: Company,
  visit: (job: JobIndex, first: Period, end: Period) => void,
): void {
  for (const block of shift.blocks) {
    const job = block.job === undefined ? undefined : jobIndex.get(block.job);
    if (job === undefined) continue;
    const [first, end] = [
      Math.ceil(block.from / calendar.periodMinutes),
      Math.floor(block.to / calendar.periodMinutes),
    ];
    for (const back of calendar.isCyclic ? [0, calendar.periods] : [0]) {
      const [from, to] = [Math.max(0, first - back), Math.min(demand[job].length, end - back)];
      if (from < to) visit(job, from, to);
    }
  }
}
