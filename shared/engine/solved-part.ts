import type { Ideal } from '../preferences/ideal.js';
import type { Roster } from '../problem/roster.js';
import { type Score, scoreRosters } from './score/score.js';
import type { SearchState } from './search/search-state.js';

export interface SolvedPart {
  rosters: Roster[];
  /** By employee: how far the roster is from its minimums; 0 when it is legal. */
  unmet: number[];
  score: Score;
  /** By how much it passes its share of the company's limits. */
  over: number;
  /** On the part's own cost, where its method proves one. */
  bound?: number;
  ideals?: (Ideal | undefined)[];
  /** From the second phase: the part's loss, and the price that it ended with. */
  pleased?: { loss: number; price: number };
}

export function solvedPart(state: SearchState): SolvedPart {
  const rosters = state.rosters();
  return { rosters, unmet: [...state.unmet], over: state.over(), score: scoreRosters(state.problem, rosters) };
}
