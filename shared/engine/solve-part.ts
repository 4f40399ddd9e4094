import { indices, sum } from '../model/arithmetic.js';
import type { Random } from '../model/random.js';
import type { Problem, ProblemJob } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import { isSmall } from '../problem/small.js';
import { affordsDives } from './columns/affordable.js';
import type { Effort } from './effort.js';
import { chair } from './methods/chair.js';
import { closeLapses } from './methods/close-lapses.js';
import { close } from './methods/closing.js';
import { construct } from './methods/construct.js';
import { coverRequired } from './methods/cover-required.js';
import { diveRepeatedly } from './methods/dives.js';
import { isLegal } from './methods/incumbent.js';
import { perturb } from './methods/perturb.js';
import { annealPooled, coolPooled, SORTING_JOBS } from './methods/pool.js';
import { respondGreedily } from './methods/respond-greedily.js';
import { restart } from './methods/restart.js';
import { sofa } from './methods/sofa.js';
import { cool, type CoolingRange } from './search/cool.js';
import { Cooling } from './search/cooling.js';
import { NO_SURCHARGES } from './search/cover.js';
import { makeFeasible, restoreJointRules } from './search/feasibility.js';
import { balanceHours } from './search/rosters/balance-hours.js';
import { lastResorts } from './search/rosters/hire-worth.js';
import { Restaffer, staffUp } from './search/rosters/restaff.js';
import { Search } from './search/search.js';
import { SearchState } from './search/search-state.js';
import { type SolvedPart, solvedPart } from './search/solved-part.js';
import { placeTasks } from './search/tasks/place-tasks.js';

/** Everything that the engine needs to work on one part's rosters for one round. */
export interface PartWork {
  problem: Problem;
  rosters: Roster[];
  phases: readonly PartPhase[];
  /** The range of the cooling, which runs from 0 to 1, that this round covers. */
  cooling: CoolingRange;
  /** The flat bound's multiplier, which tells gaps that might be closed from those that cannot. */
  flatMultiplier: number;
  /** A cost at which there is no more to do. */
  goal: number;
  /** The required demand that the best schedule so far leaves open. Without it, anybody may be hired. */
  leastMissing?: number;
}

export interface PartPhase {
  method: keyof typeof METHODS;
  /** Of the effort that is left. Default: all. */
  share?: number;
}

interface Setting extends PartWork {
  search: Search;
  temperatures: Cooling;
  effort: Effort;
  /** For a method that proves a bound on the part's cost. */
  prove(bound: number): void;
}

/** The share of the required demand that may be open while last-resort hires stay barred. */
const NEARLY_COVERED = 0.08;

const requiredPeriods = ({ required, least, demand }: ProblemJob): number => sum(required ? demand : (least ?? []));

/** The most steps that a round spends on a schedule that is not legal at its start. */
const RESCUE_STEPS = 100_000;

/** For each employee and day: the annealing that makes a ward's first schedule where pricing would take too long. */
const HASTY_STEPS = 400;
const WHOLE: CoolingRange = { from: 0, to: 1 };

/** Of the first round's effort, for the coarser company. */
const POOLED_SHARE = 0.9;

/**
 * Each does nothing where the part has no use for it. Those that make a schedule legal count their steps, but go on
 * until it is.
 */
const METHODS = {
  construct(setting) {
    const { search, temperatures, problem, goal, effort } = setting;
    if (priced(setting, 1, () => construct(search, effort.share(0.8)))) return;
    priced(setting, 0, () => makeFeasible(search, effort));
    search.state.cover.surcharge(NO_SURCHARGES);
    cool(
      search,
      temperatures,
      WHOLE,
      goal,
      effort.share(0.9, HASTY_STEPS * problem.employees.length * problem.grid.days),
    );
  },
  respondGreedily: (setting) =>
    setting.problem.changes && priced(setting, 1, () => respondGreedily(setting.search, setting.effort)),
  makeFeasible: (setting) =>
    priced(setting, setting.problem.changes ? 1 : setting.cooling.from, () =>
      makeFeasible(setting.search, setting.effort),
    ),
  retryFeasibility({ search, temperatures, effort }) {
    search.state.cover.surcharge({ ...NO_SURCHARGES, penalty: temperatures.strictPenalty });
    for (const employee of search.random.shuffle(
      indices(search.state.employees.length).filter((one) => search.state.violation[one] > 0),
    ))
      if (!effort.isOver()) makeFeasible(search, effort, [employee]);
  },
  hire: (setting) =>
    Restaffer.isNeeded(setting.problem) && priced(setting, 1, () => staffUp(setting.search, setting.effort, false)),
  hireForLinks: (setting) =>
    Restaffer.isNeeded(setting.problem) && priced(setting, 1, () => staffUp(setting.search, setting.effort, true)),
  closeLapses: (setting) => priced(setting, 1, () => closeLapses(setting.search, setting.effort)),
  balanceHours: ({ search, effort }) => balanceHours(search, effort),
  restoreJointRules: (setting) =>
    setting.search.state.over() > 0 && priced(setting, 1, () => restoreJointRules(setting.search, setting.effort)),
  anneal: ({ search, temperatures, cooling, goal, effort }) => cool(search, temperatures, cooling, goal, effort),
  pool({ search, temperatures, goal, effort }) {
    if (effort.isOver()) return;
    annealPooled(search, effort.share(POOLED_SHARE));
    search.state.cover.surcharge(NO_SURCHARGES);
    makeFeasible(search, effort);
    coolPooled(search, temperatures, { from: SORTING_JOBS.from, to: 1 }, goal, effort.share(1));
  },
  coolPooled: ({ search, temperatures, cooling, goal, effort }) =>
    coolPooled(search, temperatures, cooling, goal, effort),
  placeTasks: (setting) =>
    setting.search.state.board && priced(setting, 1, () => placeTasks(setting.search, setting.effort)),
  // SOFA and CHAIR move no tasks.
  annealTasks: ({ search, temperatures, cooling, goal, effort }) =>
    search.state.board && cool(search, temperatures, cooling, goal, effort),
  close: ({ search, temperatures, goal, effort }) => close(search, temperatures, goal, effort),
  dive({ search, temperatures, cooling, goal, effort, prove }) {
    if (affordsDives(search, effort)) prove(diveRepeatedly(search, temperatures, goal, effort, 'with search'));
    else cool(search, temperatures, cooling, goal, effort.share(1));
  },
  columns: ({ search, temperatures, goal, effort, prove }) =>
    prove(diveRepeatedly(search, temperatures, goal, effort, 'alone')),
  sofa: ({ search, temperatures, rosters, effort }) =>
    sofa(
      search,
      temperatures,
      rosters.every((roster) => roster.length === 0),
      effort,
    ),
  chair: ({ search, temperatures, effort }) => chair(search, temperatures, effort),
  coverRequired: ({ search, temperatures, cooling, effort }) => coverRequired(search, temperatures, cooling, effort),
  rescue({ search, temperatures, problem, effort }) {
    // In a large part, the cooling is the better way to required demand.
    const isWorthwhile = isSmall(problem) || search.state.totalViolation() > 0;
    if (isSmall(problem) && search.state.board && !problem.changes && !isLegal(search))
      restart(search, temperatures, effort.share(0.3, RESCUE_STEPS));
    if (isWorthwhile && !isLegal(search))
      perturb(search, temperatures, () => isLegal(search), effort.share(1, RESCUE_STEPS));
  },
} satisfies Record<string, (setting: Setting) => unknown>;

export function solvePart(work: PartWork, random: Random, effort: Effort): SolvedPart {
  const { problem } = work;
  const state = new SearchState(problem, work.rosters, work.flatMultiplier);
  // Once hired at the price of required demand, such a person would stay. So they wait while the staff may yet cover
  // it.
  if (!isSmall(problem) && (work.leastMissing ?? Infinity) <= NEARLY_COVERED * sum(problem.jobs.map(requiredPeriods)))
    for (const employee of lastResorts(problem)) if (state.totalPaid[employee] === 0) state.bar(employee);
  let bound: number | undefined;
  const setting = {
    ...work,
    search: new Search(state, random),
    temperatures: new Cooling(problem),
    prove: (proven: number) => (bound = proven),
  };
  for (const { method, share = 1 } of problem.employees.length > 0 && state.jobs.length > 0 ? work.phases : []) {
    METHODS[method]({ ...setting, effort: effort.share(share) });

    state.cover.surcharge(NO_SURCHARGES);
  }
  return { ...solvedPart(state), bound };
}

/** Runs `act` with required demand at the penalty that a cooling gives it at `progress`. */
function priced<Result>({ search, temperatures }: Setting, progress: number, act: () => Result): Result {
  search.state.cover.surcharge({ ...NO_SURCHARGES, penalty: temperatures.surcharges(progress).penalty });
  return act();
}
