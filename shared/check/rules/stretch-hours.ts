import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin } from '../../model/staff/contract.js';
import { isBreak, lengthOf } from '../../model/worked-shift.js';
import type { ShiftRule } from './rule.js';

export const stretchHours: ShiftRule = {
  name: 'stretchHours',
  waivedByPin: true,
  check({ blocks }, { rules }) {
    if (!blocks.some(isBreak)) return undefined;
    const stretches = [0];
    for (const block of blocks) {
      if (isBreak(block)) stretches.push(0);
      else stretches[stretches.length - 1] += lengthOf(block) / 60;
    }
    const hours = stretches.find((stretch) => stretch > 0 && !isWithin(stretch, rules.stretchHours));
    if (hours === undefined) return undefined;
    return `a stretch of work lasts ${counted(hours, 'hour')}; ${passedLimit(hours, rules.stretchHours)}`;
  },
};
