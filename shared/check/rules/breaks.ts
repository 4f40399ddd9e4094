import type { BreakRule } from '../../model/fields/rules.js';
import { breaksDue } from '../../model/staff/contract.js';
import { isSoft } from '../../model/staff/terms.js';
import { isBreak, lengthOf } from '../../model/worked-shift.js';
import { onEachShift } from '../rule.js';

const describe = (minutes: number[]): string =>
  minutes.length === 0
    ? 'no break'
    : `${minutes.length === 1 ? 'a break' : 'breaks'} of ${minutes.join(', then ')} minutes`;

/** Where breaks have a price, a shift may go without them all. Any other fault in them is still a hard one. */
export const breaks = onEachShift((rules: BreakRule[], { start, end, gap, blocks }, { person, isHard }) => {
  if (isHard && (isBreak(blocks[0]) || isBreak(blocks[blocks.length - 1])))
    return { message: 'the shift starts or ends with a break' };
  const taken = blocks.filter(isBreak).map(lengthOf);
  const due = breaksDue({ breaks: rules }, end - start).map(({ minutes }) => minutes);
  const isPriced = taken.length === 0 && isSoft(person.rules, 'breaks');
  if (gap > 0 || String(taken) === String(due) || isPriced === isHard) return undefined;
  return { amount: Math.max(1, due.length), message: `the shift has ${describe(taken)}; it needs ${describe(due)}` };
});
