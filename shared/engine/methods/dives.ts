/**
 * The engine's method for named shifts, and for given shifts that need their work. A day is then a choice among a few
 * shifts, so rosters can be priced in a fraction of a millisecond, and column generation beats the local search by far.
 *
 * It dives again and again, and keeps what is no worse. Where there is more to decide than the dives see, the local
 * search has turns too.
 */
import { sum } from '../../model/arithmetic.js';
import type { Day, EmployeeIndex } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import { isSmall } from '../../problem/small.js';
import { costGrain, roundBound } from '../bound/grain.js';
import { hasLongHorizon } from '../bound/long-limits.js';
import { favoursCooling } from '../columns/affordable.js';
import { Diver } from '../columns/diver.js';
import { hasShiftsToFill, outsidersOf, type Tactic, tacticsFor } from '../columns/tactics.js';
import type { Effort } from '../effort.js';
import { estimateForAll } from '../pricing/likeness.js';
import { Pricer } from '../pricing/pricer.js';
import { hasPlainShifts } from '../pricing/shifts/shift-forms.js';
import { scoreRosters } from '../score/score.js';
import { cool } from '../search/cool.js';
import type { Cooling } from '../search/cooling.js';
import { NO_SURCHARGES } from '../search/cover.js';
import { restoreJointRules } from '../search/feasibility.js';
import { BestResponse } from '../search/rosters/best-response.js';
import type { Search } from '../search/search.js';
import { Incumbent, isLegal, takeTurns } from './incumbent.js';
import { perturb } from './perturb.js';

/** Of the effort left, the most for a dive on a long horizon. Dives on a few weeks then improve its result. */
const LONG_DIVE_SHARE = 0.8;
/** The most of the effort for the opening, which dives once on each day. */
const OPENING_SHARE = 0.75;
/**
 * For each employee and day, in a turn of the local search; and the most of the effort left that it, or a dive beside
 * it, takes.
 */
const SEARCH_TURN = { forADay: 3000, share: 0.3, diveShare: 0.6 };

/** The steps and the share of a whole cooling, and how many there may be while the schedule is not legal. */
const WHOLE_COOLING = { forADay: 8000, share: 0.5, tries: 3 };
/** The steps and the share of a ward's outsiders after each dive, and how far into a cooling that begins. */
const OUTSIDERS_TURN = { forADay: 500, share: 0.05, from: 0.6 };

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
  let diver = new Diver(search, response, cooling.strictPenalty);
  const grain = costGrain(problem);
  const target = (): number => Math.max(goal, roundBound(diver.learnt.bound, grain)) + 1e-6;
  const isDone = (): boolean => state.reaches(target(), scoreRosters(problem, state.rosters()));
  const outsiders = outsidersOf(problem);
  const hires = outsiders.filter((employee) => problem.employees[employee].hireCost !== undefined);
  const seesAll =
    problem.tasks.length + problem.links.length + problem.teams.length + sum(state.violation) === 0 &&
    problem.rows.every(({ isTriggeredByAll }) => isTriggeredByAll) &&
    problem.employees.every((employee, index) => hasPlainShifts(problem, employee) || outsiders.includes(index));
  const coolsFirst = favoursCooling(problem);
  const needsSearch = company === 'with search' && (!seesAll || coolsFirst);

  const diveShare = !seesAll ? SEARCH_TURN.diveShare : hasLongHorizon(problem) ? LONG_DIVE_SHARE : 1;
  const tactics = tacticsFor(problem, diver.openDays.length, effort.expectedSteps());
  const coolFor = (from: number, turn: Effort, people?: EmployeeIndex[]): void => {
    state.cover.surcharge(NO_SURCHARGES);
    cool(search, cooling, { from, to: 1 }, target(), turn, { people });
    state.cover.surcharge({ ...NO_SURCHARGES, penalty: cooling.strictPenalty });
  };
  const dive = (tactic: Tactic, turn: Effort, among?: Day[]): void => {
    // A dive takes it as given who is hired, so only one with a hire fewer can show that somebody is needless.
    const hired = hires.filter((employee) => state.totalPaid[employee] > 0);
    if (hired.length > 0 && random.coin()) state.setRoster(random.pick(hired), []);
    (diver = diver.renewed()).dive(tactic, turn, among);
    if (outsiders.length > state.barred.size)
      coolFor(
        OUTSIDERS_TURN.from,
        effort.share(OUTSIDERS_TURN.share, OUTSIDERS_TURN.forADay * outsiders.length * days),
        outsiders,
      );
    if (state.over() > 0) restoreJointRules(search, turn);
  };
  const ways = tactics.map((tactic) => (): void => dive(tactic, effort.share(diveShare)));
  const anneal = (): void =>
    coolFor(
      0.7 * random.fraction(),
      effort.share(SEARCH_TURN.share, SEARCH_TURN.forADay * problem.employees.length * days),
    );
  if (needsSearch) ways.splice(problem.changes && !hasShiftsToFill(problem) ? 0 : 1, 0, anneal);
  if (isSmall(problem))
    ways.splice(1, 0, () => perturb(search, cooling, isDone, effort.share(SEARCH_TURN.share, 100_000), response));

  if (hasShiftsToFill(problem)) {
    // Any method gains much on a day that has had no dive, which would mislead the portfolio.
    const [waiting, opening] = [[...diver.openDays], effort.share(OPENING_SHARE)];
    const next = (): void => dive(tactics[0], opening.share(1 / waiting.length), waiting.splice(0, 1));
    takeTurns([next], search, cooling, () => waiting.length === 0 || isDone(), opening);
  } else if (needsSearch && !problem.changes) {
    // Where pricing is slow, or a dive has left the schedule illegal, a whole cooling is the surer way.
    const incumbent = new Incumbent(search, cooling);

    if (!coolsFirst && diver.openDays.length > 0) {
      ways[0]();
      incumbent.settle();
      ways.push(ways.shift() as () => void);
    }
    for (let tries = 0; tries < WHOLE_COOLING.tries && ((coolsFirst && tries === 0) || !isLegal(search)); tries++) {
      coolFor(0, effort.share(WHOLE_COOLING.share, WHOLE_COOLING.forADay * problem.employees.length * days));
      incumbent.settle();
    }
  }
  if (diver.openDays.length > 0) takeTurns(ways, search, cooling, isDone, effort);
  return diver.learnt.bound;
}

/** The steps to price everybody's horizon once, by the tables of a few people. */
export function passStepsOf(problem: Problem): number {
  const { employees, grid } = problem;
  const pricer = new Pricer(problem, { jobLimit: 'ignored', widest: 1 });
  return estimateForAll(employees, (employee) =>
    pricer.stepsFor(pricer.open(employee, { windows: [[0, grid.days]], roster: [] })),
  );
}
