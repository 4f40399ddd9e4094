/** A cell that says when: a date, a time of day, both, or days of the week. */
import { formatClock, isRealTime } from '../../../model/time/time-text.js';
import { MINUTES_PER_DAY } from '../../../model/units.js';
import type { ReadOptions } from '../../read-options.js';
import { type OutCell, serialToIso } from '../../sheets/sheet.js';
import { clockOfFraction, type ClockTime, readClock } from './clock-times.js';
import { CellFault, type Context } from './conventions.js';
import type { Filled } from './kinds.js';
import { parseWeekdays, type Weekday, weekdayIndex } from './weekdays.js';

export interface When extends Partial<ClockTime> {
  /** As 2027-03-01. */
  date?: string;
  weekdays?: Weekday[];
}

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];

/** Each is followed by nothing, or by a time. */
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))(?:[T\s,]+(.+))?$/i;
const YEAR_LAST = /^(\d\d?)([-/.])\s?(\d\d?)\2\s?(\d{4}|\d\d)(?:[T\s,]+(.+))?$/i;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-\s]*([a-z]{3,9})\.?[-\s,]*(\d{4}|\d\d)(?:[\s,]+(.+))?$/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.?\s+(\d\d?)(?:st|nd|rd|th)?[\s,]+(\d{4})(?:[\s,]+(.+))?$/i;

/** Serial dates from 1954 to 2173. Smaller numbers are times. */
const SERIAL = /^[2-9]\d{4}([.,]\d+)?$/;

export function readWhen(cell: Filled, context: Context): When {
  const text = String(cell).trim();
  if (SERIAL.test(text)) return readSerial(Number(text.replace(',', '.')), context);
  if (/^0[.,]\d+$/.test(text)) return readClock(cell);
  const weekdays = parseWeekdays(text);
  if (weekdays) return { weekdays };
  const [, word = '', rest = text] = /^([a-z]+)\.?[\s,]+(.*)$/i.exec(text) ?? [];
  const weekday = weekdayIndex(word);
  const found = readDate(weekday >= 0 ? rest : text, context);
  if (!found && /[/]|\d{5}|[a-z]{3}.*\d|\d.*[a-z]{3}(?<!utc)|^\d\d?-\d/i.test(text))
    throw new CellFault('is not a date with a year. Write it as 2027-03-01, or name a weekday.');
  if (!found) return readClock(cell);
  const [date, time] = found;
  if (weekday >= 0 && (new Date(date).getUTCDay() + 6) % 7 !== weekday)
    throw new CellFault(`names a weekday that ${date} is not. Correct one of them.`);
  return { date, ...(time === undefined ? {} : readClock(time)) };
}

function readDate(text: string, { conventions }: Context): [date: string, time: string | undefined] | undefined {
  const monthOf = (name: string): number => 1 + MONTHS.findIndex((month) => month.startsWith(name.toLowerCase()));
  let found = YEAR_FIRST.exec(text);
  if (found) return [dateOf(found[1], found[3] ?? found[5], found[4] ?? found[6]), found[7]];
  if ((found = DAY_AND_NAME.exec(text))) return [dateOf(found[3], monthOf(found[2]), found[1]), found[4]];
  if ((found = NAME_AND_DAY.exec(text))) return [dateOf(found[3], monthOf(found[1]), found[2]), found[4]];
  if (!(found = YEAR_LAST.exec(text))) return undefined;
  const [, first, separator, second, year, time] = found;
  const orderOf = (): ReadOptions['dateOrder'] => {
    // No country writes the month first with points.
    if (separator === '.' || Number(first) > 12) return conventions.witness('dateOrder', 'day-first');
    if (Number(second) > 12) return conventions.witness('dateOrder', 'month-first');
    if (Number(first) === Number(second)) return 'day-first';
    return conventions.decide('dateOrder', `may be ${dateOf(year, second, first)} or ${dateOf(year, first, second)}.`);
  };
  return [orderOf() === 'day-first' ? dateOf(year, second, first) : dateOf(year, first, second), time];
}

function dateOf(year: string, month: string | number, day: string): string {
  const date = [year.padStart(4, '20'), ...[month, day].map((part) => String(part).padStart(2, '0'))].join('-');
  if (!isRealTime(date))
    throw new CellFault(`is read as ${date}, which is not in the calendar. Check the month, the day and their order.`);
  return date;
}

function readSerial(serial: number, { conventions, sheet, warnings }: Context): When {
  const system = sheet.dateSystem ?? conventions.given.dateSystem;
  const date = (serialToIso(Math.floor(serial), system ?? 1900) as string).slice(0, 10);
  if (system === undefined) {
    warnings.add(
      `${sheet.name} has serial numbers for dates, which were counted from 1900. If they come from a workbook in Excel's 1904 system, give the setting "Date system" or --date-system.`,
    );
  }
  return Number.isInteger(serial) ? { date } : { date, ...clockOfFraction(serial % 1) };
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

/** As the format writes a time. */
export function timeText(date: string, { clock, suffix = '' }: When): string {
  if (clock === MINUTES_PER_DAY) return `${addDays(date, 1)}T00:00${suffix}`;
  return clock === undefined ? date : `${date}T${formatClock(clock)}${suffix}`;
}

export const timeCell = (time: string): OutCell => ({ time: time.replace('T', ' ') });
