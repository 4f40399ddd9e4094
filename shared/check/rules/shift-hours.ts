import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { outside } from '../../model/staff/contract.js';
import { driftOf } from '../../model/time/drifts.js';
import { onEachShift } from '../rule.js';

export const shiftHours = onEachShift((range: Range, { start, end, gap }, { person }) => {
  const hours = (end - start - gap) / 60;
  const onTheClock = hours - (driftOf(person.rules.drifts, start, end)?.minutes ?? 0) / 60;
  const amount = Math.min(outside(hours, range), outside(onTheClock, range));
  if (amount === 0) return undefined;
  return {
    amount,
    message: `the shift lasts ${counted(hours, 'hour')}; ${passedLimit(hours, range)}`,
  };
});
