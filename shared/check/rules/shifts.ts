import { listed } from '../../model/phrases.js';
import { clockSpan } from '../../model/worked-shift.js';
import { isShiftNamed, onEachShift } from '../rule.js';

export const shifts = onEachShift((ids: string[], shift, { company }) => {
  if (ids.some((id) => isShiftNamed(id, shift, company))) return undefined;
  return { message: `${clockSpan(company.calendar, shift.start, shift.end)} is none of the shifts ${listed(ids)}` };
});
