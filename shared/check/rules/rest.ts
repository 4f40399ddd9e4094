import { largest } from '../../model/arithmetic.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin } from '../../model/staff/contract.js';
import type { Breach, RosterRule } from './rule.js';

export const rest: RosterRule = {
  name: 'restHours',
  check(shifts, { rules, history }) {
    const range = { min: rules.restHours ?? 0 };
    const breaches: Breach[] = [];
    let lastEnd = largest(
      history.map((shift) => shift.end),
      -Infinity,
    );
    for (const { start, end, day } of shifts) {
      const hours = (start - lastEnd) / 60;
      if (hours < 0) breaches.push({ day, message: 'the shift starts before the last one has ended' });
      else if (!isWithin(hours, range)) {
        breaches.push({
          day,
          message: `${counted(hours, 'hour')} of rest before the shift; ${passedLimit(hours, range)}`,
        });
      }
      lastEnd = Math.max(lastEnd, end);
    }
    return breaches;
  },
};
