/** The rounds that raise satisfaction, once the least cost is known. The unspent budget is shared out afresh in each. */
import { STEPS_PER_MILLISECOND } from '../../engine/effort.js';
import type { Score } from '../../engine/score/score.js';
import { clamp } from '../../model/arithmetic.js';
import type { RunOptions } from '../../model/options.js';
import type { EmployeeIndex } from '../../model/units.js';
import type { Part } from '../../partition/split.js';
import { amacsnMultipliers } from '../../preferences/comparison.js';
import { PERFECT } from '../../preferences/ideal.js';
import type { Aims } from '../../preferences/loss.js';
import type { Preferences } from '../../preferences/preference-model.js';
import { meanSatisfaction, receptionOf } from '../../preferences/satisfaction.js';
import { evenTargets } from '../../preferences/shares.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import { keys } from '../keys.js';
import type { Assignment, Finished, Plan, PreferenceProgress, Round, RoundBudget, Run, SecondPhase } from '../run.js';
import type { Store } from '../store.js';
import { longestRound } from './round-budget.js';

const SHARE = 0.4;
const ROUNDS = { least: 3, most: 24, stepsForADay: 500 };
/** More steps than these, in all or for each employee and day, would find nothing more. */
const ENOUGH = { steps: 2e6, forADay: 30_000 };

/** Gives the end of a run's budget to the second phase. `isSettled` says that the start already has the least cost. */
export function withSecondPhase(
  plan: Plan,
  { employees, grid }: Problem,
  options: RunOptions,
  known: { leastCost?: number; isSettled?: boolean },
): Plan {
  const { preferenceBudget: budget = 0, normalization = 'evn' } = options;
  const share = options.rounds === 0 ? 0 : known.isSettled ? 1 : SHARE;
  const now = Date.now();
  const steps = plan.steps === undefined ? undefined : Math.floor(share * plan.steps);
  const time = share * Math.max(0, (plan.deadline ?? now) - now);
  const work = steps ?? time * Math.min(plan.workers, plan.parts) * STEPS_PER_MILLISECOND;
  const useful = clamp(
    Math.floor(work / Math.max(1, employees.length * grid.days) / ROUNDS.stepsForADay),
    ROUNDS.least,
    ROUNDS.most,
  );
  const rounds = share === 0 ? 0 : Math.max(useful, Math.ceil((steps ?? time) / longestRound(plan, plan.parts)));
  return {
    ...plan,
    rounds: known.isSettled ? 0 : plan.rounds,
    steps: steps === undefined ? undefined : (plan.steps ?? 0) - steps,
    deadline: plan.deadline === undefined ? undefined : plan.deadline - (steps === undefined ? time : 0),
    second: { budget, normalization, rounds, steps, deadline: plan.deadline, knownLeastCost: known.leastCost },
  };
}

const capOf = ({ plan, pleasing }: Run): number => (pleasing?.leastCost ?? 0) * (1 + (plan.second?.budget ?? 0) / 100);

export const isWithinBudget = (run: Run, { cost }: Score): boolean => cost <= capOf(run) * (1 + 1e-10) + 1e-6;

/** For a run whose first phase has just ended. */
export function beginSecondPhase(run: Run): Run {
  const {
    plan: { second },
    best,
  } = run;
  if (!second || !best) return run;
  const known = Math.min(best.cost, second.knownLeastCost ?? Infinity);
  const leastCost = known * (1 + second.budget / 100) * (1 + 1e-10) + 1e-6 >= best.cost ? known : best.cost;
  const isDone = second.rounds === 0 || Date.now() >= (second.deadline ?? Infinity);
  if (isDone && second.rounds > 0) run.record.repeatable = false;
  return {
    ...run,
    latest: { round: best.round, cost: best.cost },
    pleasing: { leastCost, round: 0 },
    patience: undefined,
    isDone,
  };
}

export const preferencesFor = (preferences: Preferences, employees: readonly EmployeeIndex[]): Preferences => ({
  ...preferences,
  people: employees.map((employee) => preferences.people[employee]),
});

/** Gives what a part needs in order to weigh its people's rosters, as the schedule now stands. */
export async function preferencesOf(
  store: Store,
  run: Run,
  problem: Problem,
  rosters: readonly Roster[],
): Promise<(employees: readonly EmployeeIndex[]) => { preferences: Preferences; aims: Aims }> {
  const [preferences, ideals] = await Promise.all([store.read(keys.preferences), store.read(keys.ideals)]);
  const mean = meanSatisfaction(receptionOf(problem, preferences, ideals, rosters));
  (run.pleasing as PreferenceProgress).firstMean ??= mean;
  const multipliers = await multipliersFor(store, run, problem, preferences, rosters);
  const aims = evenTargets(problem, preferences, rosters).map((target, employee) => ({
    ...target,
    ideal: ideals[employee] ?? PERFECT,
    multiplier: multipliers?.[employee] ?? 1,
  }));
  return (employees) => ({
    preferences: preferencesFor(preferences, employees),
    aims: { people: employees.map((employee) => aims[employee]), meanSatisfaction: mean },
  });
}

export async function preferenceRound(
  store: Store,
  run: Run,
  problem: Problem,
  rosters: readonly Roster[],
  parts: readonly Part[],
): Promise<Round> {
  const [second, pleasing] = [run.plan.second as SecondPhase, run.pleasing as PreferenceProgress];
  const aimed = await preferencesOf(store, run, problem, rosters);

  const enough = Math.max(ENOUGH.steps, ENOUGH.forADay * problem.employees.length * problem.grid.days) / second.rounds;
  const left = (second.deadline ?? 0) - Date.now() - run.overhead.rest;
  const length =
    second.steps === undefined
      ? {
          milliseconds: clamp(
            left / (second.rounds - pleasing.round),
            Math.min(left, 3 * (run.overhead.cut + run.overhead.rest)),
            enough / STEPS_PER_MILLISECOND,
          ),
        }
      : { steps: Math.floor(Math.min(enough, second.steps / second.rounds)) };
  // Rounds that would be too short are skipped, so that the cooling still ends.
  const remaining =
    length.milliseconds === undefined ? Infinity : Math.floor(left / Math.max(1, length.milliseconds) + 0.01);
  const next = clamp(second.rounds - remaining + 1, pleasing.round + 1, second.rounds);
  const cooling = { from: pleasing.round / second.rounds, to: next / second.rounds };
  pleasing.round = next;

  const slack = (capOf(run) - run.latest.cost) / problem.employees.length;
  const assignments = parts.map(({ employees, jobs, problem: own, rosters: start }, part): Assignment => ({
    work: {
      kind: 'pleasing',
      problem: own,
      rosters: start,
      ...aimed(employees),
      cooling,
      slack: slack * employees.length,
      price: pleasing.price,
    },
    map: { employees, jobs, part },
  }));
  return {
    budget: { kind: 'pleasing', cooling, closing: 0, ...length, isLast: cooling.to === 1 },
    assignments: run.plan.hasSpareWorker ? [...assignments, ...assignments] : assignments,
  };
}

/** AMACSN needs a typical outcome, so the first third of the rounds makes one under EVN. */
async function multipliersFor(
  store: Store,
  run: Run,
  problem: Problem,
  preferences: Preferences,
  rosters: readonly Roster[],
): Promise<number[] | undefined> {
  const [second, pleasing] = [run.plan.second as SecondPhase, run.pleasing as PreferenceProgress];
  if (second.normalization === 'evn' || 3 * pleasing.round < second.rounds) return undefined;
  if (pleasing.hasMultipliers) return store.read(keys.multipliers);
  const multipliers = amacsnMultipliers(problem, preferences, rosters);
  await store.write(keys.multipliers, multipliers);
  pleasing.hasMultipliers = true;
  return multipliers;
}

/** After a merge: notes the parts' prices, and whether there is more to do. */
export function afterPreferences(run: Run, { isLast }: RoundBudget, finished: readonly Finished[]): Run {
  const results = finished.flatMap(({ result }) => result.solved?.pleased ?? []);
  const prices = results.map(({ price }) => price).sort((a, b) => a - b);
  const isContent = results.length > 0 && results.every(({ loss }) => loss < 1e-9) && run.best?.round === run.round;
  const isLate = Date.now() >= (run.plan.second?.deadline ?? Infinity);
  if (isLate && !isLast) run.record.repeatable = false;
  return {
    ...run,
    round: run.round + 1,
    pleasing: { ...(run.pleasing as PreferenceProgress), price: prices[prices.length >> 1] },
    isDone: isLast || isContent || isLate,
  };
}
