import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin, outside } from '../../model/staff/contract.js';
import { onEachShift } from '../rule.js';

export const shiftHours = onEachShift((range: Range, { start, end, gap }) => {
  const hours = (end - start - gap) / 60;
  if (isWithin(hours, range)) return undefined;
  return {
    amount: outside(hours, range),
    message: `the shift lasts ${counted(hours, 'hour')}; ${passedLimit(hours, range)}`,
  };
});
