import { sum } from '../model/arithmetic.js';
import type { Company, Person } from '../model/company.js';
import type { Calendar } from '../model/time/calendar.js';
import type { Day } from '../model/units.js';
import type { WorkedShift } from '../model/worked-shift.js';

/** History is not paid again, but its hours bring the week's overtime nearer. */
export function wagesOf(
  shifts: readonly WorkedShift[],
  { employee, rules, history }: Person,
  calendar: Calendar,
): number {
  const { afterHoursPerDay = Infinity, afterHoursPerWeek = Infinity, multiplier = 1.5 } = rules.overtime ?? {};
  const hoursOn = (worked: readonly WorkedShift[], day: Day): number =>
    sum(worked.map((shift) => (shift.day === day ? shift.paid / 60 : 0)));
  const plainHours = (worked: readonly WorkedShift[]): number =>
    Math.min(
      afterHoursPerWeek,
      sum([...new Set(worked.map(({ day }) => day))].map((day) => Math.min(afterHoursPerDay, hoursOn(worked, day)))),
    );

  let plain = 0;
  for (const week of new Set(shifts.map((shift) => calendar.weekOf(shift.day)))) {
    const inWeek = (shift: WorkedShift): boolean => calendar.weekOf(shift.day) === week;
    const past = history.filter(inWeek);
    plain += plainHours([...past, ...shifts.filter(inWeek)]) - plainHours(past);
  }
  const overtime = sum(shifts.map((shift) => shift.paid / 60)) - plain;
  return (employee.wage ?? 0) * (plain + multiplier * overtime);
}

/** Unpaid time is spread evenly over a shift, wherever it lies. */
export function premiumsOf(shifts: readonly WorkedShift[], { employee, rules }: Person, company: Company): number {
  if (!rules.premiums) return 0;
  const { periodMinutes } = company.calendar;
  const rates = company.premiumRates(rules.premiums);
  const premiumOf = ({ start, end, paid }: WorkedShift): number => {
    const [first, last] = [start, end].map((moment) => Math.max(0, Math.round(moment / periodMinutes)));
    return ((employee.wage ?? 0) * sum(rates.subarray(first, last)) * periodMinutes * paid) / (end - start) / 60;
  };
  return sum(shifts.map(premiumOf));
}
