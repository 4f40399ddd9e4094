/**
 * A bound for tasks that hires do. Tasks that must all be under way at one moment each need a person of their own, or
 * stay undone. So they cost at least the cheapest hires and undone tasks that make up their number. The flat bound
 * misses this, since it spreads the work over the day.
 */
import { indexOfLargest, sum } from '../../model/arithmetic.js';
import type { Problem } from '../../problem/problem.js';

export function overlapBound({ tasks, employees, grid }: Problem): number {
  if (tasks.length === 0 || !employees.some(({ hireCost }) => hireCost)) return 0;
  const underWay = new Int32Array(grid.width);
  for (const { earliest, latest, length } of tasks)
    for (let period = Math.max(0, latest); period < Math.min(earliest + length, grid.width); period++)
      underWay[period]++;
  const peak = indexOfLargest(underWay);
  const isAtPeak = tasks.map(({ earliest, latest, length }) => latest <= peak && peak < earliest + length);
  const ways = [
    ...tasks.flatMap(({ cost }, task) => (isAtPeak[task] ? cost : [])),
    ...employees.flatMap(({ tasks: own, hireCost = 0 }) => (own?.some((task) => isAtPeak[task]) ? hireCost : [])),
  ];
  return sum(ways.sort((a, b) => a - b).slice(0, underWay[peak]));
}
