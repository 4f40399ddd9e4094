/** The rounds that seek the least cost and its bound. */
import type { PartPhase } from '../../engine/solve-part.js';
import { tidy } from '../../model/arithmetic.js';
import { timeNow } from '../../model/clock.js';
import { isWholeOf, type Part } from '../../partition/split.js';
import type { Preferences } from '../../preferences/preference-model.js';
import { keys } from '../keys.js';
import { type Assignment, goalOf, isBetter, plannedPhase, type RoundStart, type Standing } from '../run.js';
import { partPhases, STRATEGIES, type Strategy } from '../strategy.js';
import { partsForCost, withRival } from './parts.js';
import type { PhaseSteps } from './phases.js';
import { preferencesFor } from './preferences.js';
import { boundWork, valueWork } from './proof.js';
import { roundBudget, roundKind } from './round-budget.js';

/** Beside the one work item that seeks all the values, a company of up to so many people is searched as one part. */
const LARGEST_WHOLE = 2000;
/** Where the cooling picks up from a given schedule: warm enough to improve it, and too cool to melt it. */
const WARM_START = 0.25;
/** The trace travels with the run from step to step, so it must stay small. */
const LONGEST_TRACE = 60;

export const costPhase: PhaseSteps = {
  begin: () => true,

  budget: (run) => roundBudget(run, roundKind(run, timeNow()), timeNow()),

  deadline: ({ plan }) => plan.deadline,

  async cut(start) {
    const { store, run, problem, rosters, budget, random } = start;
    const { kind } = budget;
    let pricing: Assignment[] = [];
    let parts: Part[] = [];
    if (kind === 'bound') pricing = boundWork(problem, await store.read(keys.values));
    if (kind === 'values') pricing = valueWork(problem, rosters, run.proof, random);
    if (kind === 'rosters' || (kind === 'values' && pricing.length <= 1 && problem.employees.length <= LARGEST_WHOLE))
      parts = await partsForCost(start, kind === 'rosters' ? run.record.parts : 1);

    const preferences =
      run.round === 0 && plannedPhase(run.plan, 'preferences') ? await store.read(keys.preferences) : undefined;
    const searches = searchesOf(start, parts, partPhases(run, budget), preferences);
    return kind === 'rosters' && budget.steps !== 0 ? withRival(run, searches) : [...pricing, ...searches];
  },

  judge(run, standing) {
    const { record } = run;
    if (standing.round === 0) record.rawCost = standing.cost;
    else record.rounds++;
    if (run.best && !isBetter(standing, run.best)) return;
    run.best = standing;
    if (record.trace.length === LONGEST_TRACE) record.trace = record.trace.filter((_, index) => index % 2 === 0);
    record.trace.push({ seconds: (timeNow() - run.plan.startedAt) / 1000, cost: tidy(standing.cost) });
  },

  end(run, { budget, merged }) {
    const { plan, record } = run;
    const best = run.best as Standing;
    const isComplete = budget.isLast || (best.unmet + best.missing === 0 && best.cost <= goalOf(run));
    const isOutOfTime =
      timeNow() + (plan.steps === undefined ? 2 * run.overhead.cut : 0) >= (plan.deadline ?? Infinity);
    if (isOutOfTime && !isComplete) record.repeatable = false;
    const { buildsOnFirst }: Strategy = STRATEGIES[plan.strategy];
    const resumesAt = run.start === 'given' ? WARM_START : (buildsOnFirst?.cooled ?? 0);
    if (merged.standing) run.cooled = run.round > 0 ? budget.cooling.to : resumesAt;
    return isComplete || isOutOfTime || record.rounds === plan.mostRounds;
  },
};

export function searchesOf(
  { run, problem: whole, budget: { cooling } }: RoundStart,
  parts: readonly Part[],
  phases: readonly PartPhase[],

  preferences?: Preferences,
): Assignment[] {
  return parts.map((part, index) => {
    const { problem, rosters, employees, jobs, days } = part;
    // A part leaves out the jobs that none of its people know, and the pins' switches.
    const goal = isWholeOf(whole, part) ? goalOf(run) - whole.fixedCost : 0;
    const { workValue } = run.proof;
    return {
      work: {
        kind: 'rosters',
        problem,
        rosters,
        phases,
        cooling,
        goal,
        workValue,
        preferences: preferences && preferencesFor(preferences, employees),
      },
      map: { employees, jobs, days, part: index },
    };
  });
}
