import { indexOfSmallest, largest, sum } from '../model/arithmetic.js';
import type { Person } from '../model/person.js';
import { breakStartsIn, type PeriodRange, windowsIn } from '../model/staff/break-starts.js';
import { breaksDue, isWithin } from '../model/staff/contract.js';
import { breaksFit, lengthRange, periodRange, stretchesIn } from '../model/staff/shift-lengths.js';
import { hasStandby, isSoft, type PersonRules } from '../model/staff/terms.js';
import type { Calendar } from '../model/time/calendar.js';
import { type NamedShift, spanOn } from '../model/time/named-shifts.js';
import { parseWindow, windowHolds } from '../model/time/time-text.js';
import { type Minutes, type Period, roundUp, UNLIMITED } from '../model/units.js';
import { spanKey } from './grid.js';
import type { ShiftShape } from './problem.js';
import { stepOf } from './step.js';

/** Pricing tries every sequence of free shifts in a day if there are at most this many, and otherwise a sample. */
const MOST_SEQUENCES = 4000;

/** Equal for two sets of rules that give the same shape. */
export function shapeKey({ rules, temp }: Person): string {
  const { shifts, shiftHours, startWindows, breaks, stretchHours, jobsPerShift, splitGapHours, breakWindow, soft } =
    rules;
  return JSON.stringify([
    shifts,
    shiftHours,
    startWindows,
    breaks,
    stretchHours,
    jobsPerShift,
    splitGapHours,
    breakWindow,
    soft,
    rules.shiftsPerDay,
    rules.stepMinutes,
    temp?.daysOut,
  ]);
}

export function compileShape({ rules, namedShifts, temp }: Person, calendar: Calendar): ShiftShape {
  const { periodMinutes } = calendar;
  const windows = rules.startWindows?.map(parseWindow);
  const mayStartAt = (clock: Minutes): boolean =>
    clock % (rules.stepMinutes ?? 1) === 0 && (windows?.some((window) => windowHolds(window, clock)) ?? true);
  const step = stepOf(rules.stepMinutes, calendar).periods;
  const lengthsAt = namedShifts && namedLengths(namedShifts, rules, mayStartAt, calendar);
  const special = rules.specialShifts && specialSpans(rules, calendar);
  const named =
    lengthsAt?.flatMap((lengths, start) =>
      lengths.filter((length) => special?.get(spanKey(start, length))?.standby === undefined),
    ) ?? [];
  const [minLength, longest] = lengthsAt
    ? [named[indexOfSmallest(named)] ?? 1, largest(named)]
    : lengthRange(rules, periodMinutes);
  const [minGap, maxGap] = rules.splitGapHours ? periodRange(rules.splitGapHours, 60 / periodMinutes) : [1, 0];
  const maySkipBreaks = isSoft(rules, 'breaks');
  const irregular = maySkipBreaks || minGap <= maxGap ? { maySkipBreaks, minGap, maxGap, maxWork: longest } : undefined;
  const maxLength = Math.min(largest(lengthsAt?.flat() ?? [], longest + maxGap), calendar.latestEnd);
  const usualStretch = periodRange(rules.stretchHours, 60 / periodMinutes);
  const stretches: PeriodRange[] = [];
  const [breakWindows, breakStarts]: PeriodRange[][][] = [[], []];

  const breaks: Period[][] = [];
  const paid = new Int32Array(maxLength + 1);
  for (let length = 0; length <= maxLength; length++) {
    const due = breaksDue(rules, length * periodMinutes);
    breaks.push(due.map((rule) => roundUp(rule.minutes / periodMinutes)));
    const hasDrifted = rules.drifts?.some(({ start, end }) => end - start === length * periodMinutes);
    const stretch = stretchesIn(rules, length, periodMinutes, hasDrifted);
    stretches.push(stretch ?? usualStretch);
    const starts = stretch && breakStartsIn(rules, length, periodMinutes, stretch);
    breakWindows.push(windowsIn(rules, length, periodMinutes));
    breakStarts.push(starts ?? []);
    if (length < minLength || length > longest || length % step !== 0 || !starts) continue;
    paid[length] = length - sum(due.map((rule) => (rule.paid ? 0 : rule.minutes / periodMinutes)));
  }

  const starts = new Uint8Array(calendar.periods).map((_, period) => {
    if (temp?.daysOut.includes(calendar.dayOf(period * periodMinutes))) return 0;
    const clock = calendar.clockOf(period * periodMinutes);
    return Number(lengthsAt ? lengthsAt[period].length > 0 : mayStartAt(clock));
  });
  const shiftsPerDay =
    rules.shiftsPerDay && twoFitInADay(starts, (start) => Math.min(...(lengthsAt?.[start] ?? [minLength])), calendar)
      ? rules.shiftsPerDay
      : 1;
  const startsByDay = new Int32Array(calendar.days);
  starts.forEach(
    (isStart, period) => isStart && shiftsPerDay > 1 && startsByDay[calendar.dayOf(period * periodMinutes)]++,
  );
  const singles = largest(startsByDay) * (1 + longest - minLength) * (maySkipBreaks ? 2 : 1);
  const mayBeLonger = !lengthsAt && rules.shiftHours?.max === undefined && longest < calendar.latestEnd;
  return {
    special,
    shiftsPerDay,
    hasCompoundDays: shiftsPerDay > 1 || hasStandby(rules),
    minLength,
    maxLength,
    step,
    lengthsAt,
    mayBeLonger,
    isCapped: mayBeLonger || (!lengthsAt && singles ** shiftsPerDay > MOST_SEQUENCES),
    irregular,
    breakWindows,
    breakStarts,
    starts,
    breaks,
    paid,
    stretches,
    maxJobs: rules.jobsPerShift ?? UNLIMITED,
  };
}

/** Whether some shift can end before another of its day starts. */
function twoFitInADay(starts: Uint8Array, shortestFrom: (start: Period) => Period, calendar: Calendar): boolean {
  const firstEnds = new Array<Period>(calendar.days).fill(UNLIMITED);
  return starts.some((isStart, period) => {
    if (!isStart) return false;
    const day = calendar.dayOf(period * calendar.periodMinutes);
    firstEnds[day] = Math.min(firstEnds[day], period + shortestFrom(period));
    return firstEnds[day] <= period;
  });
}

function namedLengths(
  namedShifts: readonly NamedShift[],
  rules: PersonRules,
  mayStartAt: (clock: Minutes) => boolean,
  calendar: Calendar,
): Period[][] {
  const none: Period[] = [];
  const lengthsAt = new Array<Period[]>(calendar.periods).fill(none);
  for (let day = 0; day < calendar.days; day++) {
    for (const named of namedShifts) {
      const [start, end] = spanOn(calendar, named, day).map((moment) => moment / calendar.periodMinutes);
      const isInside =
        Number.isInteger(start) &&
        Number.isInteger(end) &&
        start >= 0 &&
        start < Math.min(end, calendar.periods) &&
        end <= calendar.latestEnd;
      const minutes = (end - start) * calendar.periodMinutes;
      const hasDrifted = minutes !== named.to - named.from;
      // A length may be allowed only because a change of the clocks gives it to some shift. Other shifts of that length
      // must still fit their breaks.
      const fits =
        hasDrifted ||
        !rules.drifts ||
        rules.splitGapHours !== undefined ||
        isSoft(rules, 'breaks') ||
        breaksFit(rules, end - start, calendar.periodMinutes);
      const hasForm =
        fits &&
        [minutes, named.to - named.from].some((length) => isWithin(length / 60, rules.shiftHours)) &&
        mayStartAt(calendar.clockOf(start * calendar.periodMinutes));
      if (isInside && (named.standby || hasForm)) lengthsAt[start] = [...lengthsAt[start], (end - start) | 0];
    }
  }
  return lengthsAt;
}

function specialSpans(rules: PersonRules, calendar: Calendar): ShiftShape['special'] {
  const special: ShiftShape['special'] = new Map();
  for (const named of rules.specialShifts?.toReversed() ?? []) {
    for (let day = 0; day < calendar.days; day++) {
      const [start, end] = spanOn(calendar, named, day).map((moment) => moment / calendar.periodMinutes);
      const paid =
        named.paidHours === undefined ? end - start : Math.round((60 * named.paidHours) / calendar.periodMinutes);
      special.set(spanKey(start, end - start), { paid, standby: named.standby ? named.id : undefined });
    }
  }
  return special;
}

/** The most periods that a day's shifts may be paid for. */
export const longestDayOf = ({ shiftsPerDay, maxLength, special }: ShiftShape): Period =>
  shiftsPerDay *
  largest(
    [...(special?.values() ?? [])].map(({ paid }) => paid),
    maxLength,
  );
