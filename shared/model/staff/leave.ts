/** Paid leave, shifts that an absence has taken and days outside employment, with what these take off a person's limits. */
import { indices, sum } from '../arithmetic.js';
import type { Absence } from '../company.js';
import type { Limit, Rules } from '../fields/rules.js';
import type { Employee, Range } from '../instance.js';
import type { Calendar } from '../time/calendar.js';
import { type Day, type Minutes, roundDown, TOLERANCE } from '../units.js';
import type { WorkedShift } from '../worked-shift.js';
import type { Bounds } from './contract.js';

/** The part of a paid absence that lies in one day. On a weekend it mostly has no credit. */
export interface LeaveDay extends Absence {
  day: Day;
}

export interface TimeOff {
  leave: LeaveDay[];
  /** Undefined where the contract states no weekly hours. Any day with a credit then counts as a usual one. */
  usualDay: Minutes | undefined;
  /** Published shifts that a later absence has taken. Every minimum counts them as worked. */
  excused: WorkedShift[];
  /** The days of the horizon that lie wholly before or after the employment. */
  daysOutside: Day[];
}

/** A run of days that borders on one of these has no minimum, unless the day is worked. */
export const unboundDays = ({ excused, daysOutside }: TimeOff): Day[] => [
  ...excused.map(({ day }) => day),
  ...daysOutside,
];

const WORKING_DAYS = 5;
/** No window of a limit begins earlier before the horizon, or ends later after it. */
const REACH = { before: 366, after: 7 };

/** Of paid leave, where a contract gives no hint. */
const USUAL_HOURS = 8;

function usualDayOf({ hoursPerWeek, daysPerWeek }: Rules): Minutes | undefined {
  const hours = hoursPerWeek?.min || hoursPerWeek?.max;
  return hours ? (60 * hours) / (daysPerWeek?.max || WORKING_DAYS) : undefined;
}

function weekdaysIn(first: Day, end: Day, calendar: Calendar): number {
  const days = end - first;
  return (
    WORKING_DAYS * Math.floor(days / 7) +
    indices(days % 7).filter((day) => calendar.weekdayOf(first + day) < WORKING_DAYS).length
  );
}

const daysOfSpan = ({ from, to }: TimeWindow, calendar: Calendar): [first: Day, end: Day] => [
  calendar.dayOf(from),
  calendar.dayOf(Math.ceil(to) - 1) + 1,
];

export function absencesOf({ unavailable = [] }: Employee, rules: Rules, calendar: Calendar): Absence[] {
  const total = rules.hoursTotal?.min || rules.hoursTotal?.max;
  const usualDay =
    usualDayOf(rules) ?? 60 * (total ? total / Math.max(1, weekdaysIn(0, calendar.days, calendar)) : USUAL_HOURS);
  return unavailable.map(({ from, to, creditedHours = 0, paid, kind }) => {
    const span = { from: calendar.momentOf(from), to: calendar.momentOf(to) };
    return {
      ...span,
      kind,
      credited: paid ? usualDay * weekdaysIn(...daysOfSpan(span, calendar), calendar) : 60 * creditedHours,
    };
  });
}

export function timeOffOf(
  rules: Rules,
  absences: readonly Absence[],
  { from, to }: TimeWindow,
  calendar: Calendar,
): TimeOff {
  const usualDay = usualDayOf(rules);
  const paid = absences.filter(({ credited }) => credited > 0);
  const isOutside = (day: Day): boolean => calendar.momentAt(day + 1, 0) <= from || calendar.momentAt(day, 0) >= to;
  return {
    leave: paid.flatMap((absence) => spreadOverDays(absence, usualDay, calendar)),
    usualDay,
    excused: [],
    daysOutside: from > 0 || to < calendar.end ? indices(calendar.days).filter(isOutside) : [],
  };
}

/**
 * What days outside the employment take off the minimum of a window of days. Hours, days and shifts shrink as under paid
 * leave. A count that leave does not lower has no minimum there, as in a week that the horizon holds only a part of.
 */
export function lostToEmployment(
  { count, shift, min = 0 }: Limit,
  { daysOutside, usualDay }: TimeOff,
  from: Day,
  to: Day,
  calendar: Calendar,
): number {
  if (daysOutside.length === 0) return 0;
  const outside = indices(to - from)
    .map((index) =>
      calendar.isCyclic ? (((from + index) % calendar.days) + calendar.days) % calendar.days : from + index,
    )
    .filter((day) => daysOutside.includes(day));
  const weekdays = outside.filter((day) => calendar.weekdayOf(day) < WORKING_DAYS).length;
  const left = to - from - outside.length;
  if (outside.length === 0) return 0;
  if (left > 0 && (count === 'days' || count === 'shifts')) return Math.max(weekdays, min - left);
  if (left === 0 || count !== 'hours' || shift !== undefined) return min;
  return usualDay ? (weekdays * usualDay) / 60 : (min * outside.length) / (to - from);
}

/** The credit goes to Monday to Friday, up to a usual day each. The rest goes to the weekend or, without one, to all days. */
function spreadOverDays({ from, to, credited }: Absence, usualDay: Minutes = Infinity, calendar: Calendar): LeaveDay[] {
  const [first, end] = daysOfSpan({ from, to }, calendar);
  const isWeekday = (day: Day): boolean => calendar.weekdayOf(day) < WORKING_DAYS;
  const days = end - first;
  const weekdays = weekdaysIn(first, end, calendar);
  const onWeekday = weekdays > 0 ? Math.min(usualDay, credited / weekdays) : 0;
  const rest = Math.max(0, credited - weekdays * onWeekday);
  const creditOn = (day: Day): Minutes =>
    weekdays === days ? credited / days : isWeekday(day) ? onWeekday : rest / (days - weekdays);

  const [earliest, latest] = calendar.isCyclic ? [0, calendar.days] : [-REACH.before, calendar.days + REACH.after];
  const leave: LeaveDay[] = [];
  for (let day = Math.max(first, earliest); day < Math.min(end, latest); day++) {
    const [midnight, next] = [calendar.momentAt(day, 0), calendar.momentAt(day + 1, 0)];
    leave.push({ day, from: Math.max(from, midnight), to: Math.min(to, next), credited: creditOn(day) });
  }
  return leave;
}

/** A stretch of time. In a cycle, what lies before the horizon is the horizon again. */
export interface TimeWindow {
  from: Minutes;
  to: Minutes;
}

/** How often a span lies in a window. It is a fraction only where the horizon begins or ends within a day. */
function shareIn({ from, to }: TimeWindow, window: TimeWindow, { isCyclic, end }: Calendar): number {
  let overlap = 0;
  for (let back = 0; to - back > window.from && (back === 0 || isCyclic); back += end)
    overlap += Math.max(0, Math.min(window.to, to - back) - Math.max(window.from, from - back));
  return overlap / (to - from);
}

export function creditedIn({ leave }: TimeOff, window: TimeWindow, calendar: Calendar): Minutes {
  return sum(leave.map((day) => day.credited * shareIn(day, window, calendar)));
}

/** The excused shifts that start in a window. */
export function excusedIn({ excused }: TimeOff, window: TimeWindow, calendar: Calendar): WorkedShift[] {
  return excused.filter(({ start }) => shareIn({ from: start, to: start + 1 }, window, calendar) > 0);
}

/** Paid leave lowers both ends of a range of hours. An excused shift lowers the minimum, by what its day's leave does not. */
export function hoursAfterLeave(
  { min = 0, max = Infinity }: Range = {},
  timeOff: TimeOff,
  window: TimeWindow,
  calendar: Calendar,
): Bounds {
  const credited = creditedIn(timeOff, window, calendar) / 60;
  const creditOn = (day: Day): Minutes =>
    sum(timeOff.leave.filter((one) => one.day === day).map((one) => one.credited));
  const unpaid =
    sum(excusedIn(timeOff, window, calendar).map(({ day, paid }) => Math.max(0, paid - creditOn(day)))) / 60;
  return { min: Math.max(0, min - credited - unpaid), max: Math.max(0, max - credited) };
}

/** The days, or shifts, by which paid leave lowers a minimum: one for each whole usual day of credit, on days without an excused shift. */
export function daysOfLeave(
  { leave: all, usualDay, excused }: TimeOff,
  window: TimeWindow,
  calendar: Calendar,
): number {
  const leave = all.filter(({ day }) => !excused.some((shift) => shift.day === day));
  const daysOf = ({ credited }: LeaveDay): number => (usualDay ? credited / usualDay : Number(credited > TOLERANCE));
  return roundDown(sum(leave.map((day) => daysOf(day) * shareIn(day, window, calendar))));
}
