import type { RuleValues } from '../../model/fields/rules.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import { afterAnother, type Breach, isShiftNamed, type PersonShifts } from '../rule.js';

/** It looks at the last shift of the day before, which may be a standby. */
export function forbiddenSuccessions(list: RuleValues['forbiddenSuccessions'], roster: PersonShifts): Breach[] {
  const { company } = roster;
  const { days, end, isCyclic } = company.calendar;
  const is = (id: string, shift: WorkedShift): boolean =>
    isShiftNamed(
      id,
      isCyclic && shift.day < 0
        ? { ...shift, day: shift.day + days, start: shift.start + end, end: shift.end + end }
        : shift,
      company,
    );
  return afterAnother(roster, () => true)
    .filter(([before, today]) =>
      list.some(
        ({ after, shifts }) =>
          is(after, before[before.length - 1]) && shifts.some((id) => today.some((shift) => is(id, shift))),
      ),
    )
    .map(([, [{ day }]]) => ({ day, message: 'the shift may not follow that of the day before' }));
}
