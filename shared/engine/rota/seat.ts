import type { Offered } from '../bound/convex-combination.js';
import type { Effort } from '../effort.js';
import type { DayPlan, Member } from './member.js';
import type { Planner } from './planner.js';
import { costOfStretch, MISSED_UNIT, type Stretch } from './stretch.js';

/** Some shifts for a stretch, with what they cost their person. */
export interface Priced {
  days: DayPlan;
  ownCost: number;
}

/** A member with their shifts' cells, and what lasts from one stretch to the next. */
export interface Placed {
  member: Member;
  /** As the member's costs lie: the first cell of each shift, and the end of its cells. */
  firstCells: Int32Array;
  endCells: Int32Array;
  tolls: Float64Array;
  /** Room for the costs of one pricing. */
  scratch: Float64Array;
}

/** Inner steps that take about as long as one step of the local search. */
const WORK_IN_A_STEP = 200;

/** One person's stretch, between the market and the planner. */
export class Seat {
  private readonly stride: number;

  constructor(
    readonly placed: Placed,
    readonly stretch: Stretch,
    private readonly planner: Planner,
    /** Small and random, to choose among equal plans. */
    private readonly noise: () => number,
  ) {
    this.stride = placed.member.kinds.length + 1;
  }

  present(): DayPlan {
    return Int16Array.from(this.stretch.days, (day) => this.placed.member.plan[day]);
  }

  offer(days: DayPlan): Offered<Priced> {
    const ownCost = Math.min(BROKEN, costOfStretch(this.stretch, days));
    return { plan: { days, ownCost }, cells: this.cellsOf(days), cost: ownCost };
  }

  cellsOf(days: DayPlan): Int32Array {
    const { firstCells, endCells } = this.placed;
    const cells: number[] = [];
    days.forEach((kind, at) => {
      const choice = this.stretch.days[at] * this.stride + kind + 1;
      for (let cell = firstCells[choice]; cell < endCells[choice]; cell++) cells.push(cell);
    });
    return Int32Array.from(cells);
  }

  /** By day of the stretch and choice: a discount in proportion to the weight that it has. */
  leaning(shares: readonly { plan: Priced; weight: number }[], pull: number): Float64Array {
    const lean = new Float64Array(this.stretch.days.length * this.stride);
    for (const { plan, weight } of shares)
      for (let at = 0; weight > 0 && at < plan.days.length; at++)
        lean[at * this.stride + plan.days[at] + 1] -= pull * weight;
    return lean;
  }

  sumOver(days: DayPlan, lean: Float64Array): number {
    let total = 0;
    for (let at = 0; at < days.length; at++) total += lean[at * this.stride + days[at] + 1];
    return total;
  }

  /** The best shifts at these values of work. */
  plan(values: Float64Array, lean: Float64Array | undefined, tollStep: number, effort: Effort): DayPlan | undefined {
    const { stride, stretch, planner } = this;
    const { member, firstCells, endCells, tolls, scratch } = this.placed;
    stretch.days.forEach((day, at) => {
      if (stretch.isFixed[at]) {
        scratch.fill(Infinity, at * stride, (at + 1) * stride)[at * stride + member.plan[day] + 1] = 0;
        return;
      }
      for (let place = at * stride, choice = day * stride; choice < (day + 1) * stride; place++, choice++) {
        let cost = member.costs[choice] + (lean === undefined ? 0 : lean[place]) + this.noise();
        for (let cell = firstCells[choice]; cell < endCells[choice]; cell++) cost -= values[cell];
        scratch[place] = cost;
      }
    });
    const days = planner.plan(stretch, scratch, tolls, tollStep);
    effort.spend(20 + Math.floor(planner.work / WORK_IN_A_STEP));
    planner.work = 0;
    return days;
  }
}

/** Stands for the cost of shifts that break a hard rule, so that any others are better and sums stay finite. */
const BROKEN = 1e3 * MISSED_UNIT;
