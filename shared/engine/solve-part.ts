import type { SolveMethod } from '../model/options.js';
import type { Random } from '../model/random.js';
import { findIdeals } from '../preferences/ideal.js';
import type { Preferences } from '../preferences/preference-model.js';
import type { Problem } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import { rollHorizon } from './columns/rolling-horizon.js';
import type { Effort } from './effort.js';
import { chair } from './rosters/chair.js';
import { close } from './rosters/closing.js';
import { coverRequired } from './rosters/cover-required.js';
import { mend } from './rosters/mend.js';
import { repair, repairLimits } from './rosters/repair.js';
import { balanceHours, Restaffer, staffUp } from './rosters/restaff.js';
import { sofa } from './rosters/sofa.js';
import { Rota } from './rota/rota.js';
import { cool, type CoolingRange } from './search/cool.js';
import { Cooling } from './search/cooling.js';
import { NO_SURCHARGES } from './search/cover.js';
import { Search } from './search/search.js';
import { SearchState } from './search/search-state.js';
import { type SolvedPart, solvedPart } from './solved-part.js';

/** Everything that the engine needs to work on one part's rosters for one round. */
export interface PartWork {
  problem: Problem;
  rosters: Roster[];
  /** `required` is for the rounds beyond the budget. */
  method: SolveMethod | 'required';
  /** Whether the problem suits `Rota`, which then stands in for the method. */
  isRota: boolean;
  /** Whether rosters may still be short of their minimums for want of trying. */
  needsRepair: boolean;
  /** The stretch of the cooling, which runs from 0 to 1, that this round covers. */
  cooling: CoolingRange;
  /** The share of the effort, at its end, for closing the last gaps. */
  closing: number;
  /** The flat bound's value of work, which tells gaps that might be closed from those that cannot. */
  workValue: number;
  /** A cost at which there is no more to do. */
  goal: number;
  /** In the first round, so that each person's ideal is found in parallel. */
  preferences?: Preferences;
}

/** Of a cooling. CHAIR finds the mix of kinds to hire far sooner than annealing does, which then finds the better shifts. */
const CHAIR_UNTIL = 0.7;

export async function solvePart(work: PartWork, random: Random, effort: Effort): Promise<SolvedPart> {
  const { problem, closing, goal } = work;
  const isHiring =
    work.method === 'auto' && problem.employees.some(({ hireCost }) => hireCost !== undefined) && !problem.changes;
  const method = isHiring && !work.needsRepair && work.cooling.to <= CHAIR_UNTIL ? 'chair' : work.method;
  const state = new SearchState(problem, work.rosters, work.workValue);
  const search = new Search(state, random);
  const cooling = new Cooling(problem);
  const isFresh = work.needsRepair && work.rosters.every((roster) => roster.length === 0);
  const hasWork = problem.employees.length > 0 && state.jobs.length > 0;
  const isRota = hasWork && work.isRota && method !== 'required';
  if (work.needsRepair && isRota) new Rota(search, cooling.strictPenalty).begin(isFresh);
  if (work.needsRepair) prepareRosters(search, cooling, work, effort);
  if (isHiring && method === 'auto' && work.cooling.from <= CHAIR_UNTIL && !work.needsRepair) balanceHours(search);
  if (hasWork && state.over() > 0) repairLimits(search);

  const rota = isRota && !effort.isOver() ? new Rota(search, cooling.strictPenalty) : undefined;
  if (isRota) rota?.improve(goal, effort);
  else if (hasWork) {
    // Only the local search places tasks.
    if (state.board && ['columns', 'sofa', 'chair'].includes(method))
      cool(search, cooling, work.cooling, goal, effort.share(0.3));
    if (method === 'required') coverRequired(search, cooling, work.cooling, effort);
    else if (method === 'columns') await rollHorizon(search, cooling.strictPenalty, goal, effort);
    else if (method === 'sofa') sofa(search, cooling, isFresh, effort);
    else if (method === 'chair') chair(search, cooling, effort);
    else cool(search, cooling, work.cooling, goal, effort.share(1 - closing));
    if (closing > 0) await close(search, cooling, goal, effort);
  }

  const solved = solvedPart(state);
  return {
    ...solved,
    bound: rota?.bound,
    ideals: work.preferences && findIdeals(problem, work.preferences, solved.rosters, effort),
  };
}

/** Answers what has changed, meets the minimums, and hires a first staff. */
function prepareRosters(
  search: Search,
  cooling: Cooling,
  { problem, cooling: { from }, method }: PartWork,
  effort: Effort,
): void {
  const { cover } = search.state;
  cover.surcharge({ ...NO_SURCHARGES, penalty: cooling.surcharges(problem.changes ? 1 : from).penalty });
  if (problem.changes) mend(search, effort);
  repair(search);
  if (Restaffer.isNeeded(problem)) {
    cover.surcharge({ ...NO_SURCHARGES, penalty: cooling.strictPenalty });
    staffUp(search, method === 'sofa' || method === 'chair');
  }
  cover.surcharge(NO_SURCHARGES);
}
