/** How much of a time limit is kept back for what follows the search, and how much of that the reasons may have. */
import { sum } from '../../model/arithmetic.js';
import { timeNow } from '../../model/clock.js';
import type { Problem } from '../../problem/problem.js';
import { type Format, showsReasons } from '../../report/output.js';
import type { FinishingTime, Plan, Runner } from '../run.js';

/** Milliseconds on a usual machine: once, for each employee and day, and for each job and period. */
type Rate = [once: number, forADay: number, forAPeriod: number];

const CHECKING: Rate = [50, 0.009, 0.00003];
const WRITING: Record<Format, Rate> = {
  json: [15, 0.001, 0],
  csv: [10, 0.006, 0],
  xlsx: [60, 0.012, 0.00003],
  html: [10, 0.002, 0],
  payroll: [10, 0.02, 0],
  clock: [10, 0.006, 0],
  rota: [0, 0, 0],
  ics: [0, 0, 0],
};
/**
 * What the reasons take where many gaps or wishes need one. They stop at their deadline, so they never get more than a
 * share of the limit.
 */
const REASONS: Rate = [500, 0.015, 0];
const SHARE_FOR_REASONS = 0.02;
/** However late the search ends, the most important reasons get this many milliseconds. */
const LEAST_FOR_REASONS = 150;
/**
 * Finishing in shards takes this many times the work: it opens each excerpt twice, and leaves no core for collecting
 * garbage.
 */
const IN_SHARDS = 4.6;

export interface Size {
  employeeDays: number;
  jobPeriods: number;
}

export const sizeOf = ({ employees, jobs, grid }: Problem): Size => ({
  employeeDays: employees.length * grid.days,
  jobPeriods: jobs.length * grid.periods,
});

/**
 * Undefined where finishing does not count towards a time limit. `pace` is how many times slower than usual the machine
 * is.
 */
export function finishingTime(
  { employeeDays, jobPeriods }: Size,
  { formats, countsOnlySolving, shards = 1, workers, slowdown = 1 }: Omit<Runner, 'startedAt'>,
  timeLimit: number | undefined,
  pace: number,
): FinishingTime | undefined {
  if (countsOnlySolving || timeLimit === undefined) return undefined;
  const share = shards > 1 ? IN_SHARDS / Math.min(shards, workers) : 1;
  const timeAt = ([once, forADay, forAPeriod]: Rate): number =>
    pace * slowdown * (once + share * (forADay * employeeDays + forAPeriod * jobPeriods));
  const written = new Set<Format>(formats || shards > 1 ? ['json', ...(formats ?? [])] : []);
  const writing = sum([...written].map((format) => timeAt(WRITING[format])));
  const reasons = showsReasons(formats) ? Math.min(timeAt(REASONS), 1000 * SHARE_FOR_REASONS * timeLimit) : 0;
  return { total: timeAt(CHECKING) + reasons + writing, writing };
}

/**
 * The milliseconds that each shard may still spend on reasons and proofs. Undefined where only counted work ends them.
 */
export function timeForReasons({ startedAt, timeLimit, finishing, shards, workers }: Plan): number | undefined {
  if (!finishing || timeLimit === undefined) return undefined;
  const left = startedAt + 1000 * timeLimit - finishing.writing - timeNow();
  return Math.max(LEAST_FOR_REASONS, left) / Math.ceil(shards / workers);
}

export const deadlineAfter = (milliseconds: number | undefined): number | undefined =>
  milliseconds === undefined ? undefined : timeNow() + milliseconds;

/** Tasks and changes come first, and leave half the time to gaps and wishes if some file shows those. */
export const accountDeadline = (milliseconds: number | undefined, formats?: readonly Format[]): number | undefined =>
  deadlineAfter(milliseconds && (showsReasons(formats) ? milliseconds / 2 : milliseconds));
