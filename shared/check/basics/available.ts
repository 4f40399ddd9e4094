import { clockSpan } from '../../model/worked-shift.js';
import type { ShiftRule } from '../rule.js';

export const employed: ShiftRule = {
  name: 'employed',
  check({ start, end }, { employed: { from, to } }, { calendar }) {
    if (start < from) return `the shift starts before the employment, which begins at ${calendar.localTime(from)}`;
    return end > to ? `the shift runs past the employment, which ends at ${calendar.localTime(to)}` : undefined;
  },
};

export const available: ShiftRule = {
  name: 'available',
  waivedByPin: true,
  check: ({ start, end }, person, { calendar }) =>
    person.available?.some(({ from, to }) => from <= start && end <= to) === false
      ? `${clockSpan(calendar, start, end)} lies outside the times at which this person can work`
      : undefined,
};
