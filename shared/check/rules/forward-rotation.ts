import { counted } from '../../model/phrases.js';
import type { Minutes } from '../../model/units.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import { afterAnother, type Breach, type PersonShifts } from '../rule.js';

export function forwardRotation(isAsked: boolean, roster: PersonShifts): Breach[] {
  const { calendar } = roster.company;
  const clockOf = ({ start }: WorkedShift): Minutes =>
    calendar.clockOf(calendar.isCyclic && start < 0 ? start + calendar.end : start);
  return (isAsked ? afterAnother(roster) : []).flatMap(([[before], [shift]]) => {
    const amount = (clockOf(before) - clockOf(shift)) / 60;
    return amount > 0
      ? [
          {
            day: shift.day,
            amount,
            message: `the shift starts ${counted(amount, 'hour')} earlier than on the day before`,
          },
        ]
      : [];
  });
}
