import type { ShiftRule } from '../rule.js';

export const unavailable: ShiftRule = {
  name: 'unavailable',
  check({ start, end }, { absences }, { calendar }) {
    const absence = absences.find(({ from, to }) => from < end && to > start);
    return (
      absence &&
      `the shift overlaps the time away from ${calendar.localTime(absence.from)} to ${calendar.localTime(absence.to)}`
    );
  },
};
