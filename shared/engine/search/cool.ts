/** Takes the local search through one stretch of a cooling. */
import { clamp, indices } from '../../model/arithmetic.js';
import type { EmployeeIndex } from '../../model/units.js';
import { LINK_TOLERANCE } from '../../problem/link.js';
import type { Roster } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { compareScores, type Score, scoreRosters } from '../score/score.js';
import { Annealer } from './anneal.js';
import { type Cooling, STRICT_FROM } from './cooling.js';
import { NO_SURCHARGES } from './cover.js';
import { makeFeasible, restoreJointRules } from './feasibility.js';
import type { Move, Search } from './search.js';

export interface CoolingRange {
  from: number;
  to: number;
}

/** Steps between two looks at the clock. A short round uses fewer, so that it still cools gradually. */
const LONGEST_BATCH = 4096;
const FEWEST_BATCHES = 200;
/**
 * Steps between two changes of the surcharges: for each employee and day, and at least for each cell that a change
 * reads.
 */
const SURCHARGE_EVERY = { employeeDay: 5, cell: 0.01 };
/**
 * For each employee and day: the steps of descent that take the heat out of a schedule when the run is stopped early.
 */
const PARTING_STEPS = 200;

/**
 * Hard rules are relaxed with penalty parameters `until` this far into a cooling, and while `stepsLeft` remain in the
 * stretch. A stretch of fewer than `leastSteps` enforces them throughout. Steps are for each employee and day.
 */
const PENALTIES = {
  until: 0.9,
  stepsLeft: 60,
  leastSteps: 300,
  adjustedEvery: 5,
};

/**
 * The gaps that the gap penalties have opened take this many `steps` to close, for each employee and day. In a short
 * cooling the penalties therefore fade sooner, but not before `from`.
 */
const FADING = { steps: 220, from: 0.65 };

interface Snapshot {
  totalViolation: number;
  score: Score;
  rosters: Roster[];
}

/**
 * It ends early at a legal schedule that costs no more than `goal`. At the end of a cooling it leaves the best that it
 * met, and it never ends with more violation than it began with.
 */
export function cool(
  search: Search,
  cooling: Cooling,
  { from, to }: CoolingRange,
  goal: number,
  effort: Effort,
  { moves, people }: { moves?: Move[]; people?: readonly EmployeeIndex[] } = {},
): void {
  const { state } = search;
  const employeeDays = state.employees.length * state.grid.days;
  const [rosters, violation] = [state.rosters(), state.violation.slice()];
  const start = { totalViolation: state.totalViolation(), score: scoreRosters(state.problem, rosters), rosters };
  const annealer = new Annealer(search, start.score.cost, moves);
  const batch = clamp(Math.ceil(effort.expectedSteps() / FEWEST_BATCHES), 1, LONGEST_BATCH);
  const leastInterval = SURCHARGE_EVERY.cell * state.jobs.length * state.cover.width;
  const interval = Math.max(SURCHARGE_EVERY.employeeDay * employeeDays, leastInterval);
  let best: Snapshot | undefined;
  let [surchargedAt, adjustedAt, stage] = [-Infinity, 0, -1];
  annealer.heats = cooling.heats;
  if (people) annealer.people = people;
  if (from < PENALTIES.until && effort.expectedSteps() >= PENALTIES.leastSteps * employeeDays)
    state.penalties.relax(cooling.unit, cooling.strictPenalty);

  while (!effort.isOver()) {
    const done = effort.done();
    const progress = from + done * (to - from);
    const pause = stageOf(progress) === stage ? interval : progress < STRICT_FROM ? leastInterval : 0;
    if (effort.steps >= surchargedAt + pause) {
      [surchargedAt, stage] = [effort.steps, stageOf(progress)];
      const stepsToGo = (effort.steps * (1 - progress)) / (progress - from);
      const isFading = progress > FADING.from && done > 0.01 && stepsToGo < FADING.steps * employeeDays;
      const score = annealer.surcharge(cooling.surcharges(progress, isFading));
      if (state.reaches(goal, score)) break;
      if (
        to === 1 &&
        progress > STRICT_FROM &&
        (!best || isAhead({ totalViolation: state.totalViolation(), score }, best))
      )
        best = { totalViolation: state.totalViolation(), score, rosters: state.rosters() };
    }
    if (effort.steps >= adjustedAt + PENALTIES.adjustedEvery * employeeDays) {
      const isEnding = done > 0.5 && (effort.steps * (1 - done)) / done < PENALTIES.stepsLeft * employeeDays;
      state.penalties.adjust(isEnding || progress > PENALTIES.until);
      if (progress > PENALTIES.until) state.hireRates.clear();
      else state.hireRates.adjust();
      adjustedAt = effort.steps;
    }
    annealer.temperature = cooling.temperature(progress);
    effort.spend(annealer.run(batch));
  }
  state.penalties.enforce();
  state.hireRates.clear();
  if (effort.wasStopped() && effort.steps > 0) {
    annealer.temperature = 0;
    annealer.surcharge(cooling.surcharges(1));
    annealer.run(Math.min(effort.steps, PARTING_STEPS * employeeDays, 100 * LONGEST_BATCH));
  }

  const score = annealer.surcharge(NO_SURCHARGES);
  const drift = Math.abs(score.cost - scoreRosters(state.problem, state.rosters()).cost);
  if (!(drift <= 1e-6 * Math.max(start.score.cost, score.cost, cooling.strictPenalty))) {
    throw new Error(`The search's running cost is ${drift} away from a fresh score. This is a fault in shiftmill.`);
  }
  if (best && isAhead(best, { totalViolation: state.totalViolation(), score })) state.setRosters(best.rosters);
  if (state.totalViolation() > start.totalViolation + LINK_TOLERANCE)
    restore(search, cooling, start, violation, effort);
}

const isAhead = (one: Omit<Snapshot, 'rosters'>, other: Omit<Snapshot, 'rosters'>): boolean =>
  (one.totalViolation - other.totalViolation || compareScores(one.score, other.score)) < 0;

/** Removes the violation that the relaxed rules have added. Failing that, the stretch is undone. */
function restore(search: Search, cooling: Cooling, start: Snapshot, violation: Float64Array, effort: Effort): void {
  const { state } = search;
  state.cover.surcharge({ ...NO_SURCHARGES, penalty: cooling.strictPenalty });
  makeFeasible(
    search,
    effort,
    indices(violation.length).filter((employee) => state.violation[employee] > violation[employee]),
  );
  if (state.over() > 0 && state.totalViolation() > start.totalViolation) restoreJointRules(search, effort, false);
  state.cover.surcharge(NO_SURCHARGES);
  if (state.totalViolation() > start.totalViolation + LINK_TOLERANCE) state.setRosters(start.rosters);
}

/**
 * A cooling has 50 stages. However short it is, the surcharges change at each stage near its end, and at earlier ones
 * if enough steps have passed.
 */
const stageOf = (progress: number): number => Math.floor(50 * progress);
