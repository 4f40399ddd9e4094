/** The columns Day, From and To, which between them give one interval, or one for each matching day of the horizon. */
import { indices } from '../../model/arithmetic.js';
import { MOST_DAYS } from '../../model/instance.js';
import type { Calendar } from '../../model/time/calendar.js';
import { formatClock, isNoEnd } from '../../model/time/time-text.js';
import { WEEKDAYS } from '../../model/units.js';
import type { OutCell } from '../sheets/sheet.js';
import { CellFault } from './cells/conventions.js';
import { addDays, timeCell, timeText, type When } from './cells/dates.js';
import { WHEN, WHEN_OR_RANGE } from './cells/kinds.js';
import type { Weekday } from './cells/weekdays.js';
import { column, type Column } from './column.js';
import type { Row } from './table.js';

export interface Interval {
  from: string;
  to: string;
}

export const DAY = column(
  'Day|Date|Days|Weekday|Weekdays|Dates',
  'day',
  WHEN_OR_RANGE,
  'A date, a range of dates, or weekdays such as Mon-Fri, which repeat through the horizon.',
);
export const FROM = column(
  'From|Start|Time|Start time|From time|Begin|Start date|First day|Times|Time slot',
  'from',
  WHEN_OR_RANGE,
  'A time on that day, or a date with or without a time. Leave From and To empty for the whole day.',
);
export const TO = column(
  'To|End|Until|End time|To time|Finish|End date|Last day',
  'to',
  WHEN,
  'A time, or a date with or without one. A time that is not after From is on the next day.',
);
export const INTERVAL_COLUMNS = [DAY, FROM, TO];

/** None where a cell is faulty. `instead` stands in for the row's own cells. Weekdays go on for `daysAfter` past the horizon. */
export function intervalsIn(
  row: Row,
  calendar: Calendar | undefined,
  instead: { day?: When; from?: When; to?: When } = {},
  daysAfter = 0,
): Interval[] {
  const faults = row.table.reading.faultCount;
  const [day, from] = [instead.day ?? row.get(DAY), instead.from ?? row.get(FROM)];
  const to = from?.until ?? instead.to ?? row.get(TO);
  if (row.table.reading.faultCount > faults) return [];
  const wrong = (at: Column, message: string): [] => (row.fault(at, message), []);
  if (from?.until && row.has(TO)) return wrong(TO, 'is filled in, and From holds an end too. Clear one of them.');
  if (day?.date && day.until) return intervalsInRange(row, calendar, day, day.until, { from, to });
  if (from?.weekdays || to?.weekdays)
    return wrong(from?.weekdays ? FROM : TO, 'holds a weekday. Put that in the column Day.');
  if (day && !day.date && !day.weekdays)
    return wrong(DAY, 'holds a time. Give a date or a weekday here, and the time under From.');
  if (!day && !from?.date)
    return wrong(DAY, 'is empty, and From has no date. Give a date, weekdays such as Mon-Fri, or "every day".');
  if (from?.date && day && day.date !== from.date) return wrong(FROM, 'has another date than Day. Clear one of them.');
  const start = from ?? day ?? {};
  if (!to && start.clock && !row.has(TO)) return wrong(TO, 'is empty. Give the time at which it ends.');
  if (!from && to && !to.date && day?.clock === undefined)
    return wrong(FROM, 'is empty. Give the time at which it begins.');
  const dates = day?.weekdays ? datesOn(day.weekdays, calendar, daysAfter) : [from?.date ?? day?.date ?? ''];
  try {
    return dates.map((date) => ({ from: timeText(date, start), to: endOf(date, start, to, row) }));
  } catch (error) {
    if (!(error instanceof CellFault)) throw error;
    return wrong(TO, `${to?.date} ${error.message}`);
  }
}

/** A range of dates holds both its ends. It is one interval or, with times beside it, one on each day. */
function intervalsInRange(
  row: Row,
  calendar: Calendar | undefined,
  first: When,
  last: When,
  times: { from?: When; to?: When },
): Interval[] {
  const [from = '', to = from] = [first.date, last.date];
  const days = 1 + (Date.parse(to) - Date.parse(from)) / 86_400_000;
  const isOpenEnded = isNoEnd(to) && !times.from && !times.to;
  if (days < 1 || (days > MOST_DAYS && !isOpenEnded))
    return (
      row.fault(
        DAY,
        days < 1 ? 'ends before it begins. Check both dates.' : `is longer than ${MOST_DAYS} days. Check both years.`,
      ),
      []
    );
  if (times.from || times.to)
    return indices(days).flatMap((day) => intervalsIn(row, calendar, { ...times, day: { date: addDays(from, day) } }));
  return [{ from: timeText(from, first), to: last.clock === undefined ? addDays(to, 1) : timeText(to, last) }];
}

function endOf(date: string, start: When, to: When | undefined, row: Row): string {
  const { conventions, warnings } = row.table.context;
  if (!to) return addDays(date, 1);
  if (to.clock === undefined) {
    const last = to.date ?? date;
    if (last === date) return (conventions.witness('endDates', 'included'), addDays(date, 1));
    return conventions.decide('endDates', 'may be the last day, or the first one after.') === 'included'
      ? addDays(last, 1)
      : last;
  }
  if (to.date) return timeText(to.date, to);
  const from = start.clock ?? 0;
  if (to.clock > 0 && to.clock < from && from < 13 * 60) {
    warnings.add(
      `${row.placeOf(['to']).place}: ${formatClock(to.clock)} is read as the next morning. For the afternoon, write ${formatClock(to.clock + 720)}.`,
    );
  }
  return timeText(to.clock > from ? date : addDays(date, 1), to);
}

function datesOn(weekdays: readonly Weekday[], calendar: Calendar | undefined, daysAfter: number): string[] {
  if (!calendar) return [];
  return indices(calendar.days + daysAfter).flatMap((day) =>
    weekdays.includes(WEEKDAYS[calendar.weekdayOf(day)]) ? calendar.dateOf(day) : [],
  );
}

/** For Day, From and To, with end dates included. */
export function intervalCells({ from, to }: Interval): OutCell[] {
  const [date, start, end] = [from.slice(0, 10), from.slice(11), to.slice(11)];
  if (start === '' && to === addDays(date, 1)) return [{ time: date }, undefined, undefined];
  const isPlain =
    start.length === 5 &&
    end.length === 5 &&
    start < '24' &&
    end < '24' &&
    (end > start || end === '00:00' || start >= '13');
  if (isPlain && to.slice(0, 10) === (end > start ? date : addDays(date, 1)))
    return [{ time: date }, { time: start }, { time: end }];
  return [undefined, timeCell(from), timeCell(end === '' ? addDays(to, -1) : to)];
}
