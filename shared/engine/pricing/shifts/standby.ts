import type { JobIndex, Period } from '../../../model/units.js';
import type { Problem, ProblemEmployee } from '../../../problem/problem.js';
import { mayHave } from '../../score/compound-day.js';
import type { PriceOf } from '../../score/prices.js';
import type { PricedBlock } from './work-segments.js';

/** A standby is one block, on the cheapest of the jobs that are for it. The cost is infinite if there is none. */
export function cheapestStandby(
  { jobs, shapes }: Problem,
  employee: ProblemEmployee,
  start: Period,
  end: Period,
  priceOf: PriceOf,
): { job: JobIndex; cost: number } {
  let best = { job: -1, cost: Infinity };
  for (const job of employee.jobs) {
    const { standby, open, minBlock, maxBlock } = jobs[job];
    const fits = end - start >= minBlock && end - start <= maxBlock && !open?.subarray(start, end).includes(0);
    if (standby === undefined || !fits || !mayHave(shapes[employee.shape], start, end, jobs[job])) continue;
    let cost = 0;
    for (let period = start; period < end; period++) cost += priceOf(job, period);
    if (cost < best.cost) best = { job, cost };
  }
  return best;
}

export function standbyBlocks(...given: Parameters<typeof cheapestStandby>): PricedBlock[] | undefined {
  const [{ job, cost }, [, , start, end]] = [cheapestStandby(...given), given];
  return cost < Infinity ? [[job, start, end]] : undefined;
}
