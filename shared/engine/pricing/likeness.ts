import { indices, sum } from '../../model/arithmetic.js';
import type { EmployeeIndex } from '../../model/units.js';
import type { ProblemEmployee } from '../../problem/problem.js';

/** Equal for people who can share a table of shifts. */
export const kindOf = ({ shape, jobs, jobCosts = [], rows = [] }: ProblemEmployee): string =>
  `${shape} ${jobs.join()} ${jobCosts.join()} ${rows.flatMap(({ row, counts }) => (counts ? row : [])).join()}`;

const likenesses = new WeakMap<ProblemEmployee, string>();

/** Equal for people who have the same rosters at the same costs. */
export function likenessOf(employee: ProblemEmployee): string {
  const likeness = likenesses.get(employee) ?? JSON.stringify({ ...employee, tables: employee.tables.id });
  likenesses.set(employee, likeness);
  return likeness;
}

const SAMPLE = 3;

/** What some work on everybody would add up to, by a few people who are spread over the list. */
export function estimateForAll(
  employees: readonly ProblemEmployee[],
  workOf: (employee: ProblemEmployee) => number,
): number {
  const sample = indices(SAMPLE).map((place) => employees[Math.floor((place * employees.length) / SAMPLE)]);
  return (employees.length / SAMPLE) * sum(sample.map(workOf));
}

/** The employees, in groups that have the same key. */
export function groupedBy(
  keyOf: (employee: ProblemEmployee) => string,
  employees: readonly ProblemEmployee[],
  among: readonly EmployeeIndex[] = indices(employees.length),
): EmployeeIndex[][] {
  const groups = new Map<string, EmployeeIndex[]>();
  for (const index of among) {
    const key = keyOf(employees[index]);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return [...groups.values()];
}
