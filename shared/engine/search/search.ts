import type { Random } from '../../model/random.js';
import type { ShiftTable, Slot } from '../score/shift-table.js';
import { MoveEvaluator } from './move-evaluator.js';
import { Proposal } from './proposal.js';
import type { SearchState } from './search-state.js';

/** What every move has to hand. */
export class Search {
  readonly shifts: ShiftTable;
  readonly proposal: Proposal;
  readonly evaluator: MoveEvaluator;
  /** By how much the move in hand may raise the cost. */
  allowance = Infinity;

  constructor(
    readonly state: SearchState,
    readonly random: Random,
  ) {
    this.shifts = state.shifts;
    this.proposal = new Proposal(state, random);
    this.evaluator = new MoveEvaluator(state, this.proposal);
  }
}

/** Fills the search's empty proposal with a change around one slot. Returns false when it finds none that is legal. */
export type Move = (search: Search, slot: Slot) => boolean;
