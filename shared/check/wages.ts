import { sum } from '../model/arithmetic.js';
import type { Person } from '../model/company.js';
import type { Calendar } from '../model/time/calendar.js';
import type { WorkedShift } from '../model/worked-shift.js';

/** History is not paid again, but its hours bring the week's overtime nearer. */
export function wagesOf(
  shifts: readonly WorkedShift[],
  { employee, rules, history }: Person,
  calendar: Calendar,
): number {
  const { afterHoursPerDay = Infinity, afterHoursPerWeek = Infinity, multiplier = 1.5 } = rules.overtime ?? {};
  const plainHours = (worked: readonly WorkedShift[]): number =>
    Math.min(afterHoursPerWeek, sum(worked.map((shift) => Math.min(afterHoursPerDay, shift.paid / 60))));

  let plain = 0;
  for (const week of new Set(shifts.map((shift) => calendar.weekOf(shift.day)))) {
    const inWeek = (shift: WorkedShift): boolean => calendar.weekOf(shift.day) === week;
    const past = history.filter(inWeek);
    plain += plainHours([...past, ...shifts.filter(inWeek)]) - plainHours(past);
  }
  const overtime = sum(shifts.map((shift) => shift.paid / 60)) - plain;
  return (employee.wage ?? 0) * (plain + multiplier * overtime);
}
