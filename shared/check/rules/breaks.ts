import { isSoft } from '../../model/bind-clauses.js';
import { breaksDue } from '../../model/staff/contract.js';
import { isBreak, lengthOf } from '../../model/worked-shift.js';
import type { ShiftRule } from './rule.js';

const describe = (minutes: number[]): string =>
  minutes.length === 0
    ? 'no break'
    : `${minutes.length === 1 ? 'a break' : 'breaks'} of ${minutes.join(', then ')} minutes`;

export const breaks: ShiftRule = {
  name: 'breaks',
  waivedByPin: true,
  check(shift, { rules }) {
    const { start, end, blocks } = shift;
    if (isBreak(blocks[0]) || isBreak(blocks[blocks.length - 1])) return 'the shift starts or ends with a break';
    const taken = blocks.filter(isBreak).map(lengthOf);
    if (shift.gap > 0 || (taken.length === 0 && isSoft(rules, 'breaks'))) return undefined;
    const due = breaksDue(rules, end - start).map((rule) => rule.minutes);
    if (taken.length === due.length && taken.every((minutes, index) => minutes === due[index])) return undefined;
    return `the shift has ${describe(taken)}; it needs ${describe(due)}`;
  },
};
