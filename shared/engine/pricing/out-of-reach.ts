import type { EmployeeIndex } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import { Pricer } from './pricer.js';

/** Of these employees, the ones for whom pricing proves that no roster at all keeps every rule. */
export function provenOutOfReach(problem: Problem, employees: readonly EmployeeIndex[]): EmployeeIndex[] {
  const pricer = new Pricer(problem, { jobLimit: 'exact', widest: 1600 });
  return employees.filter((index) => {
    const employee = problem.employees[index];
    return (
      !problem.shapes[employee.shape].isCapped &&
      !employee.tasks &&
      employee.hireCost === undefined &&
      !employee.published &&
      pricer.quote({ ...employee, wage: 0, overtimePremium: 0 }).bound === Infinity
    );
  });
}
