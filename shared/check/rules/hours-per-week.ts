import { checkPaidHours } from './paid-hours.js';
import type { RosterRule } from './rule.js';
import { weeksToCheck } from './weeks.js';

export const hoursPerWeek: RosterRule = {
  name: 'hoursPerWeek',
  check(shifts, person, { calendar }) {
    return weeksToCheck(shifts, person, calendar, person.rules.hoursPerWeek).flatMap(({ week, worked, range }) =>
      checkPaidHours(worked, range, person, calendar, { ...week, day: week.firstDay, span: 'week' }),
    );
  },
};
