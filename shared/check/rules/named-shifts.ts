import { listed } from '../../model/phrases.js';
import { isNamedShift } from '../../model/time/named-shifts.js';
import { clockSpan } from '../../model/worked-shift.js';
import type { ShiftRule } from './rule.js';

export const namedShifts: ShiftRule = {
  name: 'shifts',
  waivedByPin: true,
  check(shift, person, { calendar }) {
    if (person.namedShifts?.some((named) => isNamedShift(calendar, named, shift)) ?? true) return undefined;
    return `${clockSpan(calendar, shift.start, shift.end)} is none of the shifts ${listed(person.rules.shifts ?? [])}`;
  },
};
