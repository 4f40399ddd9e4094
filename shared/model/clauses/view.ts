import { indices } from '../arithmetic.js';
import type { Week } from '../time/calendar.js';
import { type Day, type Minutes, MINUTES_PER_DAY } from '../units.js';

/** One day of a roster, in minutes. On a day off only `day` and `isOn` mean anything. */
export class DayView {
  isOn = false;
  isPinned = false;
  start = 0;
  end = 0;
  paid = 0;
  /** What the clock shows at its start and its end. */
  clock = 0;
  endClock = 0;
  /** The gap of a split shift, or 0. */
  gap = 0;
  /** Different jobs, tasks left out. */
  jobs = 0;
  breaks = 0;
  /** The runs of work, one more than the breaks. The list may hold stale ones behind them. */
  stretches: Minutes[] = [];

  constructor(public day: Day) {}
}

/** Names a shift by its clock times. */
export const timesOf = ({ clock, endClock }: Pick<DayView, 'clock' | 'endClock'>): number =>
  clock * MINUTES_PER_DAY + endClock;

/** What clauses know of the calendar. */
export interface Frame {
  days: number;
  /** Of day 0; 0 is Monday. */
  firstWeekday: number;
  weeks: Week[];
  /** The horizon's length, where it repeats. */
  cycle: Minutes | undefined;
  /** What ends before this day has happened, and no hard rule is held against it. */
  firstOpen: Day;
}

const DAY_OFF = new DayView(0);

/** One person's days, with those before the horizon: their history or, in a cycle, the same days again. */
export class RosterView {
  /** The first day that is known. */
  first = 0;
  private readonly days: DayView[];
  private readonly again: DayView[];
  private history: readonly (DayView | undefined)[] = [];

  constructor(readonly frame: Frame) {
    this.days = indices(frame.days).map((day) => new DayView(day));
    this.again = frame.cycle === undefined ? [] : indices(frame.days).map((day) => new DayView(day - frame.days));
  }

  at(day: Day): DayView {
    if (day >= 0) return day < this.days.length ? this.days[day] : DAY_OFF;
    return (day >= this.first && this.history[day - this.first]) || DAY_OFF;
  }

  /** 5 is Saturday. */
  weekdayOf(day: Day): number {
    return (((this.frame.firstWeekday + day) % 7) + 7) % 7;
  }

  /** Call it once the days are filled. `history` has an entry for each day up to the horizon. */
  close(history: readonly (DayView | undefined)[]): void {
    const { cycle } = this.frame;
    this.history = cycle === undefined ? history : this.again;
    this.first = 0 - this.history.length;
    for (let day = 0; cycle !== undefined && day < this.days.length; day++) {
      const from = this.days[day];
      const to = this.again[day];
      to.isOn = from.isOn;
      to.start = from.start - cycle;
      to.end = from.end - cycle;
      to.paid = from.paid;
      to.clock = from.clock;
      to.endClock = from.endClock;
      to.gap = from.gap;
    }
  }
}
