import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin } from '../../model/staff/contract.js';
import type { ShiftRule } from './rule.js';

export const shiftHours: ShiftRule = {
  name: 'shiftHours',
  waivedByPin: true,
  check(shift, { rules }) {
    const hours = (shift.end - shift.start - shift.gap) / 60;
    if (isWithin(hours, rules.shiftHours)) return undefined;
    return `the shift lasts ${counted(hours, 'hour')}; ${passedLimit(hours, rules.shiftHours)}`;
  },
};
