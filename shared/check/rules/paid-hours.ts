/** What `hoursPerWeek` and `hoursTotal` have in common. */
import { sum } from '../../model/arithmetic.js';
import type { Person } from '../../model/company.js';
import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { isWithin } from '../../model/staff/contract.js';
import { creditedIn, hoursAfterLeave, type TimeWindow } from '../../model/staff/leave.js';
import type { Calendar } from '../../model/time/calendar.js';
import type { Day } from '../../model/units.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import type { Breach } from './rule.js';

export function checkPaidHours(
  shifts: readonly WorkedShift[],
  stated: Range,
  person: Person,
  calendar: Calendar,
  where: TimeWindow & { day: Day; span: string },
): Breach[] {
  const [range, credited] = [hoursAfterLeave(stated, person, where, calendar), creditedIn(person, where, calendar)];
  const hours = sum(shifts.map((shift) => shift.paid)) / 60;
  if (isWithin(hours, range)) return [];
  const leave = credited > 0 ? `, after ${counted(credited / 60, 'hour')} of paid leave` : '';
  const message = `${counted(hours, 'paid hour')} in the ${where.span}; ${passedLimit(hours, range)}${leave}`;
  return [{ day: where.day, message, mendable: hours < range.min }];
}
