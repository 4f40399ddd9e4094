import { largest } from '../arithmetic.js';
import type { Horizon } from '../instance.js';
import { type Day, type Minutes, MINUTES_PER_DAY, type Period, roundDown, roundUp, WEEKDAYS } from '../units.js';
import { epochMinutes, formatClock, hasOffset } from './time-text.js';
import { TimeZone } from './time-zone.js';

export interface TimeWindow {
  from: Minutes;
  to: Minutes;
}

/** A calendar week that the horizon touches. It may begin before the horizon and end after it. */
export interface Week {
  firstDay: Day;
  from: Minutes;
  to: Minutes;
  /** Whether the horizon holds all of it. */
  whole: boolean;
}

/** Clock times within a day. An end above 24 hours lies on the next one. */
export interface ClockSpan {
  from: Minutes;
  to: Minutes;
}

/** 1 January 1970 was a Thursday. */
const FIRST_WEEKDAY = 3;

/** The horizon's days, weeks and periods. Moments are elapsed minutes from its start, so clock changes cost nothing. */
export class Calendar {
  readonly periodMinutes: Minutes;
  readonly end: Minutes;
  readonly periods: Period;
  /** The horizon's end plus its overhang. */
  readonly latestEnd: Period;
  /** Calendar days touched: one more than `horizon.days` when the start is not at midnight. */
  readonly days: number;
  readonly weeks: Week[] = [];
  readonly isCyclic: boolean;

  private readonly zone: TimeZone;
  private readonly origin: number;
  private readonly firstDate: number;
  private readonly parsed = new Map<string, Minutes>();
  private readonly edges = new Map<string, Minutes>();
  private readonly stamps = new Map<Minutes, string>();
  private readonly dates = new Map<Day, string>();

  /** Where the horizon states no overhang, it has what the named shifts need. */
  constructor(horizon: Horizon & { offsets?: readonly string[] }, namedShifts: readonly ClockSpan[] = []) {
    const start = epochMinutes(horizon.start);
    this.zone = new TimeZone(horizon.timeZone ?? 'UTC', horizon.offsets);
    this.origin = this.zone.instantOf(start);
    this.firstDate = Math.floor(this.readingAt(0) / MINUTES_PER_DAY);
    this.periodMinutes = horizon.periodMinutes;
    this.isCyclic = horizon.cyclic ?? false;
    this.end = this.zone.instantOf(start + horizon.days * MINUTES_PER_DAY) - this.origin;
    this.periods = roundDown(this.end / this.periodMinutes);
    this.days = this.dayOf(this.end - this.periodMinutes) + 1;
    const overhangHours = horizon.overhangHours ?? (this.isCyclic ? 24 : undefined);
    this.latestEnd =
      overhangHours === undefined
        ? this.endOfLast(namedShifts)
        : this.periods + roundDown((overhangHours * 60) / this.periodMinutes);

    const daysIntoWeek = (this.weekdayOf(0) + 7 - WEEKDAYS.indexOf(horizon.weekStart ?? 'monday')) % 7;
    for (let firstDay = 0 - daysIntoWeek; firstDay < this.days; firstDay += 7) {
      const [from, to] = [this.momentAt(firstDay, 0), this.momentAt(firstDay + 7, 0)];
      this.weeks.push({ firstDay, from, to, whole: from >= 0 && to <= this.end });
    }
  }

  /** The period by which the horizon is over, and so is each of these shifts that starts inside it. */
  endOfLast(shifts: readonly ClockSpan[]): Period {
    const ends = [this.days - 2, this.days - 1].flatMap((day) =>
      shifts.filter(({ from }) => this.momentAt(day, from) < this.end).map(({ to }) => this.momentAt(day, to)),
    );
    return roundUp(largest(ends, this.end) / this.periodMinutes);
  }

  /** The calendar months that the horizon touches, each up to the first day of the next. */
  months(): (Week & { endDay: Day })[] {
    const months = [];
    for (let firstDay = 1 - Number(this.dateOf(0).slice(8)), endDay; firstDay < this.days; firstDay = endDay) {
      endDay = firstDay + 33 - Number(this.dateOf(firstDay + 32).slice(8));
      const [from, to] = [this.momentAt(firstDay, 0), this.momentAt(endDay, 0)];
      months.push({ firstDay, endDay, from, to, whole: from >= 0 && to <= this.end });
    }
    return months;
  }

  /** When the horizon ends, in milliseconds since 1970. */
  endsAt(): number {
    return (this.origin + this.end) * 60_000;
  }

  span(): { from: string; to: string } {
    return { from: this.stamp(0), to: this.stamp(this.end) };
  }

  momentOf(time: string): Minutes {
    let moment = this.parsed.get(time);
    if (moment === undefined) {
      const minutes = epochMinutes(time);
      moment = (hasOffset(time) ? minutes : this.zone.instantOf(minutes)) - this.origin;
      this.parsed.set(time, moment);
    }
    return moment;
  }

  /** An end at 23:59 is midnight. */
  endOf(time: string): Minutes {
    const moment = this.edgeOf(time);
    return time.includes('T23:59') ? Math.floor(moment) + 1 : moment;
  }

  /** It is empty if the clocks skip all of it. */
  windowOf({ from, to }: { from: string; to: string }): TimeWindow {
    return { from: this.edgeOf(from), to: this.endOf(to) };
  }

  /** As `momentAt`, but a time that the clocks skip is the moment at which they do. */
  edgeAt(day: Day, clock: Minutes): Minutes {
    const reading = (this.firstDate + day) * MINUTES_PER_DAY + clock;
    return this.backToChange(this.momentAt(day, clock), reading);
  }

  /** The moment at which the local clock shows `clock` on `day`. */
  momentAt(day: Day, clock: Minutes): Minutes {
    return this.zone.instantOf((this.firstDate + day) * MINUTES_PER_DAY + clock) - this.origin;
  }

  dayOf(moment: Minutes): Day {
    return Math.floor(this.readingAt(moment) / MINUTES_PER_DAY) - this.firstDate;
  }

  clockOf(moment: Minutes): Minutes {
    const reading = this.readingAt(moment);
    return reading - Math.floor(reading / MINUTES_PER_DAY) * MINUTES_PER_DAY;
  }

  /** An index into `weeks`; negative before the first. */
  weekOf(day: Day): number {
    return Math.floor((day - this.weeks[0].firstDay) / 7);
  }

  /** 0 is Monday. */
  weekdayOf(day: Day): number {
    return (((this.firstDate + day + FIRST_WEEKDAY) % 7) + 7) % 7;
  }

  dateOf(day: Day): string {
    let date = this.dates.get(day);
    if (date === undefined) {
      date = new Date((this.firstDate + day) * MINUTES_PER_DAY * 60_000).toISOString().slice(0, 10);
      this.dates.set(day, date);
    }
    return date;
  }

  /** "Mon 2027-01-04". */
  labelOf(day: Day): string {
    const weekday = WEEKDAYS[this.weekdayOf(day)];
    return `${weekday[0].toUpperCase()}${weekday.slice(1, 3)} ${this.dateOf(day)}`;
  }

  /** Local time without an offset, such as `2027-01-04T08:00`. */
  localTime(moment: Minutes): string {
    return `${this.dateOf(this.dayOf(moment))}T${formatClock(this.clockOf(moment))}`;
  }

  /** Local time with its offset, which stays unambiguous when the clocks go back. */
  stamp(moment: Minutes): string {
    let stamp = this.stamps.get(moment);
    if (stamp === undefined) {
      const offset = this.zone.offsetAt(this.origin + moment);
      stamp = `${this.localTime(moment)}${offset < 0 ? '-' : '+'}${formatClock(Math.abs(offset))}`;
      this.stamps.set(moment, stamp);
    }
    return stamp;
  }

  /** Local time, with its offset only in the hour that the clocks repeat. */
  plainTime(moment: Minutes): string {
    const local = this.stamp(moment).slice(0, 16);
    return this.momentOf(local) === moment ? local : this.stamp(moment);
  }

  private edgeOf(time: string): Minutes {
    let edge = this.edges.get(time);
    if (edge === undefined) {
      edge = hasOffset(time) ? this.momentOf(time) : this.backToChange(this.momentOf(time), epochMinutes(time));
      this.edges.set(time, edge);
    }
    return edge;
  }

  private backToChange(moment: Minutes, reading: number): Minutes {
    while (this.readingAt(moment - 1) >= reading) moment--;
    return moment;
  }

  private readingAt(moment: Minutes): number {
    return this.origin + moment + this.zone.offsetAt(this.origin + moment);
  }
}
