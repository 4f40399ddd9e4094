/**
 * Looks for the values of work that give the highest Lagrangian bound: the duals of the LP over all rosters.
 *
 * It is column generation with an augmented Lagrangian in place of the simplex method, whose master problem is too
 * slow beyond a few dozen people. Each employee in turn gets the best roster at the present values and shifts weight to
 * it; the values follow the gaps. Nothing here needs to converge, since any values give a bound.
 */
import { power, sum } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import type { EmployeeIndex } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import { exactValues } from '../columns/column-generation.js';
import type { Effort } from '../effort.js';
import { groupedBy, kindOf, type Precision, Pricer } from '../pricing/pricer.js';
import type { PriceOf } from '../pricing/work-segments.js';
import { forEachCovering } from '../score/covered-work.js';
import { rosterCost } from '../score/score.js';
import { coarsePeriodCost, Cooling, misplacedPeriodCost } from '../search/cooling.js';
import { ConvexCombination, type Offered } from './convex-combination.js';
import type { WorkValues } from './demand-value.js';
import { dualPricesOf } from './dual-prices.js';

export interface ValueSearch {
  problem: Problem;
  rosters: Roster[];
  values: WorkValues;
  /** By job: whether its values are sought here. Everybody who can work such a job is in the problem. */
  isOwn: boolean[];
}

const PRECISION: Precision = { jobLimit: 'ignored', widest: 24 };
const CELLS_IN_A_STEP = 100;
/** How fast values follow gaps, in units of a misplaced period's cost, and the share of that which is left at the end. */
const STIFFNESS = { linear: 0.1, power: 0.5, atEnd: 0.3, far: 3, farAtEnd: 0.1 };
/** People who share a table of shifts are priced at the same values, but no more than this share of everybody. */
const LARGEST_BATCH = 1 / 16;
/** Passes over the rosters in hand, for each pass that prices new ones. */
const CHEAP_PASSES = 2;
/** The result is a mean over about this share of the passes, the last ones. It evens out noise that pricing would exploit. */
const MEAN_OVER = 1 / 6;
/** Up to so many people and periods with demand, HiGHS gets a first try at the exact duals. */
const SMALL = { employees: 20, cells: 700 };

export async function findValues(search: ValueSearch, random: Random, effort: Effort): Promise<WorkValues> {
  const { problem, rosters, isOwn } = search;
  const cells = sum(problem.jobs.map(({ demand }) => demand.filter((people) => people > 0).length));
  if (problem.employees.length <= SMALL.employees && cells <= SMALL.cells && isOwn.every(Boolean)) {
    const penalty = new Cooling(problem).strictPenalty;
    const values = await exactValues({ problem, rosters, window: [0, problem.grid.days], penalty }, effort.share(0.5));
    if (values) return values;
  }
  return ascend(search, random, effort.share(1));
}

function ascend({ problem, rosters, values, isOwn }: ValueSearch, random: Random, effort: Effort): WorkValues {
  const { width } = problem.grid;
  const hasPowers = problem.jobs.some((job) => job.overPower > 1 || job.underPower > 1);
  const stiffness = misplacedPeriodCost(problem) * (hasPowers ? STIFFNESS.power : STIFFNESS.linear);
  // Where a shortfall is far dearer than an excess, values must first travel that far.
  const reach = STIFFNESS.far * (coarsePeriodCost(problem) - misplacedPeriodCost(problem));
  const market = dualPricesOf(problem, values, isOwn, stiffness + reach);
  const marks = new Int8Array(market.values.length);
  const blends = problem.employees.map(() => new ConvexCombination(market, marks));
  blends.forEach((blend, employee) => blend.add(offered(problem, employee, rosters[employee])));
  const pricer = new Pricer(problem, PRECISION);
  const priceOf: PriceOf = (job, period) => -market.values[job * width + period];
  const kinds = groupedBy(kindOf, problem.employees);
  const batch = Math.ceil(problem.employees.length * LARGEST_BATCH);
  const rebalance = (blend: ConvexCombination): void =>
    effort.spend(1 + Math.floor(blend.rebalance() / CELLS_IN_A_STEP));
  const mean = market.anchors.slice();

  for (let pass = 1; !effort.isOver() && blends.length > 0; pass++) {
    market.stiffness =
      stiffness * power(STIFFNESS.atEnd, effort.done()) + reach * power(STIFFNESS.farAtEnd, effort.done());
    for (const kind of random.shuffle(kinds)) {
      for (const [turn, employee] of random.shuffle(kind).entries()) {
        if (effort.isOver()) break;
        if (turn % batch === 0) pricer.setPrices(priceOf);
        const { roster } = pricer.quote(problem.employees[employee]);
        if (roster) blends[employee].add(offered(problem, employee, roster));
        effort.spend(pricer.takeSteps());
        rebalance(blends[employee]);
      }
    }
    for (let turn = 0; turn < CHEAP_PASSES && !effort.isOver(); turn++) blends.forEach(rebalance);
    market.settle();
    const rate = Math.min(1, 1 / (MEAN_OVER * pass));
    for (let cell = 0; cell < mean.length; cell++) mean[cell] += rate * (market.anchors[cell] - mean[cell]);
  }
  return problem.jobs.map(({ demand }, job) =>
    Float32Array.from(mean.subarray(job * width, job * width + demand.length)),
  );
}

function offered(problem: Problem, employee: EmployeeIndex, roster: Roster): Offered<undefined> {
  const { width } = problem.grid;
  const cells: number[] = [];
  forEachCovering(problem, problem.employees[employee], roster, (job, from, to) => {
    for (let period = from; period < Math.min(to, problem.jobs[job].demand.length); period++)
      cells.push(job * width + period);
  });
  return {
    plan: undefined,
    cells: Int32Array.from(cells),
    cost: rosterCost(problem, problem.employees[employee], roster),
  };
}
