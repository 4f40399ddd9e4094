import { clamp } from '../../../../model/arithmetic.js';
import type { JobIndex, Period } from '../../../../model/units.js';
import { BREAK } from '../../../../problem/roster.js';
import { NO_SHIFT, type Slot } from '../../../score/shift-table.js';
import type { Search } from '../../search.js';
import type { TaskBoard } from '../../task-board.js';
import { drawQualified, slotAround } from '../draw.js';

const PEOPLE_TRIED = 8;

/**
 * Gives a task a place, or another one: with somebody who is at work then, or in a shift that is stretched or added for it.
 *
 * Tasks in its way are pushed out, so an undone task can trade places with one that is easier to place.
 */
export function placeTask(search: Search, slot: Slot): boolean {
  const { shifts, state, random, proposal } = search;
  const board = state.board as TaskBoard;
  const index = drawTask(search, board, slot);
  const job = board.first + index;
  const { earliest, latest, length } = board.tasks[index];
  if (state.qualified[job].length === 0) return false;

  let from = random.between(earliest, latest);
  let target = NO_SHIFT;
  for (let tries = random.between(1, PEOPLE_TRIED); tries > 0; tries--) {
    target = slotAround(search, drawQualified(search, job), from);
    if (shifts.start(target) <= latest && shifts.end(target) >= earliest + length) break;
  }
  if (!shifts.isOff(target) && !shifts.isMovable(target)) return false;
  if (!shifts.isOff(target)) from = clamp(drawStart(search, target, from, length), earliest, latest);

  const holder = board.holders[index];
  if (holder !== NO_SHIFT && holder !== target && !proposal.replace(holder, without(search, holder, job))) return false;
  return proposal.replace(
    target,
    shifts.isOff(target)
      ? around(search, target, job, from, from + length)
      : within(search, target, job, from, from + length),
  );
}

/** Mostly one that is undone, or one of the slot's own. */
function drawTask({ shifts, random }: Search, { holders, first }: TaskBoard, slot: Slot): number {
  const own = shifts.isOff(slot) ? BREAK : shifts.job(slot, random.below(shifts.blocks(slot)));
  if (own >= first) return own - first;
  let task = random.below(holders.length);
  for (let left = 32; left > 0 && holders[task] !== NO_SHIFT; left--) task = task + 1 === holders.length ? 0 : task + 1;
  return task;
}

/** Mostly against the edge of a block, since a task elsewhere tends to leave a piece too short. */
function drawStart({ shifts, random }: Search, slot: Slot, from: Period, length: Period): Period {
  const block = shifts.blockAt(slot, from);
  const kind = random.below(5);
  if (kind < 2) return shifts.blockStart(slot, block + (random.below(4) === 0 ? 1 : 0));
  return kind < 4 ? shifts.blockEnd(slot, block) - length : from;
}

/** A job for time that a task leaves: mostly the nearest in the shift. */
function fillerFor({ shifts, state, random }: Search, slot: Slot, block: number): JobIndex {
  const { jobs } = state.employees[shifts.employee(slot)];
  const near = block + (random.coin() ? 1 : -1);
  const job = near >= 0 && near < shifts.blocks(slot) ? shifts.job(slot, near) : BREAK;
  return job !== BREAK && job < state.problem.jobs.length ? job : (random.pick(jobs) ?? BREAK);
}

function without(search: Search, slot: Slot, task: JobIndex): Slot {
  const { shifts, proposal } = search;
  const draft = proposal.draft(shifts.employee(slot), shifts.start(slot));
  for (let block = 0; block < shifts.blocks(slot); block++) {
    const job = shifts.job(slot, block);
    shifts.append(draft, job === task ? fillerFor(search, slot, block) : job, shifts.blockEnd(slot, block));
  }
  return draft;
}

/** The shift with the task laid over it. It grows to reach the task, and half the time its far end gives way. */
function within(search: Search, slot: Slot, task: JobIndex, from: Period, to: Period): Slot {
  const { shifts, state, random, proposal } = search;
  const slides = random.bits() & 1;
  const start = Math.min(from, shifts.start(slot) + slides * Math.max(0, to - shifts.end(slot)));
  const end = Math.max(to, shifts.end(slot) - slides * Math.max(0, shifts.start(slot) - from));
  const draft = proposal.draft(shifts.employee(slot), start);
  const last = shifts.blocks(slot) - 1;
  for (let block = 0; block <= last; block++) {
    const blockEnd = block === last ? end : Math.min(end, shifts.blockEnd(slot, block));
    const isCut = shifts.blockStart(slot, block) < to && shifts.blockEnd(slot, block) > from;
    let job = shifts.job(slot, block);
    if (job === task || (isCut && (job === BREAK || job >= state.problem.jobs.length)))
      job = fillerFor(search, slot, block);
    if (shifts.end(draft) < to && blockEnd > from) {
      shifts.append(draft, job, from);
      shifts.append(draft, task, to);
    }
    shifts.append(draft, job, blockEnd);
  }
  return draft;
}

function around(
  { shifts, state, random, proposal }: Search,
  slot: Slot,
  task: JobIndex,
  from: Period,
  to: Period,
): Slot {
  const employee = shifts.employee(slot);
  const { minLength, maxLength } = state.shapes[employee];
  const job = random.pick(state.employees[employee].jobs);
  const spare =
    job === undefined
      ? 0
      : Math.max(0, (random.coin() ? minLength : random.between(minLength, maxLength)) - (to - from));
  const start = from - (random.coin() ? spare * (random.bits() & 1) : random.below(spare + 1));
  const draft = proposal.draft(employee, start);
  shifts.append(draft, job, from);
  shifts.append(draft, task, to);
  shifts.append(draft, job, start + spare + to - from);
  return draft;
}
