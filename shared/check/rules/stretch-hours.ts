import { sum } from '../../model/arithmetic.js';
import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin, outside } from '../../model/staff/contract.js';
import { stretchesIn } from '../../model/staff/shift-lengths.js';
import { driftOf } from '../../model/time/drifts.js';
import { isBreak, lengthOf } from '../../model/worked-shift.js';
import { onEachShift } from '../rule.js';

export const stretchHours = onEachShift((stated: Range, { start, end, blocks }, { person, company, isHard }) => {
  if (!blocks.some(isBreak)) return undefined;
  const { periodMinutes } = company.calendar;
  const widened =
    isHard &&
    driftOf(person.rules.drifts, start, end) &&
    stretchesIn(person.rules, (end - start) / periodMinutes, periodMinutes, true);
  const range = widened ? { min: (widened[0] * periodMinutes) / 60, max: (widened[1] * periodMinutes) / 60 } : stated;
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
