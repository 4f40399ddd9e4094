import type { RosterRule } from '../rule.js';

export const oneShiftADay: RosterRule = {
  name: 'oneShiftADay',
  check(shifts, { history }) {
    return shifts
      .filter((shift, index) => shift.day === (index > 0 ? shifts[index - 1] : history.at(-1))?.day)
      .map(({ day }) => ({ day, message: 'a second shift starts on this day' }));
  },
};
