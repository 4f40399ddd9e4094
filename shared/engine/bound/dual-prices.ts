import { clamp, power } from '../../model/arithmetic.js';
import type { Problem, ProblemJob } from '../../problem/problem.js';
import type { WorkValues } from './demand-value.js';

/**
 * Fractional cover of each cell, and the value of work there that follows from it.
 *
 * Each cell has an anchor, its Lagrange multiplier. Its value is the anchor, raised in proportion to the shortfall or
 * lowered by the excess, but never past what one person more or less would really cost.
 */
export class DualPrices {
  readonly values: Float64Array;
  readonly anchors: Float64Array;
  private readonly gaps: Float64Array;

  /** All three are by cell. Slopes are the cost of one more person at each gap, with gap 0 in the middle; without them the value is given. */
  constructor(
    demand: ArrayLike<number>,
    start: ArrayLike<number>,
    private readonly slopes: readonly (Float64Array | undefined)[],
    public stiffness: number,
    /** The only cells that matter, where they are few. */
    private readonly active?: readonly number[],
  ) {
    this.anchors = Float64Array.from(start);
    this.values = this.anchors.slice();
    this.gaps = Float64Array.from(demand, (people) => -people);
  }

  add(cell: number, people: number): void {
    this.gaps[cell] += people;
    this.revalue(cell, this.slopes[cell]);
  }

  /** Moves each anchor to its value. */
  settle(): void {
    const { active } = this;
    for (let index = 0; index < (active ?? this.values).length; index++) {
      const cell = active === undefined ? index : active[index];
      this.anchors[cell] = this.values[cell];
      this.revalue(cell, this.slopes[cell]);
    }
  }

  /** Climbs the staircase of slopes to where the line through the anchor crosses it. */
  private revalue(cell: number, slopes: Float64Array | undefined): void {
    if (!slopes) return;
    const { stiffness } = this;
    let value = this.anchors[cell] - stiffness * this.gaps[cell];
    const most = slopes.length >> 1;
    let rung = most;
    while (value < -slopes[rung] - stiffness && rung + 1 < slopes.length) {
      value += stiffness;
      rung++;
    }
    while (value > -slopes[rung - 1] + stiffness && rung > 1) {
      value -= stiffness;
      rung--;
    }
    this.values[cell] = clamp(value, -slopes[rung], -slopes[rung - 1]);
  }
}

/** A cell for each job and period, at `job * width + period`. Only the jobs that are its own have values to seek. */
export function dualPricesOf(
  { jobs, grid: { width } }: Problem,
  start: WorkValues,
  isOwn: readonly boolean[],
  stiffness: number,
): DualPrices {
  const [demand, values] = [new Int32Array(jobs.length * width), new Float32Array(jobs.length * width)];
  const slopes = new Array<Float64Array | undefined>(demand.length).fill(undefined);
  jobs.forEach((job, index) => {
    demand.set(job.demand, index * width);
    values.set(start[index], index * width);
    if (isOwn[index]) slopes.fill(slopesOf(job), index * width, index * width + job.demand.length);
  });
  return new DualPrices(demand, values, slopes, stiffness);
}

const RUNGS = 64;

/** Costs that are not convex are taken as linear. That only makes the values less good; any values give a bound. */
function slopesOf({ underCost, underPower, overCost, overPower, required }: ProblemJob): Float64Array {
  const rungs = underPower > 1 || overPower > 1 ? RUNGS : 1;
  const step = (size: number, exponent: number): number =>
    exponent > 1 ? power(size + 1, exponent) - power(size, exponent) : 1;
  return Float64Array.from({ length: 2 * rungs }, (_, rung) => {
    if (rung >= rungs) return overCost * step(rung - rungs, overPower);
    return required ? -Infinity : -underCost * step(rungs - 1 - rung, underPower);
  });
}
