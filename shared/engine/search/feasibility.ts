/**
 * Brings each roster up to its minimums, or as near as it gets.
 *
 * Whether a roster is legal depends on nobody else, so each is annealed alone, with its violation as the objective.
 * Where a first descent fails, pricing looks for a whole roster. It ends when the violation is 0 or has stopped
 * falling. The work is counted, but a legal schedule comes before the budget.
 */
import { clamp, indices } from '../../model/arithmetic.js';
import type { EmployeeIndex } from '../../model/units.js';
import { LINK_TOLERANCE } from '../../problem/link.js';
import type { Effort } from '../effort.js';
import { affordableDays } from '../pricing/estimate-work.js';
import { BROKEN_RULE } from '../score/roster-scorer.js';
import { Annealer } from './anneal.js';
import { clearUnattended } from './clear-unattended.js';
import { misplacedPeriodCost } from './cooling.js';
import { followTeams, matchPartner } from './follow-team.js';
import { DAY_OFF_MOVES, SOLO_MOVES } from './moves/all.js';
import { drawLane } from './moves/draw.js';
import { BestResponse } from './rosters/best-response.js';
import { Restaffer, staffUp } from './rosters/restaff.js';
import { windowAround } from './rosters/window.js';
import type { Search } from './search.js';
import { settleHours } from './settle-hours.js';

/** Moves for each day of the horizon that may pass without a new best. */
const PATIENCE = 1200;
/** Moves for each day between two reheats. */
const CYCLE = 400;
/** The share of the effort for pricing one roster. Slower pricing waits until the moves have failed. */
const SHARE_FOR_A_ROSTER = 0.5;
/** In days. A longer horizon is priced some weeks at a time. */
const LONGEST_PRICED = 84;

/** `optional` names people for a further try, who are priced only as far as the effort allows. */
export function makeFeasible(search: Search, effort: Effort, optional?: readonly EmployeeIndex[]): void {
  const { state } = search;
  const short = (optional ?? indices(state.employees.length)).filter(
    (employee) => state.violation[employee] > 0 && state.employees[employee].jobs.length > 0,
  );
  if (short.length === 0) return;
  const response = new BestResponse(search);
  for (const employee of short) {
    const isCheap =
      affordableDays(state.problem, [state.employees[employee]], effort, SHARE_FOR_A_ROSTER) >= state.grid.days;
    effort.spend(makeRosterFeasible(search, employee, isCheap ? response : undefined));
    if (!isCheap && !optional && state.violation[employee] > 0)
      effort.spend(makeRosterFeasible(search, employee, response));
  }
}

/** Returns the steps used. Without `response`, nothing is priced. */
function makeRosterFeasible(search: Search, employee: EmployeeIndex, response: BestResponse | undefined): number {
  const { state, shifts, random, proposal, evaluator } = search;
  const { days } = state.grid;
  const dayWeight = state.shapes[employee].maxLength;
  // On the way, a run that is a day short must weigh no more than a day's work or two, or no run could be begun.
  const distance = (violation: number): number =>
    (violation % BROKEN_RULE) + Math.floor(violation / BROKEN_RULE) * 1.5 * dayWeight;

  const hasOwnPattern = state.employees[employee].tables.varied !== undefined;
  let best = state.roster(employee);
  let leastViolation = state.violation[employee];
  let [step, priced] = [0, 0];
  for (let lastGain = 0; leastViolation > 0 && step - lastGain < PATIENCE * days; step++) {
    if (response && step === (hasOwnPattern ? 0 : CYCLE * days))
      priced =
        days > LONGEST_PRICED
          ? (response.reduceViolation(employee), response.takeSteps())
          : response.respond(employee, [0, days]);
    if (state.violation[employee] === 0) break;
    const slot = drawLane(search, employee, random.below(days));
    if (!shifts.isOff(slot) && !shifts.isMovable(slot)) continue;
    proposal.reset();
    if (!random.pick(shifts.isOff(slot) ? DAY_OFF_MOVES : SOLO_MOVES)(search, slot) || proposal.count === 0) continue;
    if (
      (random.coin() && !settleHours(search)) ||
      (random.below(4) > 0 && !followTeams(search)) ||
      !evaluator.assess(Infinity)
    )
      continue;

    // The first cycle is cold, which is all that most rosters need.
    const heat = step < CYCLE * days ? 0 : 1 - ((step / (CYCLE * days)) % 1);
    const loss = distance(evaluator.violation[0]) - distance(state.violation[employee]);
    if (loss > -heat * heat * 0.6 * dayWeight * Math.log(1 - random.fraction())) continue;
    if (loss === 0 && heat === 0 && evaluator.costChange > 0) continue;
    evaluator.commit();
    if (state.violation[employee] < leastViolation)
      [best, leastViolation, lastGain] = [state.roster(employee), state.violation[employee], step];
  }
  if (state.violation[employee] > leastViolation) state.setRoster(employee, best);
  return step + priced;
}

const REPRICED_DAYS = 14;

/**
 * Best rosters for those with a part in pairs or presence, for as long as that reduces the violation of those rules.
 */
function restoreTeamwork(search: Search, effort: Effort): void {
  const { state, random } = search;
  const response = new BestResponse(search);
  const people = indices(state.employees.length).filter(
    (employee) => state.employees[employee].rows ?? state.employees[employee].teams,
  );
  for (let before = Infinity; state.teamwork && state.teamwork.over > 0 && state.teamwork.over < before;) {
    before = state.teamwork.over;
    for (const employee of random.shuffle(people)) {
      const troubled = state.teamwork.over > 0 ? state.teamwork.troubledDays(employee) : [];
      const days = clamp(
        affordableDays(state.problem, [state.employees[employee]], effort, SHARE_FOR_A_ROSTER),
        1,
        REPRICED_DAYS,
      );
      if (troubled.length > 0)
        effort.spend(response.respond(employee, windowAround(state.grid, random.pick(troubled), days, random)));
    }
  }
}

/**
 * The rising prices, in misplaced periods, that a move may pay for each unit of violation that it removes; and the most
 * steps at each. After the last, any price will do.
 */
const REDUCTION_PRICES = indices(16).map((doublings) => (1 << doublings) / 8);
const MOST_STEPS_AT_A_PRICE = 100_000;
/** Once any price will do: the turns that may pass without a gain, and the steps that must. */
const IDLE = { turns: 20, leastSteps: 4000 };

/**
 * Reduces the violation of the links, pairs and presence by ever more expensive moves, until it is 0 or has stopped
 * falling.
 */
export function restoreJointRules(search: Search, effort: Effort, mayPrice = true): void {
  const { state, evaluator } = search;
  if (mayPrice && state.links?.over && Restaffer.isNeeded(state.problem)) staffUp(search, effort, true, 1);
  const annealer = new Annealer(search, 0);
  const sweep = 10 * state.employees.length * state.grid.days;
  const takeTurn = (): void =>
    effort.spend(
      state.links?.over ? annealer.run(Math.min(2 * sweep, MOST_STEPS_AT_A_PRICE)) : visitTrouble(search, annealer),
    );
  const descend = (): void => {
    for (let [idle, gainedAt] = [0, effort.steps]; state.over() > 0 && sweep > 0; idle++) {
      const [over, steps] = [state.over(), effort.steps];
      takeTurn();
      if (state.over() < over - LINK_TOLERANCE) [idle, gainedAt] = [0, effort.steps];
      else if (effort.steps === steps || (idle >= IDLE.turns && effort.steps - gainedAt >= IDLE.leastSteps)) return;
    }
  };
  for (const price of REDUCTION_PRICES) {
    evaluator.priceOfReduction = price * misplacedPeriodCost(state.problem);
    if (state.over() > 0) takeTurn();
  }
  evaluator.priceOfReduction = Infinity;
  if (state.teamwork?.over) clearUnattended(search, effort);
  descend();
  if (!mayPrice || !state.teamwork?.over) return;
  restoreTeamwork(search, effort);
  descend();
}

/** Moves on the days on which a rule on several people is broken, and on the nights before. Returns the steps used. */
function visitTrouble(search: Search, annealer: Annealer): number {
  const { state, shifts, proposal, evaluator } = search;
  let steps = 0;
  for (const employee of state.employees.keys())
    for (const troubled of state.teamwork?.troubledDays(employee) ?? []) {
      proposal.reset();
      if (
        matchPartner(search, employee, troubled) &&
        evaluator.assess(Infinity) &&
        evaluator.reducesViolation &&
        !evaluator.raisesViolation
      )
        evaluator.commit();
      for (const day of [troubled, (troubled + state.grid.days - 1) % state.grid.days])
        for (let lane = 0; lane < shifts.lanes(employee); lane++)
          steps += annealer.visit(shifts.lane(employee, day, lane));
    }
  return steps;
}
