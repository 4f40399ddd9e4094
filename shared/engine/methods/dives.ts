/**
 * The engine's method for named shifts. A day is then a choice among a few shifts, so whole rosters can be priced in a
 * fraction of a millisecond, and column generation beats the local search by far.
 *
 * It dives again and again, and keeps what is no worse. Where there is more to decide than the dives see, the local
 * search has turns too.
 */
import { indices, sum } from '../../model/arithmetic.js';
import type { Problem } from '../../problem/problem.js';
import { costGrain, roundBound } from '../bound/grain.js';
import { Diver } from '../columns/diver.js';
import { tacticsFor, WHOLE_HORIZON } from '../columns/tactics.js';
import type { Effort } from '../effort.js';
import { Pricer } from '../pricing/pricer.js';
import { hasPlainShifts } from '../pricing/shifts/shift-forms.js';
import { scoreRosters } from '../score/score.js';
import { cool } from '../search/cool.js';
import type { Cooling } from '../search/cooling.js';
import { NO_SURCHARGES } from '../search/cover.js';
import { BestResponse } from '../search/rosters/best-response.js';
import type { Search } from '../search/search.js';
import { takeTurns } from './incumbent.js';
import { isSmall, perturb } from './perturb.js';
import { repairLimits } from './repair.js';

const STEPS_FOR_A_JOB = 4;
/** For each employee and day, in a turn of the local search; and the most of the effort left that it, or a dive beside it, takes. */
const SEARCH_TURN = { forADay: 3000, share: 0.3, diveShare: 0.6 };

/** Returns a bound on the problem's cost. */
export function diveRepeatedly(
  search: Search,
  cooling: Cooling,
  goal: number,
  effort: Effort,
  company: 'alone' | 'with search',
): number {
  if (effort.isOver()) return 0;
  const { state, random } = search;
  const { problem } = state;
  const { days } = state.grid;
  const response = new BestResponse(search);
  const diver = new Diver(search, response, cooling.strictPenalty);
  const grain = costGrain(problem);
  const target = (): number => Math.max(goal, roundBound(diver.bound, grain)) + 1e-6;
  const isDone = (): boolean => state.reaches(target(), scoreRosters(problem, state.rosters()));
  const passSteps = STEPS_FOR_A_JOB * diver.openDays.length * sum(problem.employees.map(({ jobs }) => jobs.length + 2));
  const seesAll =
    problem.tasks.length + problem.limits.length + problem.teams.length + sum(state.unmet) === 0 &&
    problem.rows.every(({ isCalledByAll }) => isCalledByAll) &&
    problem.employees.every((employee) => hasPlainShifts(problem, employee));
  const needsSearch = company === 'with search' && !seesAll;

  const ways = tacticsFor(
    days,
    problem.employees.length,
    effort.expectedSteps() / passSteps,
    hasNamedShifts(problem),
  ).map((tactic) => (): void => {
    diver.dive(tactic, !seesAll ? effort.share(SEARCH_TURN.diveShare) : effort);
    if (state.over() > 0) repairLimits(search);
  });
  const anneal = (): void => {
    const turn = effort.share(SEARCH_TURN.share, SEARCH_TURN.forADay * problem.employees.length * days);
    state.cover.surcharge(NO_SURCHARGES);
    cool(search, cooling, { from: 0.7 * random.fraction(), to: 1 }, target(), turn);
    state.cover.surcharge({ ...NO_SURCHARGES, penalty: cooling.strictPenalty });
  };
  if (needsSearch) ways.splice(problem.changes ? 0 : 1, 0, anneal);
  if (isSmall(problem))
    ways.splice(1, 0, () => perturb(search, cooling, isDone, effort.share(SEARCH_TURN.share, 100_000), response));

  if (diver.openDays.length > 0) takeTurns(ways, search, cooling, isDone, effort);
  return diver.bound;
}

export const hasNamedShifts = ({ employees, shapes }: Problem): boolean =>
  employees.length > 0 && employees.every(({ shape }) => shapes[shape].lengthsAt);

/** Whether a dive takes in the whole problem, as it must to prove a bound. */
export const divesProveBound = (problem: Problem): boolean => problem.grid.days <= WHOLE_HORIZON;

const SAMPLE = 3;

/** What it takes to price everybody's horizon once, by the tables of a few people. */
export function passStepsOf(problem: Problem): number {
  const { employees, grid } = problem;
  const pricer = new Pricer(problem, { jobLimit: 'ignored', widest: 1 });
  const sample = indices(SAMPLE).map((index) => employees[Math.floor((index * employees.length) / SAMPLE)]);
  return (
    (employees.length / SAMPLE) *
    sum(sample.map((employee) => pricer.stepsFor(pricer.open(employee, { windows: [[0, grid.days]], roster: [] }))))
  );
}
