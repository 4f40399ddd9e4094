/** The working data of a run. Each key is written by one step of one round, so a step that runs twice does no harm. */
import type { WorkValues } from '../engine/score/prices.js';
import type { Ideal } from '../preferences/ideal.js';
import type { Preferences } from '../preferences/preference-model.js';
import type { Problem } from '../problem/problem.js';
import type { Locks } from '../validate/locks.js';
import type { Draft, WorkMap } from './run.js';
import type { Untouched } from './scope.js';
import type { Key } from './store.js';
import type { WorkItem, WorkResult } from './work-item.js';

export const keys = {
  problem: 'problem' as Key<Problem>,
  untouched: 'untouched' as Key<Untouched>,
  /** Only where the start has any: its locked shifts. */
  locks: 'locks' as Key<Locks>,
  partMaps: (round: number): Key<WorkMap[]> => `round-${round}/parts`,
  item: (round: number, part: number): Key<WorkItem> => `round-${round}/task-${part}`,
  result: (round: number, part: number): Key<WorkResult> => `round-${round}/result-${part}`,
  /** The merged values of work, between the round that seeks them and the one that prices the bound. */
  values: 'values' as Key<WorkValues>,
  /** Only where there are preferences. The first merge adds the ideals, and a cut of the second phase the multipliers. */
  preferences: 'preferences' as Key<Preferences>,
  ideals: 'ideals' as Key<(Ideal | undefined)[]>,
  multipliers: 'multipliers' as Key<number[]>,
  /** The schedule as a round's merge left it. Round -1 has the schedule that the run starts from. */
  draft: (round: number): Key<Draft> => (round < 0 ? 'start' : `round-${round}/draft`),
};
