/** What the weekly rules have in common. */
import type { Person } from '../../model/company.js';
import type { Range } from '../../model/instance.js';
import type { Calendar, Week } from '../../model/time/calendar.js';
import type { WorkedShift } from '../../model/worked-shift.js';

/** Each week that a weekly rule can hold against the schedule, with its shifts, history included, and the range that applies. */
export function weeksToCheck(
  shifts: readonly WorkedShift[],
  { history }: Person,
  calendar: Calendar,
  range: Range | undefined,
): { week: Week; worked: WorkedShift[]; range: Range }[] {
  if (!range) return [];
  return calendar.weeks.flatMap((week, index) => {
    const inWeek = (shift: WorkedShift): boolean => calendar.weekOf(shift.day) === index;
    const planned = shifts.filter(inWeek);
    // History alone may be over a limit; the schedule answers only for adding to it.
    if (!week.whole && planned.length === 0) return [];
    return [{ week, worked: [...history.filter(inWeek), ...planned], range: week.whole ? range : { max: range.max } }];
  });
}
