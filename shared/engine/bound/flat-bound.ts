import { indexOfSmallest, largest } from '../../model/arithmetic.js';
import { curveKey, unitPrice, variationsOf } from '../../problem/cost-curve.js';
import { rowAt } from '../../problem/cover-row.js';
import { lengthOfSpan } from '../../problem/grid.js';
import type { Problem, ProblemJob } from '../../problem/problem.js';
import { qualifiedCounts } from '../../problem/qualified.js';
import { bestHours, type Hours, hoursOf } from './flat-hours.js';
import { coverTerm, lagrangian, taskTerm } from './lagrangian.js';
import { peakOf } from './peak.js';

/**
 * The Lagrangian bound with one multiplier for all work. Rosters then matter only by their hours, so it needs no
 * pricing and takes a moment at any size. It is exact where the hours that people have can be made to fit demand.
 */
export interface FlatBound {
  bound: number;
  multiplier: number;
  /** By job: the same, but less where a standby, which pays less, could do the work. */
  ofJobs: number[];
}

/** The links keep the flat multipliers that they have. */
export function flatBound(problem: Problem): FlatBound {
  const relaxation = new FlatRelaxation(problem);
  const links = problem.links.map(({ isShare, flatMultiplier = 0 }) => (isShare ? 0 : flatMultiplier));
  const multiplier = relaxation.bestMultiplier(links);
  const ofJobs = standbySharesOf(problem).map((share) => scaled(multiplier, share));
  const work = [...ofJobs, ...problem.tasks.map(() => multiplier)];
  return {
    bound: lagrangian(problem, { work, rows: [], links }, relaxation.ofEmployees(multiplier, links)),
    multiplier,
    ofJobs,
  };
}

/** By job: the least share of its length that a standby on it pays, or 1. No standby then earns more than other work. */
function standbySharesOf({ jobs, shapes }: Problem): number[] {
  const shares = new Map<string | undefined, number>();
  for (const { special } of shapes)
    special?.forEach(({ standby, paid }, span) => {
      if (standby !== undefined) shares.set(standby, Math.min(shares.get(standby) ?? 1, paid / lengthOfSpan(span)));
    });
  return jobs.map(({ standby }) => shares.get(standby) ?? 1);
}

const scaled = (multiplier: number, share: number): number => Math.min(multiplier, share * multiplier);

/** Some periods that are alike. */
interface Periods {
  job: ProblemJob;
  demand: number;
  qualified: number;
  standbyShare: number;
  count: number;
}

/** Golden sections. They narrow the range by a factor of 10^17. */
const SECTIONS = 84;

/** The same function with like periods and like people taken together, for searching its multipliers. */
export class FlatRelaxation {
  readonly hours: Hours[];
  private readonly periods: Periods[];

  constructor(private readonly problem: Problem) {
    [this.periods, this.hours] = [periodsOf(problem), hoursOf(problem)];
  }

  ofEmployees(multiplier: number, ofLinks: ArrayLike<number>): number {
    let total = 0;
    for (const hours of this.hours) total += hours.count * bestHours(hours, multiplier, ofLinks).cost;
    return total;
  }

  /** Without the terms that do not depend on `multiplier`. */
  valueAt(multiplier: number, ofLinks: ArrayLike<number>): number {
    let total = this.ofEmployees(multiplier, ofLinks);
    for (const task of this.problem.tasks) total += taskTerm(task, multiplier);
    for (const { job, demand, qualified, standbyShare, count } of this.periods)
      total += count * coverTerm(job, demand, qualified, scaled(multiplier, standbyShare));
    return total;
  }

  /** The function is concave, and mostly peaks right at a wage or a price. */
  bestMultiplier(ofLinks: ArrayLike<number>, sections = SECTIONS): number {
    const valueAt = (multiplier: number): number => this.valueAt(multiplier, ofLinks);
    const corners = [
      0,
      ...this.hours.map(({ wage, mostCover }) => wage / mostCover),
      ...this.periods.flatMap(({ job: { curve } }) => [unitPrice(curve, -1), -unitPrice(curve, 1)]),
    ];
    const reach = 1000 * largest(corners.map(Math.abs));
    const peak = peakOf(valueAt, [-reach, reach], sections);
    const corner = corners[indexOfSmallest(corners.map((multiplier) => Math.abs(multiplier - peak)))];
    return valueAt(corner) >= valueAt(peak) ? corner : peak;
  }
}

function periodsOf(problem: Problem): Periods[] {
  const [qualified, standbyShares] = [qualifiedCounts(problem), standbySharesOf(problem)];
  const periods = new Map<string, Periods>();
  problem.jobs.forEach((job, index) => {
    const [{ demand, open }, others] = [job, variationsOf(job.curve)];
    const alike = new Map<number | string, Periods>();
    for (let from = 0, to = 0; from < job.demand.length; from = to) {
      while (
        to < demand.length &&
        demand[to] === demand[from] &&
        open?.[to] === open?.[from] &&
        (others.length === 0 || others.every((list) => list[to] === list[from]))
      )
        to++;
      const [row, isClosed] = [rowAt(job, from), open?.[from] === 0];
      const key =
        row === job ? 2 * demand[from] + Number(isClosed) : [demand[from], isClosed, curveKey(row.curve)].join();
      const known = alike.get(key);
      if (known) known.count += to - from;
      else
        alike.set(key, {
          job: row,
          demand: demand[from],
          qualified: isClosed ? 0 : qualified[index],
          standbyShare: standbyShares[index],
          count: to - from,
        });
    }
    for (const own of alike.values()) {
      const key = `${job.required} ${curveKey(own.job.curve)} ${own.qualified} ${own.standbyShare} ${own.demand}`;
      periods.set(key, { ...own, count: own.count + (periods.get(key)?.count ?? 0) });
    }
  });
  return [...periods.values()];
}
