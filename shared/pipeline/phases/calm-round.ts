/** The last round, which makes the best schedule's shifts calmer at no cost. It is outside a budget of steps. */
import type { Part } from '../../partition/split.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import type { Plan, Round, Run } from '../run.js';
import type { Store } from '../store.js';
import { preferencesOf } from './second-phase.js';

/** For each employee and day, and at least: far more than most schedules need. */
const MOST_STEPS = { forADay: 400, least: 300_000 };
/** Milliseconds on a usual machine: once, and for each employee and day; and the most of a time limit. */
const TIME = { once: 30, forADay: 0.03, share: 0.04 };
/** Up to so many people are one part, so that any two can exchange their work. */
export const LARGEST_CALM_WHOLE = 250;

/** What a time limit keeps back for it. */
export function calmingTime({ employees, grid }: Problem, timeLimit: number, pace: number): number {
  return Math.min(1000 * TIME.share * timeLimit, pace * (TIME.once + TIME.forADay * employees.length * grid.days));
}

/** For a run whose other rounds have ended. A large one that is out of time does without. */
export function beginCalming(run: Run): Run {
  const { plan, best, overhead } = run;
  if (!run.isDone || !plan.calming || !best || run.record.partSizes.every((size) => size === 0)) return run;
  const isLate = Date.now() + overhead.cut > (plan.calming.deadline ?? Infinity) && overhead.cut > TIME.once;
  if (isLate) return { ...run, record: { ...run.record, repeatable: false } };
  return { ...run, latest: { round: best.round, cost: best.cost }, isCalming: true, isDone: false };
}

export async function calmRound(
  store: Store,
  run: Run,
  problem: Problem,
  rosters: readonly Roster[],
  parts: readonly Part[],
): Promise<Round> {
  const aimed = run.pleasing && (await preferencesOf(store, run, problem, rosters));
  const keepsCover = parts.length > 1 && problem.jobs.some((job) => job.overPower !== 1 || job.underPower !== 1);
  const steps = Math.max(MOST_STEPS.least, MOST_STEPS.forADay * problem.employees.length * problem.grid.days);
  return {
    budget: { kind: 'calm', cooling: { from: 1, to: 1 }, closing: 0, steps, isLast: true },
    assignments: parts.map(({ employees, jobs, problem: own, rosters: start }, part) => ({
      work: { kind: 'calm', problem: own, rosters: start, keepsCover, aimed: aimed?.(employees) },
      map: { employees, jobs, part },
    })),
  };
}

/** However late it begins, it gets a moment. */
export const calmingDeadline = ({ calming }: Plan): number | undefined =>
  calming?.deadline === undefined ? undefined : Math.max(calming.deadline, Date.now() + TIME.once);
