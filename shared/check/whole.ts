/** The checker's rules about everybody together. */

import { sum } from '../model/arithmetic.js';
import type { Company, Person } from '../model/company.js';
import type { BrokenRule } from '../model/schedule.js';
import { type CompanyLimit, LIMIT_TOLERANCE } from '../model/staff/company-limits.js';
import { tasksIn } from '../model/tasks.js';
import { isSameShift, type WorkedShift } from '../model/worked-shift.js';
import { personCost } from './person-cost.js';

type Rosters = ReadonlyMap<Person, readonly WorkedShift[]>;

export function checkTasks(
  company: Company,
  rosters: Rosters,
): { unplaced: string[]; cost: number; brokenRules: BrokenRule[] } {
  const left = new Map(company.tasks);
  const brokenRules: BrokenRule[] = [];
  for (const [person, shifts] of company.tasks.size > 0 ? rosters : []) {
    for (const shift of shifts) {
      for (const task of tasksIn(company, [shift])) {
        if (left.delete(task) || person.past.some((begun) => isSameShift(begun, shift))) continue;
        brokenRules.push({
          rule: 'tasks',
          employee: person.employee.id,
          day: company.calendar.dateOf(shift.day),
          message: `the task "${task}" is done a second time`,
        });
      }
    }
  }
  return { unplaced: [...left.keys()], cost: sum([...left.values()].map(({ cost }) => cost)), brokenRules };
}

/** What one person adds to a limit, before their weight. */
export function measureOf(
  { measure }: CompanyLimit,
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
): number {
  if (measure === 'wages') return personCost(shifts, person, company).cost.wages;
  return measure === 'heads' ? Number(shifts.length > 0) : sum(shifts.map(({ paid }) => paid)) / 60;
}

export function useOf(limit: CompanyLimit, company: Company, rosters: Rosters, weightOf = limit.weightOf): number {
  return sum([...rosters].map(([person, shifts]) => weightOf(person) * measureOf(limit, shifts, person, company)));
}

export function checkLimits(company: Company, rosters: Rosters): BrokenRule[] {
  return company.limits
    .filter((limit) => useOf(limit, company, rosters) > limit.most + LIMIT_TOLERANCE)
    .map((limit) => ({
      rule: limit.rule,
      employee: limit.subject,
      day: company.calendar.dateOf(0),
      message: limit.describe((isCounted) => useOf(limit, company, rosters, (person) => Number(isCounted(person)))),
    }));
}
