import { sum } from '../../model/arithmetic.js';
import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin, outside } from '../../model/staff/contract.js';
import { isBreak, lengthOf } from '../../model/worked-shift.js';
import { onEachShift } from '../rule.js';

export const stretchHours = onEachShift((range: Range, { blocks }) => {
  if (!blocks.some(isBreak)) return undefined;
  const stretches = [0];
  for (const block of blocks) {
    if (isBreak(block)) stretches.push(0);
    else stretches[stretches.length - 1] += lengthOf(block) / 60;
  }
  const wrong = stretches.filter((hours) => hours > 0 && !isWithin(hours, range));
  if (wrong.length === 0) return undefined;
  return {
    amount: sum(wrong.map((hours) => outside(hours, range))),
    message: `a stretch of work lasts ${counted(wrong[0], 'hour')}; ${passedLimit(wrong[0], range)}`,
  };
});
