/**
 * The coverage rows of a master problem: work plus shortfall less excess equals demand.
 *
 * Only periods in which somebody is wanted have a row. Elsewhere each person costs the first step of excess, which
 * goes into the column's own cost. In the difference form (Elahipanah 2012, equation 3.8) each row has the one before it
 * subtracted, so that a block has two entries however long it is.
 */
import { clamp, indices } from '../../model/arithmetic.js';
import type { JobIndex, Period } from '../../model/units.js';
import type { Problem, ProblemEmployee, ProblemJob } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import type { LinearModel } from '../highs.js';
import { coverOf, forEachCovering } from '../score/covered-work.js';
import { periodCost } from '../score/gap-cost.js';
import type { PriceOf } from '../score/prices.js';

/** A gap's cost under a power gets this many straight pieces. The last runs on without end. */
const MOST_PIECES = 6;
const NO_ROW = -1;

export class CoverRows {
  count = 0;
  private readonly rowOfCell: Int32Array;

  /** Adds the rows, and their variables for shortfall and excess, to an empty model. `penalty` prices required demand. */
  constructor(
    private readonly problem: Problem,
    rosters: readonly Roster[],
    penalty: number,
    model: LinearModel,
  ) {
    const { jobs, grid } = problem;
    const cover = coverOf(problem, rosters);
    this.rowOfCell = new Int32Array(jobs.length * grid.width).fill(NO_ROW);
    let last = { demand: 0, terms: [] as [number, number][] };
    jobs.forEach((job, index) => {
      job.demand.forEach((demand, period) => {
        const isWanted = demand > 0 || (job.overPower > 1 && cover[index][period] > 0);
        if (!isWanted || job.open?.[period] === 0) return;
        this.rowOfCell[index * grid.width + period] = this.count++;
        const terms = gapTerms(job, period, penalty, model);
        const wanted = demand - last.demand;
        model.row(wanted, wanted, [...terms, ...last.terms.map(([variable, factor]) => [variable, -factor] as const)]);
        last = { demand, terms };
      });
    });
  }

  /** A roster's entries by row, and the cost of its work in periods without one. */
  column(employee: ProblemEmployee, roster: Roster): { entries: Map<number, number>; cost: number } {
    const {
      jobs,
      grid: { width },
    } = this.problem;
    const entries = new Map<number, number>();
    const add = (row: number, value: number): void => {
      const total = (entries.get(row) ?? 0) + value;
      if (total === 0 || row === this.count) entries.delete(row);
      else entries.set(row, total);
    };
    let cost = 0;
    forEachCovering(this.problem, employee, roster, (job, from, to) => {
      for (let period = from; period < Math.min(to, jobs[job].demand.length); period++) {
        const row = this.rowOfCell[job * width + period];
        if (row === NO_ROW) cost += this.excessPrice(job, period);
        else {
          add(row, 1);
          add(row + 1, -1);
        }
      }
    });
    return { entries, cost };
  }

  /** What one more person costs in each period, by the rows' duals. */
  pricesAt(duals: Float64Array): PriceOf {
    const {
      jobs,
      grid: { width },
    } = this.problem;
    return (job, period) => {
      if (period >= jobs[job].demand.length) return 0;
      const row = this.rowOfCell[job * width + period];
      if (row === NO_ROW) return this.excessPrice(job, period);
      return (row + 1 < this.count ? duals[row + 1] : 0) - duals[row];
    };
  }

  private excessPrice(index: JobIndex, period: Period): number {
    const job = this.problem.jobs[index];
    return stepCost(job, period, Math.max(0, -job.demand[period]), 1);
  }
}

/** What it costs to take a gap of this size one further in a direction. */
function stepCost(job: ProblemJob, period: Period, size: number, direction: number): number {
  return periodCost(job, period, direction * (size + 1)) - periodCost(job, period, direction * size);
}

/** Variables for a period's shortfall and excess, with their factors in its row. */
export function gapTerms(
  job: ProblemJob,
  period: Period,
  penalty: number,
  model: LinearModel,
): [variable: number, factor: number][] {
  const demand = job.demand[period];
  const pieces = (count: number, costOf: (size: number) => number, factor: number): [number, number][] =>
    indices(count).map((size) => [model.variable(costOf(size), size + 1 < count ? 1 : Infinity), factor]);
  const under = job.underPower > 1 && !job.required ? MOST_PIECES : 1;
  return [
    ...pieces(clamp(demand, 0, under), (size) => (job.required ? penalty : stepCost(job, period, size, -1)), 1),
    ...pieces(job.overPower > 1 ? MOST_PIECES - Math.min(0, demand) : 1, (size) => stepCost(job, period, size, 1), -1),
  ];
}
