import { sum } from '../model/arithmetic.js';
import type { Company, Person } from '../model/company.js';
import { forEachCovered } from '../model/coverage.js';
import { pricesOf } from '../model/demand.js';
import type { Job } from '../model/instance.js';
import type { JobImbalance } from '../model/replanning/published.js';
import type { BrokenRule, RequiredGap } from '../model/schedule.js';
import type { Calendar } from '../model/time/calendar.js';
import type { JobIndex, Minutes, Period } from '../model/units.js';
import type { WorkedShift } from '../model/worked-shift.js';

export interface CoverFindings {
  shortfallCost: number;
  excessCost: number;
  shortMinutes: Minutes;
  excessMinutes: Minutes;
  missingRequiredMinutes: Minutes;
  requiredGaps: RequiredGap[];
  imbalance: JobImbalance[];
  /** Person-minutes above capacity, and each unbroken time of it. */
  crowdedMinutes: Minutes;
  crowded: BrokenRule[];
}

/** By job and period: demand less the people at work, history included. It is negative where there are too many. */
export function shortfallsOf(company: Company, rosters: ReadonlyMap<Person, WorkedShift[]>): Int32Array[] {
  const shortfalls = company.demand.map((curve) => curve.slice());
  for (const person of company.people.values()) {
    for (const shift of [...person.history, ...(rosters.get(person) ?? [])]) countShift(company, shift, 1, shortfalls);
  }
  return shortfalls;
}

/** `people` is 1 to put a shift to work, and -1 to take it off. */
export function countShift(
  company: Company,
  shift: WorkedShift,
  people: number,
  shortfalls: readonly Int32Array[],
): void {
  forEachCovered(shift, company, (job, first, end) => {
    for (let period = first; period < end; period++) shortfalls[job][period] -= people;
  });
}

/** What an hour of a shortfall costs, or of an excess if it is negative. Required demand has no price. */
export function hourlyGapCost(job: Job, short: number): number {
  if (short === 0 || (short > 0 && job.mustCover)) return 0;
  const { underCost, overCost, underPower, overPower } = pricesOf(job);
  return short < 0 ? overCost * (-short) ** overPower : underCost * short ** underPower;
}

/** The required people who are missing, given a period's shortfall. */
export function missingAt({ instance, demand, least }: Company, job: JobIndex, period: Period, short: number): number {
  return Math.max(
    0,
    instance.jobs[job].mustCover ? short : (least[job]?.[period] ?? 0) - (demand[job][period] - short),
  );
}

export function crowdedAt({ demand, capacity }: Company, job: JobIndex, period: Period, short: number): number {
  return Math.max(0, demand[job][period] - short - (capacity[job]?.[period] ?? Infinity));
}

export function checkCover(company: Company, rosters: ReadonlyMap<Person, WorkedShift[]>): CoverFindings {
  const { calendar, instance } = company;
  const { periodMinutes } = calendar;
  const shortfalls = shortfallsOf(company, rosters);
  const found = {
    shortfallCost: 0,
    excessCost: 0,
    shortMinutes: 0,
    excessMinutes: 0,
    missingRequiredMinutes: 0,
    crowdedMinutes: 0,
  };
  instance.jobs.forEach((job, index) => {
    for (const short of shortfalls[index]) {
      if (short === 0) continue;
      if (short < 0) {
        found.excessMinutes -= short * periodMinutes;
        found.excessCost += (hourlyGapCost(job, short) * periodMinutes) / 60;
      } else if (job.mustCover) {
        found.missingRequiredMinutes += short * periodMinutes;
      } else {
        found.shortMinutes += short * periodMinutes;
        found.shortfallCost += (hourlyGapCost(job, short) * periodMinutes) / 60;
      }
    }
  });
  const [requiredGaps, crowded]: [RequiredGap[], BrokenRule[]] = [[], []];
  instance.jobs.forEach(({ id, mustCover }, job) => {
    if (mustCover || company.least[job]) {
      const missing = shortfalls[job].map((short, period) => missingAt(company, job, period, short));
      for (const gap of gapsIn(id, missing, calendar)) requiredGaps.push(gap);
      if (!mustCover) found.missingRequiredMinutes += sum(missing) * periodMinutes;
      if (!mustCover) found.shortMinutes -= sum(missing) * periodMinutes;
    }
    if (!company.capacity[job]) return;
    const over = shortfalls[job].map((short, period) => crowdedAt(company, job, period, short));
    found.crowdedMinutes += sum(over) * periodMinutes;
    for (const { from, to, people } of gapsIn(id, over, calendar))
      crowded.push({
        rule: 'capacity',
        employee: id,
        day: from.slice(0, 10),
        message: `up to ${people} more at work than there is room for, ${from.slice(11, 16)}-${to.slice(11, 16)}`,
      });
  });
  const imbalance = instance.jobs.map(({ id }, index) => ({
    job: id,
    runs: imbalanceIn(shortfalls[index], periodMinutes),
  }));
  return { ...found, requiredGaps, crowded, imbalance: imbalance.filter(({ runs }) => runs.length > 0) };
}

function imbalanceIn(shortfall: Int32Array, periodMinutes: Minutes): number[] {
  const runs: number[] = [];
  for (let from = 0, to = 0; from < shortfall.length; from = to) {
    while (to < shortfall.length && shortfall[to] === shortfall[from]) to++;
    if (shortfall[from] !== 0) runs.push(from * periodMinutes, to * periodMinutes, shortfall[from]);
  }
  return runs;
}

function gapsIn(job: string, shortfall: Int32Array, calendar: Calendar): RequiredGap[] {
  const gaps: RequiredGap[] = [];
  const stamp = (period: number): string => calendar.stamp(period * calendar.periodMinutes);
  for (let from = 0; from < shortfall.length; from++) {
    let [to, people] = [from, 0];
    while (to < shortfall.length && shortfall[to] > 0) people = Math.max(people, shortfall[to++]);
    if (to > from) gaps.push({ job, from: stamp(from), to: stamp(to), people });
    from = to;
  }
  return gaps;
}
