import type { Range } from '../../model/instance.js';
import { counted } from '../../model/phrases.js';
import { outside } from '../../model/staff/contract.js';
import { isBreak } from '../../model/worked-shift.js';
import { onEachShift } from '../rule.js';

export const breakWindow = onEachShift((range: Range, { start, gap, blocks }) => {
  const first = blocks.find(isBreak);
  const hours = first && gap === 0 ? outside((first.from - start) / 60, range) : 0;
  return hours > 0
    ? { amount: hours, message: `the break starts ${counted(hours, 'hour')} outside its window` }
    : undefined;
});
