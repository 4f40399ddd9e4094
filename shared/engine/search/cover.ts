import type { JobIndex, Period } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import { MarginalCosts } from './marginal-costs.js';

/** One job in one period: `job * width + period`. */
export type Cell = number;

/** What the search pays on top of the true cost. */
export interface Surcharges {
  /** For each open person-period of required demand. */
  penalty: number;
  /**
   * A cell's gap penalty keeps the share `kept` of itself, and rises by one of the others if the cell has a lack or a
   * surplus.
   */
  kept: number;
  lackRise: number;
  surplusRise: number;
}

export const NO_SURCHARGES: Surcharges = { penalty: 0, kept: 0, lackRise: 0, surplusRise: 0 };

/** What a change of surcharges found. */
export interface Surcharged {
  /** Their sum over all cells. */
  before: number;
  after: number;
  /** Person-periods of required demand that are open, closed hours left out. */
  requiredOpen: number;
}

/** As a share of one rise. A smaller gap penalty is dropped, so that quiet cells cost no time. */
const FAINT = 0.02;

/**
 * How many people are on each job in each period, kept so that a change of one person is priced by a single look-up.
 *
 * A gap that lasts builds up a gap penalty on its cell, as in guided local search, until it pays to close it by opening
 * another. So gaps keep moving, and meet gaps that cancel them, at temperatures where they would otherwise be frozen in
 * place.
 */
export class Cover {
  readonly width: number;
  private readonly costs: MarginalCosts;
  private readonly rungs: Int32Array;
  /** By cell: what one person more costs, and what one person fewer saves. */
  private readonly adding: Float64Array;
  private readonly removing: Float64Array;
  /** By cell: the gap penalty on a lack, then that on a surplus. */
  private readonly gapPenalties: Float32Array;
  /** In a cycle, its periods: each cell of the overhang is then kept equal to its twin at the start. Otherwise 0. */
  readonly cycle: Period;
  private penalty = 0;
  /** A bit for each cell, 32 to a word. It is 0 if the cell is known to have no gap and no gap penalty. */
  private readonly live: Int32Array;
  /** The same for the cells whose prices can hold the penalty. */
  private readonly limited: Int32Array;

  constructor(problem: Problem, capacity: ArrayLike<number>, flatMultiplier: number) {
    this.width = problem.grid.width;
    this.cycle = problem.grid.isCyclic ? problem.grid.periods : 0;
    this.costs = new MarginalCosts(problem, capacity, flatMultiplier);
    const rungs = (this.rungs = this.costs.rungs);
    const { prices, lack, surplus, required, hasLimit } = this.costs;
    this.adding = new Float64Array(rungs.length);
    this.removing = new Float64Array(rungs.length);
    this.gapPenalties = new Float32Array(2 * rungs.length);
    this.live = new Int32Array((rungs.length >> 5) + 1);
    this.limited = new Int32Array(this.live.length);
    for (let cell = 0; cell < rungs.length; cell++) {
      const rung = rungs[cell];
      this.adding[cell] = prices[rung];
      this.removing[cell] = prices[rung - 1];
      if (lack[rung] + surplus[rung] + required[rung] > 0) this.live[cell >> 5] |= 1 << cell;
      if (hasLimit[rung]) this.limited[cell >> 5] |= 1 << cell;
    }
  }

  surcharge({ penalty, kept, lackRise, surplusRise }: Surcharges): Surcharged {
    const { rungs, gapPenalties, live } = this;
    const { lack, surplus, required } = this.costs;
    const faint = FAINT * Math.min(lackRise, surplusRise);
    const [oldPenalty, hasNewPenalty] = [this.penalty, penalty !== this.penalty];
    this.penalty = penalty;
    let before = 0;
    let after = 0;
    let requiredOpen = 0;
    for (let word = 0; word < live.length; word++) {
      for (let bits = hasNewPenalty ? live[word] | this.limited[word] : live[word]; bits !== 0; bits &= bits - 1) {
        const bit = bits & -bits;
        const cell = 32 * word + 31 - Math.clz32(bit);
        const rung = rungs[cell];
        const onLack = gapPenalties[2 * cell];
        const onSurplus = gapPenalties[2 * cell + 1];
        if (onLack + onSurplus === 0 && lack[rung] + surplus[rung] + required[rung] === 0) {
          live[word] &= ~bit;
          if (hasNewPenalty) this.reprice(cell);
          continue;
        }
        const share = this.cycle > 0 && this.isCopy(cell) ? 0 : 1;
        requiredOpen += share * required[rung];
        before += share * (onLack * lack[rung] + onSurplus * surplus[rung]);
        gapPenalties[2 * cell] = (onLack > faint ? kept * onLack : 0) + (lack[rung] > 0 ? lackRise : 0);
        gapPenalties[2 * cell + 1] = (onSurplus > faint ? kept * onSurplus : 0) + (surplus[rung] > 0 ? surplusRise : 0);
        after += share * (gapPenalties[2 * cell] * lack[rung] + gapPenalties[2 * cell + 1] * surplus[rung]);
        this.reprice(cell);
      }
    }
    return { before: before + oldPenalty * requiredOpen, after: after + penalty * requiredOpen, requiredOpen };
  }

  cell(job: JobIndex, period: Period): Cell {
    return job * this.width + period;
  }

  isShort(cell: Cell): boolean {
    return this.costs.missing[this.rungs[cell]] > 0;
  }

  /** Whether one more person would be one who is required. */
  isUrgent(cell: Cell): boolean {
    return this.costs.required[this.rungs[cell]] > this.costs.required[this.rungs[cell] + 1];
  }

  hasSurplus(cell: Cell): boolean {
    return this.costs.surplus[this.rungs[cell]] > 0;
  }

  /** Whether it has a lack or a surplus. */
  isAmiss(cell: Cell): boolean {
    return this.costs.lack[this.rungs[cell]] + this.costs.surplus[this.rungs[cell]] > 0;
  }

  priceAt(cell: Cell): number {
    return this.adding[cell];
  }

  /** The change in cost from one more person in each of these cells. */
  priceOfAdding(from: Cell, to: Cell): number {
    const { adding } = this;
    let price = 0;
    for (let cell = from; cell < to; cell++) price += adding[cell];
    return price;
  }

  priceOfRemoving(from: Cell, to: Cell): number {
    const { removing } = this;
    let price = 0;
    for (let cell = from; cell < to; cell++) price -= removing[cell];
    return price;
  }

  /** `people` is 1 or -1. */
  change(from: Cell, to: Cell, people: number): void {
    this.climb(from, to, people);
    const { cycle, width } = this;
    if (cycle === 0) return;
    const first = from - (from % width);
    this.climb(from + cycle, Math.min(to + cycle, first + width), people);
    this.climb(Math.max(first, from - cycle), to - cycle, people);
  }

  /**
   * Of two twins in a cycle, one counts: the first that is open. Opening hours and a task's window may hold only the
   * second.
   */
  private isCopy(cell: Cell): boolean {
    const isClosed = (one: Cell): boolean => this.costs.prices[this.rungs[one]] === Infinity;
    return isClosed(cell) || (cell % this.width >= this.cycle && !isClosed(cell - this.cycle));
  }

  private climb(from: Cell, to: Cell, people: number): void {
    const { rungs, adding, removing, live } = this;
    for (let cell = from; cell < to; cell++) {
      live[cell >> 5] |= 1 << cell;
      const rung = (rungs[cell] += people);
      if (people > 0) {
        removing[cell] = adding[cell];
        adding[cell] = this.priceOfStep(cell, rung);
      } else {
        adding[cell] = removing[cell];
        removing[cell] = this.priceOfStep(cell, rung - 1);
      }
    }
  }

  private reprice(cell: Cell): void {
    this.adding[cell] = this.priceOfStep(cell, this.rungs[cell]);
    this.removing[cell] = this.priceOfStep(cell, this.rungs[cell] - 1);
  }

  private priceOfStep(cell: Cell, rung: number): number {
    const { prices, lack, surplus, required } = this.costs;
    const price = prices[rung] + this.penalty * (required[rung + 1] - required[rung]);
    if (lack[rung] > lack[rung + 1]) return price - this.gapPenalties[2 * cell];
    return surplus[rung + 1] > surplus[rung] ? price + this.gapPenalties[2 * cell + 1] : price;
  }
}
