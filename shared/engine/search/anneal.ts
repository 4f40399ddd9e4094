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
import { Repricer } from './rosters/repricer.js';
import { Restaffer } from './rosters/restaff.js';
import type { Move, Search } from './search.js';
import { complete } from './settle-hours.js';

const MOVES_ON_A_SHIFT = 8;
/** Of the steps, for each kind of large move that a part needs. */
const LARGE_SHARE = 0.3;

/** A change of whole rosters, which the ordinary moves cannot make. */
interface LargeMove {
  /** Returns the change in cost. */
  attempt(allowance: number): number;
  takeSteps(): number;
}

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
  /** Each with the steps until its next turn. */
  private readonly largeMoves: { move: LargeMove; dueIn: number }[] = [];
  private employee = 0;
  private day = 0;

  /** `cost` is the schedule's true cost. The cover must have no surcharges yet. */
  constructor(
    protected readonly search: Search,
    cost: number,
    moves = SHIFT_MOVES,
  ) {
    this.energy = cost;
    for (const Kind of moves === SHIFT_MOVES ? [Restaffer, Repricer] : [])
      if (Kind.isNeeded(search.state.problem)) this.largeMoves.push({ move: new Kind(search), dueIn: 0 });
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
    for (const large of this.largeMoves) {
      if ((large.dueIn -= taken) > 0) continue;
      this.energy += large.move.attempt(this.temperature * drawHeat(this.search.random));
      const spent = large.move.takeSteps();
      large.dueIn = spent / LARGE_SHARE;
      taken += spent;
    }
    return taken;
  }

  protected attempt(moves: readonly Move[], slot: Slot): void {
    const { search } = this;
    const { random, proposal, evaluator } = search;
    proposal.reset();
    search.allowance = this.temperature * drawHeat(random) + ROUNDING;
    if (!moves[random.below(moves.length)](search, slot) || !complete(search)) return;
    if (!evaluator.assess(search.allowance) || evaluator.harms) return;
    evaluator.commit();
    this.energy += evaluator.costChange;
  }
}
