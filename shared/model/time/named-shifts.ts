import { indices } from '../arithmetic.js';
import { type Day, type Minutes, MINUTES_PER_DAY, WEEKDAYS } from '../units.js';
import type { WorkedShift } from '../worked-shift.js';
import type { Calendar, ClockSpan } from './calendar.js';
import { parseWindow } from './time-text.js';

/** A shift with fixed clock times. Where the clocks change within it, it is shorter or longer. */
export interface NamedShift extends ClockSpan {
  id: string;
  paidHours?: number;
  standby?: boolean;
}

export function namedShiftOf({ hours, ...rest }: Omit<NamedShift, keyof ClockSpan> & { hours: string }): NamedShift {
  const [start, to] = parseWindow(hours);
  const from = start % MINUTES_PER_DAY;
  return { ...rest, from, to: to > from ? to : to + MINUTES_PER_DAY };
}

export function spanOn(calendar: Calendar, { from, to }: ClockSpan, day: Day): [start: Minutes, end: Minutes] {
  return [calendar.momentAt(day, from), calendar.momentAt(day, to)];
}

export function isNamedShift(
  calendar: Calendar,
  named: NamedShift,
  { day, start, end }: Pick<WorkedShift, 'day' | 'start' | 'end'>,
): boolean {
  const [from, to] = spanOn(calendar, named, day);
  return start === from && end === to;
}

/** Whether a day is the date, or one of the weekdays. With neither, every day is. */
export function fallsOn(
  calendar: Calendar,
  { date, days }: { date?: string; days?: readonly string[] },
  day: Day,
): boolean {
  if (date !== undefined) return calendar.dayOf(calendar.momentOf(`${date}T12:00`)) === day;
  return days?.includes(WEEKDAYS[calendar.weekdayOf(day)]) ?? true;
}

/** The days of the horizon on which something falls. */
export function daysOf(calendar: Calendar, item: { date?: string; days?: readonly string[] }): Day[] {
  const days =
    item.date === undefined ? indices(calendar.days) : [calendar.dayOf(calendar.momentOf(`${item.date}T12:00`))];
  return days.filter((day) => day >= 0 && day < calendar.days && fallsOn(calendar, item, day));
}
