import type { Company } from '../model/company.js';
import { isNamedShift } from '../model/time/named-shifts.js';
import type { Day, Minutes, Period } from '../model/units.js';
import type { WorkedShift } from '../model/worked-shift.js';
import type { Grid } from './problem.js';
import { spanKey } from './roster.js';

/** One day of a roster, as the rules' tables read it. Times are minutes. On a day off, only the first five fields hold. */
export class DayView {
  isOn = false;
  /** 0 is Monday. */
  readonly weekday: number;
  /** When the day begins, and when the next one does. */
  readonly midnight: Minutes;
  readonly nextMidnight: Minutes;

  isPinned = false;
  start: Minutes = 0;
  end: Minutes = 0;
  paid: Minutes = 0;
  /** What the clock shows at its start and its end. */
  clock: Minutes = 0;
  endClock: Minutes = 0;
  /** The first named shift that has its times, by its place in the instance; or `UNNAMED`. */
  named = UNNAMED;
  /** The gap of a split shift, or 0. */
  gap: Minutes = 0;
  breaks = 0;

  /** Only for rules that read blocks: the different jobs, and each run of work. Stale runs may lie behind the last. */
  jobs = 0;
  readonly stretches: Minutes[] = [];

  constructor(
    readonly day: Day,
    weekday: number,
    midnight: Minutes,
    nextMidnight: Minutes,
  ) {
    [this.weekday, this.midnight, this.nextMidnight] = [weekday, midnight, nextMidnight];
  }

  /** Shows a shift without a gap or a break. */
  show({ periodMinutes, clocks, named }: Grid, start: Period, end: Period, paid: Period): this {
    this.isOn = true;
    this.start = start * periodMinutes;
    this.end = end * periodMinutes;
    this.paid = paid * periodMinutes;
    this.clock = clocks[start];
    this.endClock = clocks[end];
    this.named = named.size > 0 ? (named.get(spanKey(start, end - start)) ?? UNNAMED) : UNNAMED;
    this.gap = this.breaks = 0;
    return this;
  }
}

export const UNNAMED = -1;

export const dayOff = ({ firstWeekday, midnights }: Grid, day: Day): DayView =>
  new DayView(day, (firstWeekday + day) % 7, midnights[day], midnights[day + 1]);

/** A day with a shift that need not lie on the grid or in the horizon, or without one. */
export function viewOnCalendar({ calendar, namedShifts }: Company, day: Day, shift?: WorkedShift): DayView {
  const view = new DayView(day, calendar.weekdayOf(day), calendar.momentAt(day, 0), calendar.momentAt(day + 1, 0));
  if (!shift) return view;
  const { start, end, paid, gap } = shift;
  const named = [...namedShifts.values()].findIndex((one) => isNamedShift(calendar, one, shift));
  return Object.assign(view, {
    isOn: true,
    start,
    end,
    paid,
    gap,
    named,
    clock: calendar.clockOf(start),
    endClock: calendar.clockOf(end),
  });
}
