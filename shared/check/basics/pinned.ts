import { isSameShift } from '../../model/worked-shift.js';
import type { RosterRule } from '../rule.js';

export const pinned: RosterRule = {
  name: 'pinned',
  check(shifts, person, { calendar }) {
    return person.pinned
      .filter((pin) => !shifts.some((shift) => isSameShift(shift, pin)))
      .map(({ day, start }) => ({
        day,
        message: `the shift pinned at ${calendar.localTime(start)} is missing or changed`,
      }));
  },
};
