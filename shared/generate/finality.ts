import { indices } from '../model/arithmetic.js';
import { Company } from '../model/company.js';
import type { Instance } from '../model/instance.js';
import type { Shift } from '../model/schedule.js';
import { compile } from '../problem/compile.js';
import { lapsesOf } from '../problem/continuity.js';
import { viewOnCalendar } from '../problem/day-view.js';

/** A known schedule is a yardstick only if a run could end on it. So where it leaves somebody no way on, nothing follows the horizon. */
export function markFinal(instance: Instance, shifts: readonly Shift[]): void {
  const company = new Company(instance);
  const [rosters, { employees }] = [company.placeShifts(shifts), compile(company)];
  const hasDeadEnd = [...company.people.values()].some((person, index) => {
    const { tables } = employees[index];
    const roster = rosters.get(person) ?? [];
    if (!tables.sequel || (person.hire && roster.length === 0)) return false;
    const days = indices(company.calendar.days).map((day) => viewOnCalendar(company, day, roster));
    return lapsesOf(tables, days).lapses.length > 0;
  });
  if (hasDeadEnd) instance.horizon.final = true;
}
