/** Finds the people whom no best schedule uses, so that they can take no time from the others. */
import { indices, largest } from '../../model/arithmetic.js';
import type { EmployeeIndex } from '../../model/units.js';
import type { Problem, ProblemEmployee, ProblemJob } from '../../problem/problem.js';
import { gapCost } from '../score/gap-cost.js';
import { appraiserOf } from '../score/roster-reader.js';
import { mightPay } from './flat-bound.js';

/**
 * Somebody is too dear who needs no shift, whom no hard rule could need, and whose every roster costs more than its work
 * could save at the steepest price of a shortfall.
 */
export function tooDear(problem: Problem): Set<EmployeeIndex> {
  const { employees, jobs, tasks, rows } = problem;
  const slopes = jobs.map(steepestShortfall);
  const valueOf = (employee: ProblemEmployee): number =>
    largest([
      ...employee.jobs.map((job) => slopes[job]),
      ...(employee.tasks ?? []).map((task) => tasks[task].cost / tasks[task].length),
    ]);
  const standsAlone = (employee: ProblemEmployee): boolean =>
    employee.pinned.length === 0 &&
    !employee.teams &&
    !employee.rows?.some(({ row, counts }) => counts && rows[row].side < 0) &&
    !employee.limits?.some(({ weight }) => weight < 0);
  const needsNothing = (employee: ProblemEmployee): boolean =>
    appraiserOf(problem).costOf(employee, []) === 0 && appraiserOf(problem).scorer.unmet === 0;
  const suspects = indices(problem.changes ? 0 : employees.length).filter((index) => {
    const [employee, value] = [employees[index], valueOf(employees[index])];
    const isDear = employee.wage > value || (Boolean(employee.hireCost) && value < Infinity);
    return isDear && standsAlone(employee) && needsNothing(employee);
  });
  const few = suspects.map((index) => employees[index]);
  const pays = mightPay({ ...problem, employees: few }, few.map(valueOf));
  return new Set(suspects.filter((_, place) => !pays[place]));
}

function steepestShortfall(job: ProblemJob): number {
  if (job.required || job.least) return Infinity;
  const peak = Math.max(1, largest(job.demand));
  return Math.max(job.underCost, gapCost(job, -peak, 0) - gapCost(job, 1 - peak, 0));
}
