import { indexOfSmallest, largest, sum } from '../model/arithmetic.js';
import type { Person } from '../model/company.js';
import type { Rules } from '../model/fields/rules.js';
import { breaksDue, isWithin } from '../model/staff/contract.js';
import { breaksFit, lengthRange, periodRange } from '../model/staff/shift-lengths.js';
import { isSoft } from '../model/staff/terms.js';
import type { Calendar } from '../model/time/calendar.js';
import { type NamedShift, spanOn } from '../model/time/named-shifts.js';
import { parseWindow, windowHolds } from '../model/time/time-text.js';
import { type Period, roundUp, UNLIMITED } from '../model/units.js';
import type { ShiftShape } from './problem.js';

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
    temp?.daysOut,
  ]);
}

export function compileShape({ rules, namedShifts, temp }: Person, calendar: Calendar): ShiftShape {
  const { periodMinutes } = calendar;
  const lengthsAt = namedShifts && namedLengths(namedShifts, rules, calendar);
  const named = lengthsAt?.flat() ?? [];
  const [minLength, longest] = lengthsAt
    ? [named[indexOfSmallest(named)] ?? 1, largest(named)]
    : lengthRange(rules, periodMinutes);
  const [minGap, maxGap] = rules.splitGapHours ? periodRange(rules.splitGapHours, 60 / periodMinutes) : [1, 0];
  const maySkipBreaks = isSoft(rules, 'breaks');
  const irregular = maySkipBreaks || minGap <= maxGap ? { maySkipBreaks, minGap, maxGap, maxWork: longest } : undefined;
  const maxLength = Math.min(longest + maxGap, calendar.latestEnd);
  const [minStretch, maxStretch] = periodRange(rules.stretchHours, 60 / periodMinutes);

  const breaks: Period[][] = [];
  const paid = new Int32Array(maxLength + 1);
  for (let length = 0; length <= maxLength; length++) {
    const due = breaksDue(rules, length * periodMinutes);
    breaks.push(due.map((rule) => roundUp(rule.minutes / periodMinutes)));
    if (length < minLength || length > longest || !breaksFit(rules, length, periodMinutes)) continue;
    paid[length] = length - sum(due.map((rule) => (rule.paid ? 0 : rule.minutes / periodMinutes)));
  }

  const windows = rules.startWindows?.map(parseWindow);
  const starts = new Uint8Array(calendar.periods).map((_, period) => {
    if (temp?.daysOut.includes(calendar.dayOf(period * periodMinutes))) return 0;
    const clock = calendar.clockOf(period * periodMinutes);
    return Number(lengthsAt?.[period].length !== 0 && (windows?.some((window) => windowHolds(window, clock)) ?? true));
  });
  return {
    minLength,
    maxLength,
    lengthsAt,
    isCapped: !lengthsAt && rules.shiftHours?.max === undefined && longest < calendar.latestEnd,
    irregular,
    firstBreak: periodRange(rules.breakWindow, 60 / periodMinutes),
    starts,
    breaks,
    paid,
    minStretch,
    maxStretch,
    maxJobs: rules.jobsPerShift ?? UNLIMITED,
  };
}

function namedLengths(namedShifts: readonly NamedShift[], { shiftHours }: Rules, calendar: Calendar): Period[][] {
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
      if (isInside && isWithin(((end - start) * calendar.periodMinutes) / 60, shiftHours))
        lengthsAt[start] = [...lengthsAt[start], (end - start) | 0];
    }
  }
  return lengthsAt;
}
