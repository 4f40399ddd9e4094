/** Every move, and how often the search tries it. */
import type { Problem } from '../../../problem/problem.js';
import type { Move } from '../search.js';
import { taskShareOf } from '../tasks/task-share.js';
import { changeJob } from './alone/change-job.js';
import { closeEdge } from './alone/close-edge.js';
import { dropShift } from './alone/drop-shift.js';
import { fillGap } from './alone/fill-gap.js';
import { flipRun } from './alone/flip-run.js';
import { moveBoundary } from './alone/move-boundary.js';
import { moveBreak } from './alone/move-break.js';
import { moveDay } from './alone/move-day.js';
import { newShift } from './alone/new-shift.js';
import { resize } from './alone/resize.js';
import { slide } from './alone/slide.js';
import { splitShift } from './alone/split-shift.js';
import { adoptTimes, repeatTimes, retimeAll } from './alone/steady-times.js';
import { backfill } from './together/backfill.js';
import { handOver } from './together/hand-over.js';
import { placeTask } from './together/place-task.js';
import { restoreShift } from './together/restore-shift.js';
import { standIn } from './together/stand-in.js';
import { swapShifts } from './together/swap-shifts.js';
import { swapStretch } from './together/swap-stretch.js';
import { swapTails } from './together/swap-tails.js';
import { tradeAllWeek } from './together/trade-all-week.js';
import { tradeForHabit } from './together/trade-for-habit.js';

type Weighted = [move: Move, weight: number];

/** Each move as many times as its weight, so that drawing one is a single look-up. */
const repeated = (moves: Weighted[]): Move[] => moves.flatMap(([move, weight]) => new Array<Move>(weight).fill(move));

const ALONE: Weighted[] = [
  [closeEdge, 20],
  [resize, 24],
  [slide, 4],
  [moveBoundary, 8],
  [moveBreak, 2],
  [changeJob, 10],
  [fillGap, 14],
  [newShift, 9],
  [moveDay, 4],
  [dropShift, 8],
  [flipRun, 1],
];

/** For a slot that holds a shift. */
export const SHIFT_MOVES = repeated([...ALONE, [swapShifts, 24], [swapTails, 32], [swapStretch, 26], [handOver, 10]]);
/** The moves of `SHIFT_MOVES` that change one person only. */
export const SOLO_MOVES = repeated(ALONE);
/** Moves that change the jobs within shifts, and keep their times. */
export const JOB_MOVES = repeated([
  [(search, slot) => closeEdge(search, slot, true), 6],
  [(search, slot) => fillGap(search, slot, true), 12],
  [changeJob, 10],
  [moveBoundary, 8],
  [swapStretch, 26],
]);
/** For named shifts, whose ends cannot move a little. */
export const NAMED_SHIFT_MOVES = repeated([
  [newShift, 6],
  [changeJob, 4],
  [moveDay, 4],
  [dropShift, 1],
  [flipRun, 1],
  [moveBoundary, 1],
  [moveBreak, 1],
  [standIn, 6],
  [backfill, 6],
  [swapShifts, 12],
  [swapStretch, 2],
]);

/** For preferences, where cover mostly stays as it is and work changes hands. */
export const PREFERENCE_MOVES = repeated([
  ...ALONE,
  [swapShifts, 44],
  [swapTails, 21],
  [swapStretch, 22],
  [handOver, 4],
]);

/** For a steadier rota, and those of them that leave cover as it is. */
const TRADES: Weighted[] = [
  [tradeForHabit, 24],
  [tradeAllWeek, 6],
  [swapShifts, 8],
  [swapTails, 4],
  [swapStretch, 2],
  [handOver, 2],
];
export const STEADY_TRADES = repeated(TRADES);
export const STEADY_MOVES = repeated([
  ...TRADES,
  [adoptTimes, 8],
  [retimeAll, 2],
  [slide, 1],
  [resize, 1],
  [changeJob, 2],
  [moveDay, 2],
  [dropShift, 1],
]);

/** For preferences among which are steady times. */
export const STEADY_PREFERENCE_MOVES = [...PREFERENCE_MOVES, ...STEADY_MOVES, ...STEADY_MOVES, ...STEADY_MOVES];

export const DAY_OFF_MOVES = repeated([
  [newShift, 3],
  [flipRun, 1],
]);

/** A list of moves with those that only some problems need. */
export function withSpecialMoves(moves: readonly Move[], problem: Problem): readonly Move[] {
  const { changes, shapes, employees } = problem;
  const steady = employees.filter(({ tables }) => tables.sets.length > 0).length / Math.max(1, employees.length);
  const share = (part: number): number => Math.ceil(part * moves.length);
  return [
    ...moves,
    ...repeated([
      [placeTask, share(Math.min(0.25, 2 * taskShareOf(problem)))],
      [restoreShift, changes ? share(0.1) : 0],
      [repeatTimes, share(0.2 * steady)],
      [retimeAll, share(0.2 * steady)],
      [splitShift, shapes.some(({ irregular }) => irregular?.maxGap) ? share(0.15) : 0],
    ]),
  ];
}
