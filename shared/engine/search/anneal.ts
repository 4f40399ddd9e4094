/**
 * Simulated annealing over personal shifts.
 *
 * It sweeps the employees and days in order, which keeps what a move reads in the cache, and tries a few moves on each.
 * A move draws how much it may cost before it is priced, so most are refused before any roster is scored.
 */
import type { Random } from '../../model/random.js';
import type { Score } from '../score/score.js';
import type { Slot } from '../score/shift-table.js';
import type { Surcharges } from './cover.js';
import { DAY_OFF_MOVES, NAMED_SHIFT_MOVES, SHIFT_MOVES, withSpecialMoves } from './moves/all.js';
import { Restaffer } from './rosters/restaff.js';
import type { Move, Search } from './search.js';
import { settleHours } from './settle-hours.js';

const MOVES_ON_A_SHIFT = 8;
/** Of the steps, where people may come and go. */
const RESTAFFING_SHARE = 0.3;

/** Evenly spaced quantiles of the exponential distribution: a look-up in place of a logarithm for each move. */
const QUANTILES = 4096;
const EXPONENTIAL = Float64Array.from({ length: QUANTILES }, (_, index) => -Math.log((index + 0.5) / QUANTILES));

/** Lets a change of exactly nothing pass at temperature 0, whatever rounding made of it. */
const ROUNDING = 1e-9;

export const drawHeat = (random: Random): number => EXPONENTIAL[random.bits() & (QUANTILES - 1)];

export class Annealer {
  temperature = 0;

  /** The cost by the moves' own predictions, surcharges included. */
  private energy: number;
  private readonly shiftMoves: readonly Move[];
  private readonly namedMoves: readonly Move[];
  private readonly dayOffMoves: readonly Move[];
  private readonly restaffer: Restaffer | undefined;
  /** Steps until the next change of staff. */
  private restaffIn = 0;
  private employee = 0;
  private day = 0;

  /** `cost` is the schedule's true cost. The cover must have no surcharges yet. */
  constructor(
    protected readonly search: Search,
    cost: number,
    moves = SHIFT_MOVES,
  ) {
    this.energy = cost;
    this.restaffer =
      moves === SHIFT_MOVES && Restaffer.isNeeded(search.state.problem) ? new Restaffer(search) : undefined;
    [this.shiftMoves, this.namedMoves, this.dayOffMoves] = [moves, NAMED_SHIFT_MOVES, DAY_OFF_MOVES].map((list) =>
      withSpecialMoves(list, search.state.problem),
    );
  }

  /** Changes the surcharges, and returns the true score as the moves have predicted it. */
  surcharge(surcharges: Surcharges): Score {
    const { before, after, requiredOpen } = this.search.state.cover.surcharge(surcharges);
    const cost = this.energy - before;
    this.energy = cost + after;
    return { cost, missing: requiredOpen };
  }

  /** Tries at least this many moves, and returns how many. */
  run(steps: number): number {
    const { shifts, state } = this.search;
    let taken = 0;
    while (taken < steps) {
      const slot = shifts.slot(this.employee, this.day);
      if (shifts.isOff(slot)) this.attempt(this.dayOffMoves, slot);
      taken++;
      const moves = state.shapes[this.employee].lengthsAt === undefined ? this.shiftMoves : this.namedMoves;
      for (let left = MOVES_ON_A_SHIFT; left > 0 && shifts.isMovable(slot); left--, taken++) this.attempt(moves, slot);

      if (++this.day < state.grid.days) continue;
      this.day = 0;
      if (++this.employee === state.employees.length) this.employee = 0;
    }
    return this.restaffer === undefined ? taken : taken + this.restaff(this.restaffer, taken);
  }

  private restaff(restaffer: Restaffer, taken: number): number {
    if ((this.restaffIn -= taken) > 0) return 0;
    const { random } = this.search;
    this.energy += restaffer.attempt(this.temperature * drawHeat(random));
    const steps = restaffer.takeSteps();
    this.restaffIn = steps / RESTAFFING_SHARE;
    return steps;
  }

  protected attempt(moves: readonly Move[], slot: Slot): void {
    const { search } = this;
    const { random, proposal, evaluator } = search;
    proposal.reset();
    search.allowance = this.temperature * drawHeat(random) + ROUNDING;
    if (!moves[random.below(moves.length)](search, slot) || !settleHours(search)) return;
    if (!evaluator.assess(search.allowance) || evaluator.harms) return;
    evaluator.commit();
    this.energy += evaluator.costChange;
  }
}
