/**
 * A floor under the reduced cost of somebody whose shifts pricing does not try: as if they could pick the best open job
 * in each period of a shift. The range of their hours gets a multiplier of its own, which is found by a search in one dimension.
 */
import { largest, sum } from '../../model/arithmetic.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import type { PriceOf } from '../score/prices.js';
import type { Charges } from './charges.js';
import { bestHours, type Hours } from './flat-hours.js';
import { mostEarnings } from './most-earnings.js';
import { peakOf } from './peak.js';
import { premiumFloor } from './premium-floor.js';

const SECTIONS = 24;

export function leastUnpriced(
  problem: Problem,
  hours: Hours,
  employee: ProblemEmployee,
  priceOf: PriceOf,
  charges: readonly Charges[],
): number {
  const premiumAt = premiumFloor(problem, employee, employee.jobs);
  const { jobs, grid } = problem;
  const earnings = Float64Array.from({ length: grid.width }, (_, period) => {
    const open = employee.jobs.filter((job) => grid.isCyclic || jobs[job].open?.[period] !== 0);
    return largest(open.map((job) => -priceOf(job, period))) - premiumAt(period);
  });
  const netAt = mostEarnings(problem, employee, earnings);
  const unlinked = { ...hours, terms: [], hireCost: undefined };
  const valueAt = (multiplier: number): number => bestHours(unlinked, multiplier, []).cost - netAt(multiplier);
  const atWage = hours.wage / hours.mostCover;
  const least =
    Math.max(valueAt(atWage), valueAt(peakOf(valueAt, [0, largest(earnings)], SECTIONS))) -
    sum(charges.map(({ mostCredit }) => mostCredit));
  return employee.hireCost === undefined ? least : Math.min(0, least + employee.hireCost);
}
