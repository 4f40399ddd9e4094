/**
 * A floor under the reduced cost of somebody whose shifts pricing does not try: as if they could pick single periods,
 * within the range of their hours. That range gets a multiplier of its own, which is found by a search in one dimension.
 */
import { largest, sum } from '../../model/arithmetic.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import type { PriceOf } from '../score/prices.js';
import type { Charges } from './charges.js';
import { bestHours, type Hours } from './flat-hours.js';
import { peakOf } from './peak.js';
import { premiumFloor } from './premium-floor.js';

const SECTIONS = 40;

export function leastByPeriods(
  problem: Problem,
  hours: Hours,
  employee: ProblemEmployee,
  priceOf: PriceOf,
  charges: readonly Charges[],
): number {
  const premiumAt = premiumFloor(problem, employee, employee.jobs);
  const earnings: number[] = [];
  for (let period = 0; period < problem.grid.width; period++) {
    const earned = largest(employee.jobs.map((job) => -priceOf(job, period))) - premiumAt(period);
    if (earned > 0) earnings.push(earned);
  }
  const unlinked = { ...hours, terms: [], hireCost: undefined };
  const valueAt = (multiplier: number): number => {
    let value = bestHours(unlinked, multiplier, []).cost;
    for (const earned of earnings) if (earned > multiplier) value += multiplier - earned;
    return value;
  };
  const atWage = hours.wage / hours.mostCover;
  const least =
    Math.max(valueAt(atWage), valueAt(peakOf(valueAt, [0, largest(earnings)], SECTIONS))) -
    sum(charges.map(({ mostCredit }) => mostCredit));
  return employee.hireCost === undefined ? least : Math.min(0, least + employee.hireCost);
}
