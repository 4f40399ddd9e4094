import { checkPaidHours } from './paid-hours.js';
import type { RosterRule } from './rule.js';

export const hoursTotal: RosterRule = {
  name: 'hoursTotal',
  check(shifts, person, { calendar }) {
    const range = person.rules.hoursTotal;
    if (!range) return [];
    return checkPaidHours(shifts, range, person, calendar, { from: 0, to: calendar.end, day: 0, span: 'horizon' });
  },
};
