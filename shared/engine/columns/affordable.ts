/** Whether a ward is better served by dives or by annealing. That depends on what the budget can buy of each. */
import { indices } from '../../model/arithmetic.js';
import type { EmployeeIndex } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import { isSmall } from '../../problem/small.js';
import { isRolling } from '../../problem/tables.js';
import type { Effort } from '../effort.js';
import { shiftsToChooseFrom } from '../pricing/estimate-work.js';
import { BestResponse } from '../search/rosters/best-response.js';
import type { Search } from '../search/search.js';
import { hasShiftsToFill, outsidersOf } from './tactics.js';

/** The passes over everybody that dives need: to be of any use, and to beat a whole cooling where pricing is slow. */
const LEAST_PASSES = { any: 10, besideCooling: 200 };

/** In days. The work for a longer horizon is extrapolated from a sample of this length. */
const SAMPLE_DAYS = 28;
/** With more named shifts in a day than this, pricing a horizon is too slow. */
const MOST_SHIFTS = 40;

function diversOf(problem: Problem): EmployeeIndex[] {
  const outsiders = new Set(outsidersOf(problem));
  return indices(problem.employees.length).filter((employee) => !outsiders.has(employee));
}

/** Whether most of the people have rolling limits, several shifts a day or very many to choose from. */
export function favoursCooling(problem: Problem): boolean {
  const { employees, shapes, grid } = problem;
  const isWide = shapes.map((shape) => shape.shiftsPerDay > 1 || shiftsToChooseFrom(shape) > MOST_SHIFTS * grid.days);
  const people = diversOf(problem).map((employee) => employees[employee]);
  const dear = people.filter(({ shape, tables }) => isWide[shape] || tables.counters.some(isRolling));
  return 2 * dear.length > people.length;
}

/** Whether the effort buys enough passes for dives, judged by pricing a sample of the people. */
export function affordsDives(search: Search, effort: Effort): boolean {
  const { problem, grid } = search.state;
  if (effort.isOver() || hasShiftsToFill(problem) || isSmall(problem)) return true;
  const people = diversOf(problem);
  const days = Math.min(grid.days, SAMPLE_DAYS);
  const response = new BestResponse(search);
  const mostForOne =
    (effort.expectedSteps() * days) /
    grid.days /
    people.length /
    LEAST_PASSES[favoursCooling(problem) ? 'besideCooling' : 'any'];
  const sample = [people[0], people[people.length >> 1]];
  let steps = 0;
  for (const employee of sample) {
    const subproblem = response.open(employee, [[0, days]]);
    effort.spend(response.takeSteps());
    if (response.pricer.stepsFor(subproblem) > sample.length * mostForOne) return false;
    response.consider(employee, subproblem);
    const own = response.takeSteps();
    effort.spend(own);
    if ((steps += own) > sample.length * mostForOne) return false;
  }
  return true;
}
