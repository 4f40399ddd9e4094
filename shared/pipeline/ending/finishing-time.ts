/** How much of a time limit is kept back for what follows the search. */
import { sum } from '../../model/arithmetic.js';
import type { Problem } from '../../problem/problem.js';
import type { Format } from '../../report/output.js';
import type { Runner } from '../run.js';

/** Finishing in shards takes so many times the work. */
const IN_SHARDS = 2.2;

/** Milliseconds on a usual machine: once, and for each employee and day. */
const FINISHING: Record<Format, [number, number]> = {
  json: [60, 0.012],
  csv: [5, 0.006],
  xlsx: [45, 0.016],
  html: [45, 0.016],
  rota: [0, 0],
  ics: [0, 0],
};

/** Milliseconds to check a schedule and write its files. */
export function finishingTime(
  { employees, jobs, grid }: Problem,
  { formats = [], countsOnlySolving, shards = 1, workers }: Runner,
): number {
  if (countsOnlySolving) return 0;
  const each = [...new Set<Format>(['json', ...formats])].map((format) => FINISHING[format]);
  const ownTime = (forEach: number): number =>
    forEach * employees.length * grid.days + jobs.length * grid.periods * 0.00003;
  const share = shards > 1 ? IN_SHARDS / Math.min(shards, workers) : 1;
  return sum(each.map(([once, forEach]) => once + share * ownTime(forEach)));
}
