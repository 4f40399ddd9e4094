/** Shares a run's budget among its rounds. */
import { type Allowance, STEPS_PER_MILLISECOND } from '../../engine/effort.js';
import { clamp, sum } from '../../model/arithmetic.js';
import { timeNow } from '../../model/clock.js';
import type { Assignment } from '../round.js';
import { layoutOf, partsOf, type Plan, type RoundBudget, type Run, type StrategyName } from '../run.js';
import { scaleOf } from '../scale.js';
import { firstShareOf } from '../strategy.js';
import type { WorkItem } from '../work-item.js';

/**
 * For each employee and day. A small company needs no more for its first round, and may be proven optimal right after.
 */
const MOST_FIRST_STEPS = 20_000;
/**
 * On a slow machine, starting up and making the rosters feasible could otherwise take all of the first round's time.
 */
const LEAST_FIRST_STEPS = 100;
/** The share of the whole budget for closing the last gaps. */
const CLOSING_SHARE = 0.04;
/**
 * A tiny company cools in a moment. The schedules that it misses cannot be reached by moves that keep the rules, so
 * every round gives the share `closing` to the closing methods.
 */
const TINY = { employeeDays: 40, closing: 0.6 };
/** The `share` is of what is left of the budget. */
const MULTIPLIERS = { share: 0.4, leastPasses: 8, mostPasses: 400, enoughForAny: 3e6 };
/**
 * Without a spare worker or a gap to stop at, multipliers are sought only once the cooling is so far on, and if the gap to
 * the flat bound is then so wide. Under a narrow gap they take many passes to beat that bound, and a shorter round would
 * only take time from the search. Under a wide gap they `mayBeSooner`, in the last round that can still pay for them.
 */
const WIDE = { fromCooled: 0.5, gap: 0.07, leastPasses: MULTIPLIERS.leastPasses, mayBeSooner: true };
const NARROW = { fromCooled: 0.8, gap: 0.02, leastPasses: 60, mayBeSooner: false };
/**
 * A round lasts `factor` times as long as it takes to cut and merge. Moving the borders a few times is worth a smaller
 * factor.
 */
const OVERHEAD = { factor: 10, leastFactor: 3, forRounds: 8 };

/** A few minutes' work. It holds on every runner, those without a limit too, so that all take the same rounds. */
const MOST_STEPS_IN_A_SOLVE = 400e6;

/** How many parts are at work at once, on average, when they go through the workers in waves. */
const partsAtOnce = (parts: number, workers: number): number => parts / Math.ceil(parts / workers);

/** The most steps, or else milliseconds, that a round may have if each part's solve is to fit within one step. */
export function longestRound(
  { steps, workers, longestStep }: Pick<Plan, 'steps' | 'workers' | 'longestStep'>,
  parts: number,
): number {
  if (steps !== undefined) return MOST_STEPS_IN_A_SOLVE * parts;
  // The largest part may take a quarter longer than the mean, and the last round up to twice as long as the others.
  return ((longestStep ?? Infinity) * Math.ceil(parts / workers)) / 2.5;
}

/** What is left of the budget for the least cost, in steps or else in milliseconds. */
export function leftOfAll({ plan, round, overhead, record }: Run, now: number): number {
  if (plan.steps !== undefined) return Math.max(0, plan.steps - record.steps);
  return Math.max(0, (plan.deadline ?? now) - now - (round > 0 ? overhead.rest : 0));
}

/** The same for the stage in hand. */
const leftOf = (run: Run, now: number): number => Math.max(0, leftOfAll(run, now) - (run.stage?.reserved ?? 0));

const roundsLeft = (run: Run): number => layoutOf(run).rounds - run.record.rounds + (run.stage?.roundsBefore ?? 0);

/** What `work` steps take on one worker, in the budget's own unit. */
const lengthOf = ({ steps }: Plan, work: number): number => (steps === undefined ? work / STEPS_PER_MILLISECOND : work);

export function roundKind(run: Run, now: number): RoundBudget['kind'] {
  const { plan, proof, best, latest } = run;
  const { hasSpareWorker } = layoutOf(run);
  if (!best || best.violation > 0 || proof.next === 'nothing') return 'rosters';
  if (proof.next === 'bound') return 'bound';

  const next = roundBudget(run, 'rosters', now);
  const left = leftOf(run, now);
  const atOnce =
    plan.steps === undefined
      ? Math.min(plan.workers, Math.ceil(partsOf(run) / (scaleOf(plan).provesInOneRound ? 1 : 2)))
      : 1;
  const affords = (budget: number, passes: number): boolean =>
    MULTIPLIERS.share * budget >= lengthOf(plan, (passes * proof.passSteps) / atOnce);
  const leftThen = left - (next.steps ?? next.milliseconds ?? 0);
  const gap = 1 - proof.bound / Math.min(best.cost, latest.cost);
  const isDue = ({ fromCooled, mayBeSooner, leastPasses }: typeof WIDE): boolean =>
    hasSpareWorker || next.cooling.to > fromCooled || (mayBeSooner && !affords(leftThen, leastPasses));
  // A spare worker's steps come out of the same budget, so only its time is free.
  const isFree = hasSpareWorker && (plan.steps === undefined || affords(left, NARROW.leastPasses));
  const wanted = isFree || plan.gap > 0 ? MULTIPLIERS : [WIDE, NARROW].find((one) => gap > one.gap && isDue(one));
  return wanted && affords(left, wanted.leastPasses) && roundsLeft(run) > 1 ? 'multipliers' : 'rosters';
}

export function roundBudget(
  run: Run,
  kind: RoundBudget['kind'],

  now: number,
): RoundBudget {
  const { plan, cooled, overhead } = run;
  const { employeeDays } = layoutOf(run).size;

  const left = leftOf(run, now);
  const longest = longestRound(plan, partsOf(run));
  const sized = (length: number): Allowance =>
    plan.steps === undefined ? { milliseconds: length } : { steps: Math.floor(length) };

  if (run.round === 0) {
    const share = sum(
      Object.entries(plan.mix).map(([name, people]) => people * firstShareOf(plan, name as StrategyName)),
    );
    const length =
      plan.rounds > 0 ? Math.min(share * left, longest, lengthOf(plan, MOST_FIRST_STEPS * employeeDays)) : left;
    const searches = run.start === 'none' || (run.start === 'published' && plan.newDays !== undefined);
    return {
      kind,
      cooling: { from: 0, to: 1 },
      closing: 0,
      ...(searches ? sized(length) : { steps: 0 }),
      leastSteps: plan.rounds > 0 ? LEAST_FIRST_STEPS * employeeDays : 0,
      isLast: plan.rounds === 0,
    };
  }
  // Pricing the bound ends when everybody is priced, so its length is only a limit.
  if (kind === 'bound')
    return {
      kind,
      cooling: { from: cooled, to: cooled },
      closing: 0,
      ...sized(Math.min(left / 2, longest)),
      isLast: false,
    };

  const whole = ((plan.steps ?? (plan.deadline ?? now) - plan.startedAt) * employeeDays) / plan.size.employeeDays;
  let share = 1 / roundsLeft(run);
  if (kind === 'multipliers') {
    const useful = lengthOf(plan, Math.max(MULTIPLIERS.enoughForAny, MULTIPLIERS.mostPasses * run.proof.passSteps));
    share = Math.min(
      MULTIPLIERS.share,
      Math.min(useful, scaleOf(plan).provesInOneRound ? longest : longestRound(plan, 1)) / Math.max(1, left),
    );
  } else if (plan.steps === undefined) {
    const lost = overhead.cut + overhead.rest;

    const worthwhile = clamp(
      whole / OVERHEAD.forRounds,
      OVERHEAD.leastFactor * lost,
      OVERHEAD.factor * (lost + (run.leastWait ?? 0)),
    );
    share = Math.max(share, Math.min(worthwhile, longest) / Math.max(1, left));
  }
  const isLast = share > 0.6;

  const closing =
    employeeDays <= TINY.employeeDays
      ? TINY.closing
      : isLast
        ? Math.min(0.5, (CLOSING_SHARE * whole) / Math.max(1, left))
        : 0;
  return {
    kind,
    cooling: { from: cooled, to: isLast ? 1 : cooled + share * (1 - cooled) },
    closing,
    ...sized(isLast ? left : left * share),
    isLast,
  };
}

/** How many rounds of its own each region makes of one of the company's. */
export function roundsWithin({ plan, round }: Run, { kind, cooling }: RoundBudget): number {
  const searches = round > 0 && (kind === 'rosters' || kind === 'preferences');
  return searches ? Math.max(1, Math.round(plan.regionalRounds * (cooling.to - cooling.from))) : 1;
}

export function itemsFor(
  run: Run,
  budget: RoundBudget,
  assignments: readonly Assignment[],
  seeds: number[],
): WorkItem[] {
  const sizes = assignments.map(({ map }) => map.employees.length);
  return allowancesFor(run, budget, sizes).map((allowance, index) => ({
    ...assignments[index].work,
    seeds: [...seeds, index],
    allowance,
  }));
}

/** Shares a round's budget among its work items, by their people. */
export function allowancesFor(
  { plan }: Run,
  { steps, milliseconds = 0, leastSteps = 0 }: RoundBudget,
  sizes: readonly number[],
): Allowance[] {
  const atOnce = partsAtOnce(sizes.length, plan.workers);
  const total = sum(sizes);
  return sizes.map((size) => {
    const share = total > 0 ? size / total : 1;
    if (steps !== undefined) return { steps: Math.ceil(steps * share) };
    // Items that all run at once may as well all use the whole round.
    return {
      milliseconds: milliseconds * (atOnce === sizes.length ? 1 : Math.min(1, share * atOnce)),
      leastSteps: leastSteps * share,
    };
  });
}

/** A time that was reckoned at `since`, less its share of what has gone by. */
export function shortened(budget: RoundBudget, since: number, deadline: number | undefined): RoundBudget {
  if (budget.milliseconds === undefined || deadline === undefined || deadline <= since) return budget;
  return { ...budget, milliseconds: (budget.milliseconds * Math.max(0, deadline - timeNow())) / (deadline - since) };
}
