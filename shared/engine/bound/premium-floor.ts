/**
 * Premiums as a bound sees them where it prices no shifts: as the least that each period of cover must earn.
 *
 * If everybody who can work a job earns a premium in a period, the job's multiplier can rise by it, and nobody's reduced
 * cost falls. So the flat bound gains the premiums that the demand makes unavoidable.
 */
import type { JobIndex, Period } from '../../model/units.js';
import { lengthOfSpan } from '../../problem/grid.js';
import type { Problem, ProblemEmployee, ShiftShape } from '../../problem/problem.js';
import { qualifiedCounts } from '../../problem/qualified.js';
import { premiumsOver, type PremiumTerms } from '../../problem/rules/premiums.js';
import { formsOf } from '../pricing/shifts/shift-forms.js';
import { type Hours, hoursReader } from './flat-hours.js';
import { jobTerm } from './lagrangian.js';

const premiumsOf = ({ tables }: ProblemEmployee): PremiumTerms | undefined =>
  tables.costs.find(({ rule, days }) => rule === 'premiums' && !days)?.terms as PremiumTerms | undefined;

/** A shift's unpaid time is spread evenly over it, so a period earns only the paid share of its premium. */
function paidShareOf(shape: ShiftShape, hasStandby: boolean): number {
  let least = 1;
  for (const { paid, length } of formsOf(shape)) least = Math.min(least, paid / length);
  for (const { special } of shape.members ?? [shape])
    special?.forEach(({ paid, standby }, span) => {
      if (hasStandby || standby === undefined) least = Math.min(least, paid / lengthOfSpan(span));
    });
  return least;
}

/** By period, for somebody who covers one of these jobs. */
export function premiumFloor(
  { shapes, jobs, grid }: Problem,
  employee: ProblemEmployee,
  own: readonly JobIndex[],
): (period: Period) => number {
  const terms = premiumsOf(employee);
  if (!terms) return () => 0;
  const share = paidShareOf(
    shapes[employee.shape],
    own.some((job) => jobs[job].standby !== undefined),
  );
  return (period) => (period < grid.latestEnd ? share * premiumsOver(terms, period, period + 1) : 0);
}

/** How far the multiplier could rise before it paid somebody to work who need not. */
function roomOf(hours: Hours, multiplier: number, ofLinks: readonly number[]): number {
  const isPlain = multiplier >= 0 && hours.unpaidCover === 0 && hours.terms.every(({ link }) => ofLinks[link] === 0);
  return isPlain && hours.mayIdle ? Math.max(0, hours.wage / hours.mostCover - multiplier) : 0;
}

/** Calls `visit` for each job whose flat multiplier can rise, with the rise by period. */
export function forEachPremiumRise(problem: Problem, visit: (job: JobIndex, rises: Float64Array) => void): void {
  const { employees, jobs, grid, links } = problem;
  if (grid.isCyclic || !employees.some(premiumsOf)) return;
  const staff = jobs.map((): ProblemEmployee[] => []);
  for (const employee of employees) for (const job of employee.jobs) staff[job].push(employee);
  const hoursOf = hoursReader(problem);
  const ofLinks = links.map(({ flatMultiplier = 0 }) => flatMultiplier);

  jobs.forEach(({ demand, task, standby, flatMultiplier = 0 }, job) => {
    if (task || !staff[job].some(premiumsOf)) return;
    const rises = new Float64Array(demand.length).fill(Infinity);
    const seen = new Set<string>();
    const tables = new Map<unknown, number>();
    for (const employee of staff[job]) {
      const terms = premiumsOf(employee);

      const room = standby === undefined ? roomOf(hoursOf(employee), flatMultiplier, ofLinks) : 0;
      if (!tables.has(terms?.shares)) tables.set(terms?.shares, tables.size);
      const key = [tables.get(terms?.shares), terms?.wage, employee.shape, room].join();
      if (seen.size === seen.add(key).size) continue;
      const floor = premiumFloor(problem, employee, [job]);
      for (let period = 0; period < rises.length; period++)
        rises[period] = Math.min(rises[period], room + floor(period));
    }
    visit(job, rises);
  });
}

/** By job: what its premiums add to the flat bound. The jobs must have their flat multipliers and rises. */
export function premiumGains(problem: Problem): Float64Array {
  const gains = new Float64Array(problem.jobs.length);
  const qualified = qualifiedCounts(problem);
  forEachPremiumRise(problem, (index, rises) => {
    const job = problem.jobs[index];
    rises.forEach((rise, period) => {
      if (rise === 0 || job.demand[period] <= 0) return;
      const base = (job.flatMultiplier ?? 0) + (job.flatRises?.[period] ?? 0);
      const termAt = (multiplier: number): number => jobTerm(problem, job, qualified[index], period, multiplier);
      gains[index] += Math.max(0, termAt(base + rise) - termAt(base));
    });
  });
  return gains;
}
