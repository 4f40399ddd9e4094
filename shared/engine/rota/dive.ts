/**
 * Solves some people's shifts on some days together.
 *
 * It is column generation with an augmented Lagrangian for a master, as for the bound. In place of fixing columns, each
 * person is then drawn ever more strongly to the shifts that their blend already holds, until it is one roster. Nothing
 * is ever fixed, so the values keep correcting, and a gap that rounding opens is closed by somebody else.
 */

import { indexOfLargest, indices, power } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import { ConvexCombination } from '../bound/convex-combination.js';
import type { DualPrices } from '../bound/dual-prices.js';
import type { Effort } from '../effort.js';
import type { DayPlan } from './member.js';
import type { Priced, Seat } from './seat.js';

export interface DiveTerms {
  /** Passes over the neighbourhood before the pull begins, and the most that it then takes. */
  relaxing: number;
  pulling: number;
  /** In units of a shift's shortfall. */
  stiffness: number;
}

/** For each day, in units of a shift's shortfall. */
const PULL = { first: 0.002, last: 0.3 };
const CHEAP_PASSES = 3;
const HURRY = 1.1;
const WHOLE = 0.999;
/** Of the stiffness. */
const TOLL_STEP = 0.15;

/** Returns the plans that it ends with, and the values as the relaxation left them. */
export function dive(
  seats: readonly Seat[],
  market: DualPrices,
  terms: DiveTerms,
  unit: number,
  random: Random,
  effort: Effort,
): { plans: DayPlan[]; values: Float64Array } {
  const marks = new Int8Array(market.values.length);
  const blends = seats.map((seat) => {
    const blend = new ConvexCombination<Priced>(market, marks);
    blend.add(seat.offer(seat.present()));
    return blend;
  });
  const order = indices(seats.length);
  const heaviest = ({ shares }: ConvexCombination<Priced>): ConvexCombination<Priced>['shares'][number] =>
    shares[indexOfLargest(shares.map(({ weight }) => weight))];
  const rebalance = (blend: ConvexCombination<Priced>): void => effort.spend(1 + (blend.rebalance() >> 7));
  let values = market.anchors;

  const passes = terms.relaxing + terms.pulling;
  const began = effort.done();
  let isRelaxing = true;

  // Where the effort would run out first, it sets the pace.
  for (
    let pass = 0;
    pass < passes && !effort.isOver();
    pass = Math.max(pass + 1, Math.floor((HURRY * passes * (effort.done() - began)) / (1 - began)))
  ) {
    const pulled = (pass - terms.relaxing) / terms.pulling;
    const pull = pulled < 0 ? 0 : unit * PULL.first * power(PULL.last / PULL.first, pulled);
    if (isRelaxing && pulled >= 0) [values, isRelaxing] = [market.anchors.slice(), false];
    for (const index of random.shuffle(order)) {
      const [seat, blend] = [seats[index], blends[index]];
      const lean = pull > 0 ? seat.leaning(blend.shares, pull) : undefined;
      const days = seat.plan(market.values, lean, TOLL_STEP * market.stiffness, effort);
      if (days && !blend.shares.some(({ plan }) => plan.days.every((kind, at) => kind === days[at])))
        blend.add(seat.offer(days));
      if (lean) for (const share of blend.shares) share.cost = share.plan.ownCost + seat.sumOver(share.plan.days, lean);
      rebalance(blend);
    }
    for (let turn = 0; turn < CHEAP_PASSES; turn++) blends.forEach(rebalance);
    market.settle();
    if (pull > 0 && blends.every((blend) => heaviest(blend).weight > WHOLE)) break;
  }
  return { plans: blends.map((blend) => heaviest(blend).plan.days), values };
}
