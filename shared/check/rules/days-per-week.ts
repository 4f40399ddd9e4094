import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin } from '../../model/staff/contract.js';
import { daysOfLeave, excusedIn } from '../../model/staff/leave.js';
import type { RosterRule } from './rule.js';
import { weeksToCheck } from './weeks.js';

export const daysPerWeek: RosterRule = {
  name: 'daysPerWeek',
  check(shifts, person, { calendar }) {
    return weeksToCheck(shifts, person, calendar, person.rules.daysPerWeek).flatMap(
      ({ week, worked, range: stated }) => {
        const leave = daysOfLeave(person, week, calendar) + excusedIn(person, week, calendar).length;
        const range = { ...stated, min: Math.max(0, (stated.min ?? 0) - leave) };
        const days = new Set(worked.map((shift) => shift.day)).size;
        if (isWithin(days, range)) return [];
        const after = days < range.min && leave > 0 ? `, after ${counted(leave, 'day')} of leave` : '';
        const message = `${counted(days, 'day')} worked in the week; ${passedLimit(days, range)}${after}`;
        return [{ day: week.firstDay, message, mendable: days < range.min }];
      },
    );
  },
};
