import { counted, passedLimit } from '../../model/phrases.js';
import { outside } from '../../model/staff/contract.js';
import { type Breach, type PersonShifts, withEarlier } from '../rule.js';

/** From one day's last shift to the next day's first. */
export function restHours(min: number, roster: PersonShifts): Breach[] {
  const breaches: Breach[] = [];
  const hasSeveralADay = (roster.person.rules.shiftsPerDay ?? 1) > 1;
  let [lastEnd, lastDay] = [-Infinity, -Infinity];
  for (const { start, end, day } of withEarlier(roster)) {
    const hours = (start - lastEnd) / 60;
    const amount = hasSeveralADay && day === lastDay ? 0 : outside(hours, { min });
    [lastEnd, lastDay] = [Math.max(lastEnd, end), day];
    if (amount === 0) continue;
    const message =
      hours < 0
        ? 'the shift starts before the last one has ended'
        : `${counted(hours, 'hour')} of rest before the shift; ${passedLimit(hours, { min })}`;
    breaches.push({ day, amount, message });
  }
  return breaches;
}
