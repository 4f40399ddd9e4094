import { power } from '../../model/arithmetic.js';
import { CROWDING } from '../../model/demand.js';
import type { Period } from '../../model/units.js';
import type { ProblemJob } from '../../problem/problem.js';

/**
 * What one period of a job costs with `gap` more people than it wants. Required shortfall is counted apart, not priced.
 *
 * `elsewhere` is the gap that other parts hold in the same period. A part's own gap in the same direction comes on
 * top of it, so that under a power the part sees the true price of one person more or less.
 */
export function gapCost(job: ProblemJob, gap: number, elsewhere: number): number {
  if (gap > 0) return job.overCost * growth(gap, Math.max(0, elsewhere), job.overPower);
  return gap === 0 || job.required ? 0 : job.underCost * growth(-gap, Math.max(0, -elsewhere), job.underPower);
}

/** The same for one period, with whatever the job says about it. */
export function periodCost(job: ProblemJob, period: Period, gap: number): number {
  return gapCost(
    job,
    beyondSpare(gap, job.spare ? job.spare[period] : 0),
    job.gapElsewhere ? job.gapElsewhere[period] : 0,
  );
}

export const beyondSpare = (gap: number, spare: number): number => (gap > 0 ? Math.max(0, gap - spare) : gap);

function growth(size: number, base: number, exponent: number): number {
  return power(base + size, exponent) - power(base, exponent);
}

/** What outranks any cost in one period with so many people at work: the required who are missing, and those beyond the room. */
export function missingWith({ required, demand, least, most }: ProblemJob, period: Period, people: number): number {
  const wanted = required ? demand[period] : least ? least[period] : 0;
  return Math.max(0, wanted - people) + (most ? CROWDING * Math.max(0, people - most[period]) : 0);
}

/** The same job once some of its people are accounted for. */
export function withoutCover(job: ProblemJob, cover: (period: Period) => number): ProblemJob {
  const less = (curve: Int32Array): Int32Array => curve.map((people, period) => people - cover(period));
  return { ...job, demand: less(job.demand), least: job.least && less(job.least), most: job.most && less(job.most) };
}
