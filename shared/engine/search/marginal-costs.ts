import { clamp, indices } from '../../model/arithmetic.js';
import { CROWDING } from '../../model/demand.js';
import { type Period, UNLIMITED } from '../../model/units.js';
import { curveKey, isUncertain } from '../../problem/cost-curve.js';
import { beyondSpare, gapCost, rowAt } from '../../problem/cover-row.js';
import type { Problem, ProblemJob } from '../../problem/problem.js';

/** A run of rungs, one for each gap from `lowest` to `highest`, that cells with the same prices share. */
interface Ladder {
  /** The rung of gap 0. */
  zero: number;
  lowest: number;
  highest: number;
  priceAt(gap: number): number;
  /** The gaps beyond which people are missing who are required, and beyond which there is no room. */
  floor: number;
  ceiling: number;
  /** What work there could earn elsewhere. A task's own cost is counted apart, so doing it is never a surplus. */
  flatMultiplier: number;
}

const ROUNDING = 1e-9;
/** In rungs, for the middle of a move. */
const MARGIN = 32;

/**
 * Each cell stands on a rung of a ladder, and each rung holds the price of stepping up from it. Powers, required
 * demand, the overhang and closed hours (an infinite price) are all just different ladders, so none costs any time.
 */
export class MarginalCosts {
  /** By cell: where it stands with nobody at work. */
  readonly rungs: Int32Array;
  /** By rung, as are all that follow. Required demand has no price here. */
  readonly prices: Float64Array;
  /**
   * The people missing, and the part that outranks any cost: required people who are missing, and people beyond the
   * room.
   */
  readonly missing: Int32Array;
  readonly required: Int32Array;
  /** The people missing, or in excess, who cost more than the company's gaps must cost anyway. */
  readonly lack: Int32Array;
  readonly surplus: Int32Array;
  /** Whether some rung of the same ladder has people who are required, or too little room. */
  readonly hasLimit: Int32Array;

  /** `capacity` is the most people that each job can have at once; `flatMultiplier` is the flat bound's. */
  constructor({ grid, jobs }: Problem, capacity: ArrayLike<number>, flatMultiplier: number) {
    const { width } = grid;
    this.rungs = new Int32Array(jobs.length * width);
    const ladders = new Map<string, Ladder>();
    let size = 0;
    const zeroOf = (
      key: string,
      [lowest, highest]: [number, number],
      priceAt: Ladder['priceAt'],
      floor = -UNLIMITED,
      ceiling = UNLIMITED,
      value = flatMultiplier,
    ): number => {
      const name = `${lowest} ${highest} ${key}`;
      let ladder = ladders.get(name);
      if (!ladder) {
        ladders.set(
          name,
          (ladder = { zero: size - lowest, lowest, highest, floor, ceiling, priceAt, flatMultiplier: value }),
        );
        size += highest - lowest + 1;
      }
      return ladder.zero;
    };

    jobs.forEach((job, index) => {
      const reach = reachOf(job, capacity[index]);
      const [gaps, varies]: [[number, number], boolean] = [[-reach, reach], isUncertain(job.curve)];
      const keyOf = ({ curve }: ProblemJob): string => [job.required, curveKey(curve), !job.task].join();
      const usualKey = keyOf(job);
      const zeroFor = (period: Period, elsewhere: number, spare: number, floor: number, ceiling: number): number => {
        const [row, nobody] = [rowAt(job, period), -job.demand[period]];
        const costAt = (gap: number): number => gapCost(row, beyondSpare(gap, spare), elsewhere);
        return zeroOf(
          `${varies ? keyOf(row) : usualKey} ${elsewhere} ${spare} ${floor} ${ceiling}`,
          // Few periods share such a curve, so its ladder has only the rungs that they can reach.
          varies ? [Math.min(0, nobody) - MARGIN, Math.max(0, nobody + capacity[index]) + MARGIN] : gaps,
          (gap) => costAt(gap + 1) - costAt(gap),
          floor,
          ceiling,
          job.task ? 0 : flatMultiplier,
        );
      };
      const first = index * width;
      let [zero, last] = [0, [NaN]];
      for (let period = 0; period < job.demand.length; period++) {
        const demand = job.demand[period];
        const elsewhere = job.gapElsewhere ? job.gapElsewhere[period] : 0;
        const spare = job.spare ? job.spare[period] : 0;
        const floor = job.required ? 0 : job.least && job.least[period] > 0 ? job.least[period] - demand : -UNLIMITED;
        const ceiling = job.most && job.most[period] < reach ? job.most[period] - demand : UNLIMITED;
        if (varies || elsewhere !== last[0] || spare !== last[1] || floor !== last[2] || ceiling !== last[3]) {
          last = [elsewhere, spare, floor, ceiling];
          zero = zeroFor(period, elsewhere, spare, floor, ceiling);
        }
        this.rungs[first + period] = zero - demand;
      }
      this.rungs.fill(
        zeroOf('overhang', gaps, () => 0),
        first + job.demand.length,
        first + width,
      );
      if (grid.isCyclic) this.rungs.copyWithin(first + grid.periods, first, first + width - grid.periods);
      if (!job.open) return;
      const closed = zeroOf('closed', gaps, () => Infinity);
      for (let period = 0; period < width; period++) if (!job.open[period]) this.rungs[first + period] = closed;
    });

    this.prices = new Float64Array(size);
    [this.missing, this.required, this.lack, this.surplus, this.hasLimit] = indices(5).map(() => new Int32Array(size));
    for (const ladder of ladders.values()) this.fill(ladder);
  }

  private fill({ zero, lowest, highest, floor, ceiling, priceAt, flatMultiplier }: Ladder): void {
    const { prices, lack, surplus, required } = this;
    for (let gap = lowest; gap <= highest; gap++) {
      prices[zero + gap] = priceAt(gap);
      this.missing[zero + gap] = Math.max(0, Math.min(0, ceiling) - gap, floor - gap);
      required[zero + gap] = Math.max(0, floor - gap) + CROWDING * Math.max(0, gap - ceiling);
    }
    this.hasLimit.fill(Number(floor > lowest || ceiling < highest), zero + lowest, zero + highest + 1);
    const best = zero + clamp(Math.min(Math.max(0, floor), ceiling), lowest, highest);
    for (let below = best - 1; below >= zero + lowest; below--)
      lack[below] =
        lack[below + 1] + Number(required[below] > required[below + 1] || -prices[below] > flatMultiplier + ROUNDING);
    for (let above = best + 1; above <= zero + highest; above++)
      surplus[above] =
        surplus[above - 1] +
        Number(required[above] > required[above - 1] || prices[above - 1] > ROUNDING - flatMultiplier);
  }
}

/** Rounded up to a power of two, so that few ladders serve many jobs.  */
function reachOf({ demand }: ProblemJob, capacity: number): number {
  let [least, most] = [0, 0];
  for (let period = 0; period < demand.length; period++) {
    if (demand[period] > most) most = demand[period];
    else if (demand[period] < least) least = demand[period];
  }
  return 1 << (32 - Math.clz32(Math.max(most, capacity - least) + MARGIN));
}
