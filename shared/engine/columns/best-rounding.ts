import { clamp } from '../../model/arithmetic.js';
import type { Ascent } from '../bound/ascent.js';
import type { Share } from '../bound/convex-combination.js';

const WHOLE = 0.999;

/** The cheapest schedule that an ascent has come by, with each person taken at their heaviest roster. */
export class BestRounding {
  /** By subproblem. */
  shares: Share[] = [];

  private cost = Infinity;
  /** By cell: the gap without the open days of the ascent's people. */
  private readonly others: Int32Array;

  /** The ascent must not have begun. `penaltyOf` is for the limits that some rosters pass. */
  constructor(
    private readonly ascent: Ascent,
    private readonly penaltyOf: (shares: readonly Share[]) => number,
  ) {
    this.others = Int32Array.from(ascent.prices.gaps);
    for (const { shares } of ascent.combinations) for (const cell of shares[0].cells) this.others[cell]--;
  }

  /** Returns whether the ascent has come to rest: everybody has one roster, and no value or toll is still on its way. */
  note(): boolean {
    const { combinations, prices } = this.ascent;
    const shares = combinations.map((combination) => combination.heaviest());
    const [gaps, penalty] = [this.others.slice(), this.penaltyOf(shares)];
    let cost = penalty;
    for (const { cells, ownCost } of shares) {
      cost += ownCost;
      for (const cell of cells) {
        const slopes = prices.cells.slopes[cell];
        if (slopes) cost += slopes[clamp((slopes.length >> 1) + gaps[cell]++, 0, slopes.length - 1)];
      }
    }
    if (cost <= this.cost) [this.cost, this.shares] = [cost, shares];
    return penalty === 0 && shares.every(({ weight }) => weight > WHOLE) && prices.isAtRest();
  }
}
