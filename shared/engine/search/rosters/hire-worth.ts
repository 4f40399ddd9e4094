/** The most that hiring somebody could save. It needs no pricing, so a hire who is too dear is passed over in a moment. */
import { sum } from '../../../model/arithmetic.js';
import type { Problem, ProblemEmployee, ShiftShape } from '../../../problem/problem.js';
import { lengthOfSpan } from '../../../problem/roster.js';
import { missingWith, periodCost } from '../../score/gap-cost.js';
import type { PriceOf } from '../../score/prices.js';

/** At given prices of work, less the wages and the cost of hiring. Tasks and the rules on several people are left out. */
export function mostSavedByHiring(problem: Problem, employee: ProblemEmployee, priceOf: PriceOf): number {
  const { grid, jobs, shapes } = problem;
  const shape = shapes[employee.shape];
  const paidShare = leastPaidShare(shape);
  let [total, best] = [0, 0];
  for (let period = 0; period < grid.width; period++) {
    let saving = 0;
    for (const job of employee.jobs)
      if (period < jobs[job].demand.length)
        saving = Math.max(saving, -priceOf(job, period) - paidShare * employee.wage);
    total += saving;
    best = Math.max(best, saving);
  }
  const mostPaid = Math.min(employee.maxPaid, sum(employee.weeks.map(({ maxPaid }) => maxPaid)));
  const periods = Math.min(
    paidShare > 0 ? mostPaid / paidShare : Infinity,
    grid.days * shape.shiftsPerDay * shape.maxLength,
  );
  return (periods > 0 ? Math.min(total, best * periods) : 0) - (employee.hireCost ?? 0);
}

/** Whether it is a hire who would cost more than they save even if nobody else were at work. */
export function isTooDearToHire(problem: Problem, employee: ProblemEmployee): boolean {
  const { hireCost, tasks = [], limits = [], rows, teams, pinned } = employee;
  const mayBeNeeded = rows !== undefined || teams !== undefined || limits.some(({ weight }) => weight < 0);
  if (hireCost === undefined || pinned.length > 0 || mayBeNeeded) return false;
  const priceOfFirst: PriceOf = (index, period) => {
    const job = problem.jobs[index];
    const gap = -job.demand[period];
    return missingWith(job, period, 1) < missingWith(job, period, 0)
      ? -Infinity
      : periodCost(job, period, gap + 1) - periodCost(job, period, gap);
  };
  const ofTasks = tasks.map((task) =>
    Math.max(0, problem.tasks[task].cost - employee.wage * problem.tasks[task].length),
  );
  return mostSavedByHiring(problem, employee, priceOfFirst) + sum(ofTasks) <= 0;
}

/** Of a shift's length. */
function leastPaidShare({ paid, special }: ShiftShape): number {
  let least = 1;
  paid.forEach((periods, length) => (least = periods > 0 ? Math.min(least, periods / length) : least));
  special?.forEach((shift, key) => (least = Math.min(least, shift.paid / lengthOfSpan(key))));
  return least;
}
