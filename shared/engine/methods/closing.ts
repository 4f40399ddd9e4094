/**
 * Closes the last gaps of a cooled schedule, with whichever method pays: the local search's descent, one person's best
 * roster, or column generation on a few people and days. None of them ever makes the schedule worse.
 */
import { drawNeighbourhood, solveNeighbourhood } from '../columns/neighbourhood.js';
import type { Effort } from '../effort.js';
import { Portfolio } from '../portfolio.js';
import { scoreRosters } from '../score/score.js';
import { Annealer } from '../search/anneal.js';
import type { Cooling } from '../search/cooling.js';
import { NO_SURCHARGES } from '../search/cover.js';
import { BestResponse } from '../search/rosters/best-response.js';
import type { Search } from '../search/search.js';
import { isSmall, perturb } from './perturb.js';
import { drawTrouble } from './trouble.js';
import { windowAround } from './window.js';

/** What a turn is expected to take, in steps. */
const SHORT_TURN = 100_000;
const COLUMNS_TURN = 500_000;
/** With less work than this in all, loading HiGHS would take most of it. */
const LEAST_FOR_COLUMNS = 1_500_000;
const NEIGHBOURHOOD = { least: 4, most: 10 };
const LONGEST_WINDOW = 7;
interface Method {
  take(turn: Effort): void | Promise<void>;
  steps: number;
}

export async function close(search: Search, cooling: Cooling, goal: number, effort: Effort): Promise<void> {
  const { state, random } = search;
  const strict = cooling.surcharges(1);
  const response = new BestResponse(search);
  const descend = (turn: Effort): void => {
    const annealer = new Annealer(search, 0);
    while (!turn.isOver()) turn.spend(annealer.run(1000));
  };
  const respond = (turn: Effort): void => {
    while (!turn.isOver()) {
      const { job, day } = drawTrouble(search);
      const employee = random.pick(state.qualified[job] ?? []) ?? random.below(state.employees.length);
      turn.spend(response.respond(employee, windowAround(state.grid, day, LONGEST_WINDOW, random)));
    }
  };
  const solveSome = (turn: Effort): Promise<void> => {
    const { job, day } = drawTrouble(search);
    const window = windowAround(state.grid, day, random.between(1, 3), random);
    return solveNeighbourhood(
      state,
      drawNeighbourhood(search, job, window, random.between(NEIGHBOURHOOD.least, NEIGHBOURHOOD.most)),
      window,
      cooling.strictPenalty,
      turn,
    );
  };
  const methods = [methodOf(respond, SHORT_TURN), methodOf(descend, SHORT_TURN)];
  if (effort.expectedSteps() >= LEAST_FOR_COLUMNS) methods.push(methodOf(solveSome, COLUMNS_TURN));

  const isDone = (): boolean => state.reaches(goal, scoreRosters(state.problem, state.rosters()));
  if (isSmall(state.problem))
    methods.push(methodOf((turn) => perturb(search, cooling, isDone, turn, response), SHORT_TURN));
  const portfolio = new Portfolio(methods);
  state.cover.surcharge(strict);
  for (let score = scoreRosters(state.problem, state.rosters()); !effort.isOver() && !state.reaches(goal, score);) {
    const method = portfolio.choose();
    const [before, began] = [score, effort.done()];
    await method.take(effort.share(1, method.steps));
    score = scoreRosters(state.problem, state.rosters());
    effort.spend(state.employees.length * state.grid.days);
    portfolio.note(
      method,
      before.cost - score.cost + cooling.strictPenalty * (before.missing - score.missing),
      effort.done() - began,
    );
  }
  state.cover.surcharge(NO_SURCHARGES);
}

const methodOf = (take: Method['take'], steps: number): Method => ({ take, steps });
