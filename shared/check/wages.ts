import { indices, largest, sum } from '../model/arithmetic.js';
import type { Person } from '../model/company.js';
import type { Calendar } from '../model/time/calendar.js';
import { fallsOn, namedShiftOf, spanOn } from '../model/time/named-shifts.js';
import type { Day, Minutes, Period } from '../model/units.js';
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

/** In each period the highest premium counts. Unpaid time is spread evenly over the shift, wherever it lies. */
export function premiumOf(
  { start, end, day, paid }: WorkedShift,
  { employee, rules }: Person,
  calendar: Calendar,
): number {
  if (!rules.premiums) return 0;
  const periodOf = (moment: Minutes): Period => Math.round(moment / calendar.periodMinutes);
  const days = indices(calendar.dayOf(end) + 2 - day).map((offset) => day - 1 + offset);
  const times = rules.premiums.flatMap((premium) => {
    const hours = namedShiftOf({ id: '', hours: premium.hours ?? '00:00-24:00' });
    return days
      .filter((one) => fallsOn(calendar, premium, one))
      .map((one) => ({ rate: premium.multiplier - 1, span: spanOn(calendar, hours, one).map(periodOf) }));
  });
  let rates = 0;
  for (let period = periodOf(start); period < Math.min(periodOf(end), calendar.latestEnd); period++)
    rates += largest(times.filter(({ span }) => span[0] <= period && period < span[1]).map(({ rate }) => rate));
  return ((employee.wage ?? 0) * rates * calendar.periodMinutes * paid) / (end - start) / 60;
}
