import { counted } from '../../model/phrases.js';
import type { ShiftRule } from '../rule.js';

export const grid: ShiftRule = {
  name: 'periodMinutes',
  check({ start, blocks }, _person, { calendar: { periodMinutes } }) {
    if (start % periodMinutes === 0 && blocks.every((block) => block.to % periodMinutes === 0)) return undefined;
    return `the shift or one of its blocks is off the grid of ${counted(periodMinutes, 'minute')}`;
  },
};
