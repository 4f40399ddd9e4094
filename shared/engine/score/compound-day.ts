import type { EmployeeIndex, JobIndex, Period } from '../../model/units.js';
import { dayOff, type DayView, firstStart, joinViews, lastEnd } from '../../problem/day-view.js';
import type { Grid, Pin, Problem, ProblemEmployee, ShiftShape } from '../../problem/problem.js';
import { BREAK, forEachBlock, outlineOf, type Roster, shiftsIn, spanKey } from '../../problem/roster.js';
import { gapOfOutline, paidOfOutline, sealShift } from './paid-time.js';
import type { ShiftTable, Slot } from './shift-table.js';

/** A day with several shifts, or with a standby. Its slot looks like a pinned shift's, so only pricing changes it. */
export interface CompoundDay {
  /** None where it is pinned. */
  blocks: Roster;
  view: DayView;
}

export const isStandby = ({ special }: ShiftShape, start: Period, end: Period): boolean =>
  special?.get(spanKey(start, end - start))?.isStandby ?? false;

function viewOfPin(grid: Grid, { start, end, paid, gap = 0, isStandby = false }: Pin): DayView {
  return Object.assign(dayOff(grid, grid.dayOfPeriod[start]).show(grid, start, end, paid), {
    isPinned: true,
    isStandby,
    gap: gap * grid.periodMinutes,
  });
}

/** One shift as a pin would have it. */
export function pinOf(shape: ShiftShape, shift: Roster): Pin {
  const [start, end, outline] = [shift[2], shift[shift.length - 1], outlineOf(shift)];
  const blocks = shift.length / 4;
  return {
    start,
    end,
    paid: paidOfOutline(shape, outline, 0, blocks),
    gap: gapOfOutline(shape, outline, 0, blocks),
    isStandby: isStandby(shape, start, end),
  };
}

function viewOfShift({ grid, jobs }: Problem, shape: ShiftShape, shift: Roster): DayView {
  const view = Object.assign(viewOfPin(grid, pinOf(shape, shift)), { isPinned: false });
  const worked = new Set<JobIndex>();
  view.stretches[0] = 0;
  forEachBlock(shift, (_day, job, from, to) => {
    if (job === BREAK) view.stretches[++view.breaks] = 0;
    else view.stretches[view.breaks] += (to - from) * grid.periodMinutes;
    if (job !== BREAK && job < jobs.length) worked.add(job);
  });
  view.jobs = worked.size;
  return view;
}

function place(grid: Grid, shifts: ShiftTable, slot: Slot, day: CompoundDay): void {
  const { view } = day;
  const [start, end, paid] = [firstStart(view), lastEnd(view), view.paid].map(
    (minutes) => minutes / grid.periodMinutes,
  );
  const switches = view.isPinned
    ? 0
    : day.blocks.filter((job, at) => at % 4 === 1 && at > 1 && job !== BREAK && day.blocks[at - 4] !== BREAK).length;
  shifts.pin(slot, start, end, paid);
  shifts.seal(slot, view.day, paid, switches);
  shifts.compounds.set(slot, day);
}

/** Puts a person's pinned shifts into their slots. */
export function placePins(
  { grid }: Problem,
  shifts: ShiftTable,
  index: EmployeeIndex,
  { pinned }: ProblemEmployee,
): void {
  for (const pin of pinned) {
    const day = grid.dayOfPeriod[pin.start];
    const slot = shifts.slot(index, day);
    if (shifts.isOff(slot) && !pin.isStandby) shifts.pin(slot, pin.start, pin.end, pin.paid);
    else
      place(grid, shifts, slot, {
        blocks: [],
        view: joinViews(
          pinned.filter(({ start }) => grid.dayOfPeriod[start] === day).map((one) => viewOfPin(grid, one)),
        ),
      });
  }
}

/** Puts a roster into slots that are empty. */
export function placeRoster(
  problem: Problem,
  shifts: ShiftTable,
  index: EmployeeIndex,
  shape: ShiftShape,
  roster: Roster,
): void {
  for (let first = 0, end = 0; first < roster.length; first = end) {
    const slot = shifts.slot(index, roster[first]);
    let hasSeveral = false;
    for (; roster[end] === roster[first]; end += 4) hasSeveral ||= roster[end + 2] === roster[end + 3];
    if (hasSeveral || isStandby(shape, roster[first + 2], roster[end - 1])) {
      const blocks = roster.slice(first, end);
      place(problem.grid, shifts, slot, {
        blocks,
        view: joinViews(shiftsIn(blocks).map((shift) => viewOfShift(problem, shape, shift))),
      });
      continue;
    }
    shifts.begin(slot, index, roster[first + 2]);
    for (let at = first; at < end; at += 4) shifts.append(slot, roster[at + 1], roster[at + 3]);
    sealShift(shifts, shape, slot, roster[first]);
  }
}
