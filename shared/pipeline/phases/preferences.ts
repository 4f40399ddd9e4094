/**
 * The rounds that raise satisfaction, once the least cost is known. The unspent budget is shared out afresh in each.
 */
import { type Allowance, STEPS_PER_MILLISECOND } from '../../engine/effort.js';
import { plainCost, type Score } from '../../engine/score/score.js';
import { stepLengthOf } from '../../engine/score/step-length.js';
import { clamp } from '../../model/arithmetic.js';
import { timeNow } from '../../model/clock.js';
import type { RunOptions } from '../../model/options.js';
import type { EmployeeIndex } from '../../model/units.js';
import { amacsnWeights } from '../../preferences/comparison.js';
import { PERFECT } from '../../preferences/ideal.js';
import type { Aims } from '../../preferences/loss.js';
import { caringShare, type Preferences, preferencesFor } from '../../preferences/preference-model.js';
import { meanSatisfaction, receptionOf } from '../../preferences/satisfaction.js';
import { evenTargets } from '../../preferences/shares.js';
import { IMPROVE, openDaysOf } from '../../problem/passes.js';
import type { Problem } from '../../problem/problem.js';
import { keys } from '../keys.js';
import type { Assignment, Merged, PhaseSteps, RoundStart } from '../round.js';
import {
  allSteps,
  type Plan,
  plannedPhase,
  type PreferencePlan,
  type PreferenceProgress,
  returnToBest,
  type RoundBudget,
  type Run,
  type Standing,
} from '../run.js';
import { scaleOf } from '../scale.js';
import { partsByPeople, withRival } from './parts.js';
import { longestRound } from './round-budget.js';

/**
 * Of the budget, where half of the people or more have something to prefer. Changes that cost nothing are few, and soon
 * found.
 */
const SHARE = { withMoney: 0.4, free: 0.25 };
/**
 * With fewer plain steps than these for each employee and day, the cost is still falling fast when its rounds end. The
 * share then shrinks in proportion, down to `least` of itself.
 */
const PLENTY = { steps: 8000, least: 0.45 };
/** The most of the budget for finding each person's ideal; and the steps that they may take of even a small one. */
const IDEALS = { share: 0.05, steps: 100_000 };
const ROUNDS = { least: 3, stepsForADay: 500 };
/** Of their steps: what the preferences get however long a legal schedule took. */
const LEAST_LEFT = 0.2;
/** More steps than these, in all or for each employee and day, would find nothing more. */
const ENOUGH = { steps: 2e6, forADay: 30_000 };

/** Gives the end of a run's budget to the preferences. `isSettled` says that the start already has the least cost. */
export function withPreferences(
  plan: Plan,
  { employees, grid }: Problem,
  preferences: Preferences,
  options: RunOptions,
  known: { leastCost?: number; isSettled?: boolean } & Pick<PreferencePlan, 'budget' | 'mostCost'>,
): Plan {
  const { normalization = 'evn' } = options;
  // Days that are held have had their share of the budget already.
  const hasPasses = employees.some(({ published }) => published?.passes);
  const budget =
    known.budget * (hasPasses ? openDaysOf({ employees, grid }, IMPROVE) / (employees.length * grid.days) : 1);
  const now = timeNow();
  const stepsIn = (time: number): number => time * Math.min(plan.workers, plan.parts) * STEPS_PER_MILLISECOND;
  const allWork = plan.steps ?? stepsIn((plan.deadline ?? now) - now);
  const plenty = clamp(allWork / plan.size.employeeDays / stepLengthOf({ employees }) / PLENTY.steps, PLENTY.least, 1);
  const usual = (budget > 0 ? SHARE.withMoney : SHARE.free) * plenty * Math.min(1, 2 * caringShare(preferences));
  const share = options.rounds === 0 ? 0 : known.isSettled ? 1 : usual;
  const steps = plan.steps === undefined ? undefined : Math.floor(share * plan.steps);
  const time = share * Math.max(0, (plan.deadline ?? now) - now);
  const work = steps ?? stepsIn(time);
  const useful = clamp(
    Math.floor(work / Math.max(1, employees.length * grid.days) / ROUNDS.stepsForADay),
    ROUNDS.least,
    scaleOf(plan).mostPreferenceRounds,
  );
  const rounds = share === 0 ? 0 : Math.max(useful, Math.ceil((steps ?? time) / longestRound(plan, plan.parts)));
  const phase: PreferencePlan = {
    name: 'preferences',
    budget,
    normalization,
    rounds,
    steps,
    deadline: plan.deadline,
    knownLeastCost: known.leastCost,
    mostCost: known.mostCost,
  };
  return {
    ...plan,
    rounds: known.isSettled ? 0 : plan.rounds,
    steps: steps === undefined ? undefined : (plan.steps ?? 0) - steps,
    deadline: plan.deadline === undefined ? undefined : plan.deadline - (steps === undefined ? time : 0),
    phases: [
      ...plan.phases.filter(({ name }) => name !== 'calm'),
      phase,
      ...plan.phases.filter(({ name }) => name === 'calm'),
    ],
  };
}

/** For the ideals of `people` employees, in a work item of the first round. */
export function idealsAllowance(plan: Plan, people: number): Allowance {
  const { size, workers, parts } = plan;
  // Only the plan's own budget is cut down to a region's share.
  const steps = plan.isRegion ? plan.steps : allSteps(plan);
  const share = people / size.employees;
  const deadline = (plan.isRegion ? plan : plannedPhase(plan, 'preferences'))?.deadline ?? 0;
  if (steps !== undefined) return { steps: share * Math.max(IDEALS.steps, IDEALS.share * steps) };
  const milliseconds = IDEALS.share * (deadline - timeNow()) * Math.min(1, share * Math.min(workers, parts));
  return { milliseconds, leastSteps: share * IDEALS.steps };
}

const planOf = ({ plan }: Run): PreferencePlan => plannedPhase(plan, 'preferences') as PreferencePlan;
const progressOf = ({ preferences }: Run): PreferenceProgress => preferences as PreferenceProgress;
const capOf = (run: Run, leastCost = progressOf(run).leastCost): number =>
  leastCost * (1 + planOf(run).budget / 100) + (run.best?.lapses ?? 0);
const isWithin = (cap: number, { cost }: Score): boolean => cost <= cap * (1 + 1e-10) + 1e-6;

/**
 * The price of a lapse is no part of the budget, so ending one frees nothing to spend. Nor are the prices of changes to a
 * draft, which only the parts can tell from money.
 */
export function keepsBudget(run: Run, standing: Standing): boolean {
  const ended = Math.max(0, (run.best?.lapses ?? 0) - (standing.lapses ?? 0));
  return !run.preferences || run.isRepair || isWithin(capOf(run) - ended, standing);
}

export const preferencesPhase: PhaseSteps = {
  begin(run) {
    const planned = planOf(run);
    const { knownLeastCost = Infinity, mostCost, rounds, deadline = Infinity } = planned;
    const best = run.best as Standing;
    const cost = plainCost(best);
    const known = Math.min(cost, knownLeastCost);
    if (mostCost !== undefined && cost > 0)
      planned.budget = clamp(Math.floor(1e4 * (mostCost / cost - 1)) / 100, 0, planned.budget);
    run.preferences = { leastCost: isWithin(capOf(run, known), best) ? known : cost, round: 0 };
    returnToBest(run);
    const isLate = timeNow() >= deadline;
    if (isLate && rounds > 0) run.record.repeatable = false;
    return rounds > 0 && !isLate;
  },

  budget: preferenceBudget,

  deadline: (run) => planOf(run).deadline,

  cut: preferenceWork,

  /** Parts keep their shares of the budget, but under a power their sum can still miss it. */
  judge(run, standing) {
    run.record.rounds++;
    if (keepsBudget(run, standing) && standing.missing <= (run.best as Standing).missing) run.best = standing;
  },

  end(run, { budget: { isLast, cooling }, merged: { outcomes: results } }) {
    progressOf(run).round = Math.round(cooling.to * planOf(run).rounds);
    progressOf(run).price = medianPrice(results);
    const isContent = results.length > 0 && results.every(({ loss }) => loss < 1e-9) && run.best?.round === run.round;
    const isLate = timeNow() >= (planOf(run).deadline ?? Infinity);
    if (isLate && !isLast) run.record.repeatable = false;
    return isLast || isContent || isLate;
  },
};

export const medianPrice = (outcomes: Merged['outcomes']): number | undefined =>
  outcomes.map(({ price }) => price).sort((a, b) => a - b)[outcomes.length >> 1];

/** Gives what a part needs in order to weigh its people's rosters, as the schedule now stands. */
export async function preferencesOf(
  start: RoundStart,
): Promise<(employees: readonly EmployeeIndex[]) => { preferences: Preferences; aims: Aims }> {
  const { store, run, problem, rosters } = start;
  const [preferences, ideals] = await Promise.all([store.read(keys.preferences), store.read(keys.ideals)]);
  const mean = meanSatisfaction(receptionOf(problem, preferences, ideals, rosters));
  progressOf(run).firstMean ??= mean;
  const weights = await weightsFor(start, preferences);
  const aims = evenTargets(problem, preferences, rosters).map((target, employee) => ({
    ...target,
    ideal: ideals[employee] ?? PERFECT,
    weight: weights?.[employee] ?? 1,
  }));
  return (employees) => ({
    preferences: preferencesFor(preferences, employees),
    aims: { people: employees.map((employee) => aims[employee]), meanSatisfaction: mean },
  });
}

/** What a legal schedule took beyond the steps for the least cost comes out of those for the preferences. */
function stepsLeftOf(planned: number, { plan, untilLegal }: Run): number {
  const taken = (untilLegal?.steps ?? 0) - (plan.steps ?? 0);
  return clamp(planned - taken, LEAST_LEFT * planned, planned);
}

function preferenceBudget(run: Run): RoundBudget {
  const [planned, progress] = [planOf(run), progressOf(run)];
  const enough = Math.max(ENOUGH.steps, ENOUGH.forADay * run.plan.size.employeeDays) / planned.rounds;
  const left = (planned.deadline ?? 0) - timeNow() - run.overhead.rest;
  const length =
    planned.steps === undefined
      ? {
          milliseconds: clamp(
            left / (planned.rounds - progress.round),
            Math.min(left, 3 * (run.overhead.cut + run.overhead.rest)),
            enough / STEPS_PER_MILLISECOND,
          ),
        }
      : { steps: Math.floor(Math.min(enough, stepsLeftOf(planned.steps, run) / planned.rounds)) };
  // Rounds that would be too short are skipped, so that the cooling still ends.
  const remaining =
    length.milliseconds === undefined ? Infinity : Math.floor(left / Math.max(1, length.milliseconds) + 0.01);
  const next = clamp(planned.rounds - remaining + 1, progress.round + 1, planned.rounds);
  const cooling = { from: progress.round / planned.rounds, to: next / planned.rounds };
  return { kind: 'preferences', cooling, closing: 0, ...length, isLast: cooling.to === 1 };
}

async function preferenceWork(start: RoundStart): Promise<Assignment[]> {
  const { run, problem, budget } = start;
  const parts = await partsByPeople(start, run.record.parts);
  const aimed = await preferencesOf(start);

  const slack = (capOf(run) - run.latest.cost) / problem.employees.length;
  const assignments = parts.map(({ employees, jobs, problem: own, rosters }, part): Assignment => ({
    work: {
      kind: 'preferences',
      problem: own,
      rosters,
      ...aimed(employees),
      cooling: budget.cooling,
      slack: slack * employees.length,
      price: progressOf(run).price,
    },
    map: { employees, jobs, part },
  }));
  return withRival(run, assignments);
}

/** AMACSN needs a typical outcome, so the first third of the rounds makes one under EVN. */
async function weightsFor(
  { store, run, problem, rosters }: RoundStart,
  preferences: Preferences,
): Promise<number[] | undefined> {
  const [planned, progress] = [planOf(run), progressOf(run)];
  if (planned.normalization === 'evn' || 3 * progress.round < planned.rounds) return undefined;
  if (progress.hasWeights) return store.read(keys.weights);
  const weights = amacsnWeights(problem, preferences, rosters);
  await store.write(keys.weights, weights);
  progress.hasWeights = true;
  return weights;
}
