/** Cover at the grain of named shifts: a cell is a time on one job in which no shift starts or ends and nothing else changes. */

import type { JobIndex, Period } from '../../model/units.js';
import type { Problem, ProblemJob } from '../../problem/problem.js';
import { missingWith, periodCost } from '../score/gap-cost.js';

/** Gaps that a cell's slopes tell apart to each side, where its cost is not two straight lines. */
const RUNGS = 32;

export class RotaCells {
  readonly demand: number[] = [];
  readonly slopes: Float64Array[] = [];
  /** By job and period: the cell that holds it. At the end of the horizon, the next job's first. */
  private readonly cellAt: Int32Array[];
  private readonly places: { job: ProblemJob; period: Period; length: Period }[] = [];

  /** `edges` has, by job, a 1 for each period at which some shift starts or ends. */
  constructor(
    { jobs }: Problem,
    edges: readonly Uint8Array[],
    private readonly penalty: number,
  ) {
    const known = new Map<string, Float64Array>();
    this.cellAt = jobs.map((job, index) => {
      const curves = [job.demand, job.gapElsewhere, job.least, job.most].filter((curve) => curve !== undefined);
      const isPlain = curves.length === 1 && job.underPower === 1 && job.overPower === 1;
      const periods = job.demand.length;
      const cellAt = new Int32Array(periods + 1);
      for (let from = 0, to = 1; from < periods; from = to++) {
        while (to < periods && edges[index][to] === 0 && curves.every((curve) => curve[to] === curve[from])) to++;
        const cell = this.places.push({ job, period: from, length: to - from }) - 1;
        const [demand, rungs] = [job.demand[from], isPlain ? 1 : RUNGS];
        const key = `${index} ${to - from} ${isPlain || curves.map((curve) => curve[from])}`;
        if (!known.has(key))
          known.set(
            key,
            Float64Array.from({ length: 2 * rungs }, (_, rung) => this.priceOfOneMore(cell, demand + rung - rungs)),
          );
        this.demand.push(demand);
        this.slopes.push(known.get(key) as Float64Array);
        cellAt.fill(cell, from, to);
      }
      cellAt[periods] = this.places.length;
      return cellAt;
    });
  }

  /** The cell that starts at an edge. Time beyond the horizon has none. */
  at(job: JobIndex, period: Period): number {
    return this.cellAt[job][Math.min(period, this.cellAt[job].length - 1)];
  }

  costWith(cell: number, people: number): number {
    const { job, period, length } = this.places[cell];
    return (
      length * (periodCost(job, period, people - job.demand[period]) + this.penalty * missingWith(job, period, people))
    );
  }

  priceOfOneMore(cell: number, people: number): number {
    return this.costWith(cell, people + 1) - this.costWith(cell, people);
  }
}
