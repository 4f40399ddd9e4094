import type { ShiftRequest } from '../../model/fields/rules.js';
import { daysOf } from '../../model/time/named-shifts.js';
import type { Day } from '../../model/units.js';
import { isWorked } from '../../model/worked-shift.js';
import { type Breach, isShiftNamed, type PersonShifts } from '../rule.js';

export function requests(list: ShiftRequest[], { withStandby, person, company }: PersonShifts): Breach[] {
  const refused = new Map<Day, number>();
  for (const request of list) {
    for (const day of daysOf(company.calendar, request)) {
      if (person.daysOutside.includes(day)) continue;
      const works = withStandby.some(
        (shift) =>
          shift.day === day &&
          (request.shift === undefined ? isWorked(shift) : isShiftNamed(request.shift, shift, company)),
      );
      if (works !== (request.to === 'work')) refused.set(day, request.weight + (refused.get(day) ?? 0));
    }
  }
  return [...refused]
    .filter(([, amount]) => amount > 0)
    .sort(([a], [b]) => a - b)
    .map(([day, amount]) => ({ day, lastDay: Infinity, amount, message: 'a request for this day is refused' }));
}
