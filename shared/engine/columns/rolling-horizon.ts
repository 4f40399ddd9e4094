/**
 * Column generation as a method by itself, over a horizon of any length (after Elahipanah 2012, section 3.2).
 *
 * It solves a week at a time, and each slice opens the last days of the one before it again. The thesis starts from
 * nothing and sees only the past; here the days to come keep the shifts that they have, so every slice ends legal.
 */
import { indices } from '../../model/arithmetic.js';
import type { Effort } from '../effort.js';
import type { PlanningWindow } from '../pricing/subproblem.js';
import { scoreRosters } from '../score/score.js';
import type { Search } from '../search/search.js';
import { drawNeighbourhood, solveNeighbourhood } from './neighbourhood.js';

const SLICE_DAYS = 7;
const OVERLAP_DAYS = 2;
/** The master's time grows much faster than its people, so a larger part is taken a neighbourhood at a time. */
const LARGEST_NEIGHBOURHOOD = 12;
const MOST_STEPS_IN_A_SLICE = 30e6;

export function slicesOf(days: number): PlanningWindow[] {
  const slices: PlanningWindow[] = [[0, Math.min(days, SLICE_DAYS)]];
  for (let end = SLICE_DAYS; end < days;) {
    end = Math.min(days, end + SLICE_DAYS - OVERLAP_DAYS);
    slices.push([end - SLICE_DAYS, end]);
  }
  return slices;
}

export async function rollHorizon(search: Search, penalty: number, goal: number, effort: Effort): Promise<void> {
  const { state, random } = search;
  const slices = slicesOf(state.grid.days);
  const everybody = indices(state.employees.length).filter((employee) => state.unmet[employee] === 0);
  for (let turn = 0; !effort.isOver(); turn++) {
    if (state.reaches(goal, scoreRosters(state.problem, state.rosters()))) return;
    const slice = slices[turn % slices.length];
    const neighbourhood =
      everybody.length <= LARGEST_NEIGHBOURHOOD
        ? everybody
        : drawNeighbourhood(search, random.below(state.jobs.length), slice, LARGEST_NEIGHBOURHOOD);
    await solveNeighbourhood(
      state,
      random.shuffle(neighbourhood),
      slice,
      penalty,
      effort.share(1 / (slices.length - (turn % slices.length)), MOST_STEPS_IN_A_SLICE),
    );
    effort.spend(state.employees.length * state.grid.days);
  }
}
