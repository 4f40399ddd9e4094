/** The checker's rules about everybody together. */
import { sum } from '../model/arithmetic.js';
import { Company } from '../model/company.js';
import type { BrokenRule } from '../model/schedule.js';
import { type CompanyLimit, LIMIT_TOLERANCE } from '../model/staff/company-limits.js';
import type { PersonFindings } from './person.js';

export function checkTasks(
  { tasks, calendar }: Company,
  people: readonly PersonFindings[],
): { unplaced: string[]; cost: number; brokenRules: BrokenRule[] } {
  const left = new Map(tasks);
  const brokenRules = people.flatMap(({ employee, tasks: own }) =>
    own
      .filter(({ task, hasBegun }) => !left.delete(task) && !hasBegun)
      .map(({ task, day }) => ({
        rule: 'tasks',
        employee,
        day: calendar.dateOf(day),
        message: `the task "${task}" is done a second time`,
      })),
  );
  return { unplaced: [...left.keys()], cost: sum([...left.values()].map(({ cost }) => cost)), brokenRules };
}

/** What one person adds to a limit, before their weight. */
export function measureOf(
  { measure }: CompanyLimit,
  { shifts, paid, cost }: Pick<PersonFindings, 'shifts' | 'paid'> & { cost: { wages: number } },
): number {
  return measure === 'wages' ? cost.wages : measure === 'heads' ? Number(shifts > 0) : paid / 60;
}

export function checkLimits(company: Company, people: readonly PersonFindings[]): BrokenRule[] {
  const useOf = (limit: CompanyLimit, weightOf = limit.weightOf): number =>
    sum(people.map((found) => weightOf(found.member) * measureOf(limit, found)));
  return company.limits
    .filter((limit) => useOf(limit) > limit.most + LIMIT_TOLERANCE)
    .map((limit) => ({
      rule: limit.rule,
      employee: limit.subject,
      day: company.calendar.dateOf(0),
      message: limit.describe((isCounted) => useOf(limit, (person) => Number(isCounted(person)))),
    }));
}
