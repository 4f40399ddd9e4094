/** Takes the local search through one stretch of a cooling. */
import type { Roster } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { compareScores, type Score, scoreRosters } from '../score/score.js';
import { Annealer } from './anneal.js';
import { type Cooling, STRICT_FROM } from './cooling.js';
import { NO_SURCHARGES } from './cover.js';
import type { Move, Search } from './search.js';

export interface CoolingRange {
  from: number;
  to: number;
}

/** Steps between two looks at the clock. A short round uses fewer, so that it still cools gradually. */
const LONGEST_BATCH = 4096;
const FEWEST_BATCHES = 200;
/** Steps between two changes of the surcharges: for each employee and day, and at least for each cell that a change reads. */
const SURCHARGE_EVERY = { employeeDay: 5, cell: 0.01 };
/** For each employee and day: the steps of descent that take the heat out of a schedule when the run is stopped early. */
const PARTING_STEPS = 200;

/** It ends early at a legal schedule that costs no more than `goal`. At the end of a cooling it leaves the best that it met. */
export function cool(
  search: Search,
  cooling: Cooling,
  { from, to }: CoolingRange,
  goal: number,
  effort: Effort,
  moves?: Move[],
): void {
  const { state } = search;
  const employeeDays = state.employees.length * state.grid.days;
  const start = scoreRosters(state.problem, state.rosters());
  const annealer = new Annealer(search, start.cost, moves);
  const budget = effort.stepsLeft();
  const batch = Math.min(LONGEST_BATCH, Math.ceil(budget / FEWEST_BATCHES));
  const leastInterval = SURCHARGE_EVERY.cell * state.jobs.length * state.cover.width;
  const interval = Math.max(SURCHARGE_EVERY.employeeDay * employeeDays, leastInterval);
  let best: { score: Score; rosters: Roster[] } | undefined;
  let [surchargedAt, stage] = [-Infinity, -1];

  while (!effort.isOver()) {
    const progress = from + effort.done() * (to - from);
    const pause = stageOf(progress) === stage ? interval : progress < STRICT_FROM ? leastInterval : 0;
    if (effort.steps >= surchargedAt + pause) {
      [surchargedAt, stage] = [effort.steps, stageOf(progress)];
      const score = annealer.surcharge(cooling.surcharges(progress));
      if (state.reaches(goal, score)) break;
      if (to === 1 && progress > STRICT_FROM && state.over() === 0 && (!best || compareScores(score, best.score) < 0))
        best = { score, rosters: state.rosters() };
    }
    annealer.temperature = cooling.temperature(progress);
    effort.spend(annealer.run(batch));
  }
  if (effort.wasStopped() && effort.steps > 0) {
    annealer.temperature = 0;
    annealer.surcharge(cooling.surcharges(1));
    annealer.run(Math.min(effort.steps, PARTING_STEPS * employeeDays, 100 * LONGEST_BATCH));
  }

  const score = annealer.surcharge(NO_SURCHARGES);
  const drift = Math.abs(score.cost - scoreRosters(state.problem, state.rosters()).cost);
  if (!(drift <= 1e-6 * Math.max(start.cost, score.cost, cooling.strictPenalty))) {
    throw new Error(`The search's running cost is ${drift} away from a fresh score. This is a fault in shiftmill.`);
  }
  if (best && compareScores(best.score, score) < 0) state.setRosters(best.rosters);
}

/** However short a cooling is, its surcharges change this often near its end, and before that as far as it pays. */
const stageOf = (progress: number): number => Math.floor(50 * progress);
