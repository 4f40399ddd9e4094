import type { DualPrices } from './dual-prices.js';

/** A roster as a market sees it. */
export interface Offered<Plan> {
  plan: Plan;
  cells: Int32Array;
  cost: number;
}

/** A roster with its share of one employee. */
interface Share<Plan> extends Offered<Plan> {
  weight: number;
  /** Its cost less the value of its work, when last looked at. */
  net: number;
}

/** Rosters that have lost all their weight are forgotten beyond this many. */
const MOST_IDLE = 4;
const MOST_TRADES = 4;

/** One employee as a blend of rosters, whose weights add up to 1. */
export class ConvexCombination<Plan = undefined> {
  shares: Share<Plan>[] = [];

  /** `marks` has a 0 for each cell, and is left so. */
  constructor(
    private readonly market: DualPrices,
    private readonly marks: Int8Array,
  ) {}

  /** The first roster gets all the weight, and later ones none. */
  add({ plan, cells, cost }: Offered<Plan>): void {
    const weight = this.shares.length === 0 ? 1 : 0;
    if (weight > 0) for (const cell of cells) this.market.add(cell, weight);
    let idle = 0;
    this.shares = this.shares.filter((share) => share.weight > 0 || idle++ < MOST_IDLE);
    this.shares.unshift({ plan, cells, cost, weight, net: 0 });
  }

  /** Moves weight from the dearest rosters to the cheapest, pair by pair. Returns the cells that it read. */
  rebalance(): number {
    const { shares } = this;
    let work = 0;
    for (const share of shares) work += this.appraise(share);
    shares.sort((a, b) => a.net - b.net);
    for (let cheap = 0, dear = shares.length - 1, left = MOST_TRADES; cheap < dear && left > 0; dear--) {
      if (shares[dear].weight === 0) continue;
      work += this.trade(shares[dear], shares[cheap]);
      if (shares[dear].weight > 0) cheap++;
      left--;
    }
    return work;
  }

  private appraise(share: Share<Plan>): number {
    const { values } = this.market;
    const { cells } = share;
    let net = share.cost;
    for (let index = 0; index < cells.length; index++) net -= values[cells[index]];
    share.net = net;
    return cells.length;
  }

  /** Each cell in which the two differ pushes back with the market's stiffness at most, which gives a safe step. */
  private trade(from: Share<Plan>, to: Share<Plan>): number {
    const { marks, market } = this;
    const work = this.appraise(from) + this.appraise(to);
    if (from.net <= to.net) return work;
    let differing = work;
    for (const cell of from.cells) marks[cell] = 1;
    for (const cell of to.cells) if (marks[cell]-- === 1) differing -= 2;
    const moved = Math.min(from.weight, (from.net - to.net) / (market.stiffness * differing));
    from.weight -= moved;
    to.weight += moved;
    for (const { cells } of [from, to]) {
      for (const cell of cells) {
        if (marks[cell] !== 0) market.add(cell, -marks[cell] * moved);
        marks[cell] = 0;
      }
    }
    return 8 * work;
  }
}
