import type { ShiftRule } from '../rule.js';

export const temps: ShiftRule = {
  name: 'temps.available',
  check: ({ day }, { temp }) => (temp?.daysOut.includes(day) ? 'the pool has fewer people on this day' : undefined),
};
