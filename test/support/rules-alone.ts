import { withoutContinuity } from '../../shared/problem/continuity.js';

/** A problem as the bound and the checker see it. */
export const withRulesAlone = (problem) => ({
  ...problem,
  employees: problem.employees.map((employee) => ({ ...employee, tables: withoutContinuity(employee.tables) })),
});
