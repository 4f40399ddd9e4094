import { Company } from '../model/company.js';
import type { Instance } from '../model/instance.js';
import type { Shift } from '../model/schedule.js';
import { lapseFinder } from '../problem/shift-lapses.js';

/** A known schedule is a yardstick only if a run could end on it. So where it leaves somebody no way on, nothing follows the horizon. */
export function markFinal(instance: Instance, shifts: readonly Shift[]): void {
  const company = new Company(instance);
  const [rosters, lapsesIn] = [company.placeShifts(shifts), lapseFinder(company)];
  const hasDeadEnd = [...company.people.values()].some((person) =>
    lapsesIn(person, rosters.get(person) ?? []).lapses.includes('way on'),
  );
  if (hasDeadEnd) instance.horizon.final = true;
}
