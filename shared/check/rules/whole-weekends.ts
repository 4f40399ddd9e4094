import { indices } from '../../model/arithmetic.js';
import { firstDaysOf } from '../../model/company.js';
import { unboundDays } from '../../model/staff/leave.js';
import { type Day, SUNDAY } from '../../model/units.js';
import { type Breach, type PersonShifts, withDuties } from '../rule.js';

export function wholeWeekends(isAsked: boolean, roster: PersonShifts): Breach[] {
  const { calendar } = roster.company;
  const { known } = firstDaysOf(roster.person, roster.company);
  const unbound = unboundDays(roster.person);
  const worked = new Set(withDuties(roster).map(({ day }) => day));
  const isKnown = (day: Day): boolean =>
    worked.has(day) ||
    ((day >= known || calendar.isCyclic) &&
      !unbound.includes(calendar.isCyclic && day < 0 ? day + calendar.days : day));
  return indices(isAsked ? calendar.days : 0)
    .filter(
      (day) =>
        calendar.weekdayOf(day) === SUNDAY &&
        isKnown(day) &&
        isKnown(day - 1) &&
        worked.has(day) !== worked.has(day - 1),
    )
    .map((day) => ({ day, mendable: true, message: 'only one day of the weekend is worked' }));
}
