import type { Period } from '../model/units.js';
import type { Problem, ProblemEmployee, ShiftShape } from '../problem/problem.js';

/** The times at which an employee could be at work, as pairs of first period and end. */
export type Reach = Period[];

/** By employee. Those with one shape and no absences share one list. */
export function reachOf({ shapes, employees, grid }: Problem): Reach[] {
  const byShape = shapes.map((shape) => shapeReach(shape, grid.periods));
  return employees.map((employee) => withoutAbsences(byShape[employee.shape], employee, shapes[employee.shape]));
}

/** Adds a weight to a curve that is held as the differences between neighbouring periods. */
export function addReach(differences: Float64Array, reach: Reach, weight: number): void {
  for (let at = 0; at < reach.length; at += 2) {
    differences[reach[at]] += weight;
    differences[reach[at + 1]] -= weight;
  }
}

function shapeReach({ starts, maxLength }: ShiftShape, periods: Period): Reach {
  const reach: Reach = [];
  for (let start = 0; start < periods; start++) {
    if (starts[start] === 0) continue;
    const end = Math.min(periods, start + maxLength);
    if (reach.length > 0 && start <= reach[reach.length - 1]) reach[reach.length - 1] = end;
    else reach.push(start, end);
  }
  return reach;
}

function withoutAbsences(
  whole: Reach,
  { unavailable, noStarts, earliestStart }: ProblemEmployee,
  { maxLength }: ShiftShape,
): Reach {
  let reach = earliestStart > 0 ? without(whole, 0, earliestStart) : whole;
  for (let at = 0; at < unavailable.length; at += 2) reach = without(reach, unavailable[at], unavailable[at + 1]);
  for (let at = 0; at < noStarts.length; at += 2) {
    const from = noStarts[at] > 0 ? noStarts[at] + maxLength - 1 : 0;
    if (from < noStarts[at + 1]) reach = without(reach, from, noStarts[at + 1]);
  }
  return reach;
}

function without(reach: Reach, from: Period, to: Period): Reach {
  const rest: Reach = [];
  for (let at = 0; at < reach.length; at += 2) {
    if (reach[at] < from) rest.push(reach[at], Math.min(from, reach[at + 1]));
    if (reach[at + 1] > to) rest.push(Math.max(to, reach[at]), reach[at + 1]);
  }
  return rest;
}
