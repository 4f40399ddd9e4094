import { counted, passedLimit } from '../../model/phrases.js';
import { outside } from '../../model/staff/contract.js';
import { type Breach, type PersonShifts, withEarlier } from '../rule.js';

export function restHours(min: number, roster: PersonShifts): Breach[] {
  const breaches: Breach[] = [];
  let lastEnd = -Infinity;
  for (const { start, end, day } of withEarlier(roster)) {
    const hours = (start - lastEnd) / 60;
    const amount = outside(hours, { min });
    lastEnd = Math.max(lastEnd, end);
    if (amount === 0) continue;
    const message =
      hours < 0
        ? 'the shift starts before the last one has ended'
        : `${counted(hours, 'hour')} of rest before the shift; ${passedLimit(hours, { min })}`;
    breaches.push({ day, amount, message });
  }
  return breaches;
}
