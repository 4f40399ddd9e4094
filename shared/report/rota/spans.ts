/** The days that a rota shows side by side. */
import { indices } from '../../model/arithmetic.js';
import { Calendar, type Week } from '../../model/time/calendar.js';
import type { Day, Minutes } from '../../model/units.js';
import { clockSpan } from '../../model/worked-shift.js';

export interface Span {
  days: Day[];
  /** The calendar weeks that they touch. */
  weeks: Week[];
  title: string;
}

/** A horizon of so many days stays in one piece, on whichever weekday it begins. */
const MOST_DAYS_TOGETHER = 8;

const formatOf = (parts: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat('en-GB', { ...parts, timeZone: 'UTC' });
const [SHORT, LONG] = [
  formatOf({ day: 'numeric', month: 'short' }),
  formatOf({ day: 'numeric', month: 'long', year: 'numeric' }),
];

export const weekdayName = (calendar: Calendar, day: Day): string => calendar.labelOf(day).slice(0, 3);
export const shortDate = (calendar: Calendar, day: Day): string => SHORT.format(new Date(calendar.dateOf(day)));

/** "Mon 1 Mar". */
export const dayName = (calendar: Calendar, day: Day): string =>
  `${weekdayName(calendar, day)} ${shortDate(calendar, day)}`;

export const titleOfDays = (calendar: Calendar, first: Day, last: Day): string =>
  LONG.formatRange(new Date(calendar.dateOf(first)), new Date(calendar.dateOf(last)));

export function spansOf(calendar: Calendar): Span[] {
  const groups = calendar.days <= MOST_DAYS_TOGETHER ? [calendar.weeks] : calendar.weeks.map((week) => [week]);
  return groups.map((weeks) => {
    const first = Math.max(0, weeks[0].firstDay);
    const end = Math.min(calendar.days, weeks[weeks.length - 1].firstDay + 7);
    return {
      weeks,
      days: indices(end - first).map((day) => first + day),
      title: titleOfDays(calendar, first, end - 1),
    };
  });
}

export const timesOf = (calendar: Calendar, from: Minutes, to: Minutes): string =>
  clockSpan(calendar, from, to).replace('-', '–');
