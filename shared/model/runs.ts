import { clamp } from './arithmetic.js';
import type { Company, Person } from './company.js';
import type { Week } from './time/calendar.js';
import type { Day } from './units.js';
import type { WorkedShift } from './worked-shift.js';

/** The days that no schedule can change any more, and the run in which they end. */
export interface SettledRun {
  /** The first day that is undecided. */
  firstDay: Day;
  /** Days on above 0, days off below, and 0 when the past is unknown. */
  prior: number;
}

export function settledRun({ history, past, rules }: Person, { calendar, now }: Company): SettledRun {
  const today = now === undefined ? 0 : clamp(calendar.dayOf(now), 0, calendar.days);
  const worked = new Set([...history, ...past].map(({ day }) => day));
  const firstDay = worked.has(today) ? today + 1 : today;
  const known = history[0]?.day ?? 0;
  const isOn = worked.has(firstDay - 1);
  let length = 0;
  while (firstDay - 1 - length >= known && worked.has(firstDay - 1 - length) === isOn) length++;

  // A first run that is exempt from its minimum must be seen from its start, or it would seem too short.
  const { min = 0 } = (isOn ? rules.consecutiveDays : rules.consecutiveDaysOff) ?? {};
  if (history.length === 0 && length === firstDay && length < min) return { firstDay: 0, prior: 0 };
  return { firstDay, prior: isOn ? length : 0 - length };
}

/** The most days off in a row that lie within a week. */
export function longestRestIn({ firstDay }: Week, shifts: readonly WorkedShift[]): number {
  let [longest, run] = [0, 0];
  for (let day = firstDay; day < firstDay + 7; day++) {
    run = shifts.some((shift) => shift.day === day) ? 0 : run + 1;
    longest = Math.max(longest, run);
  }
  return longest;
}
