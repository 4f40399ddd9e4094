/**
 * Seeks the multipliers that give the highest Lagrangian bound. Nothing need converge, since any multipliers give one.
 */
import { indices, power } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import { isStrictlyConvex, unitPrice } from '../../problem/cost-curve.js';
import type { Problem } from '../../problem/problem.js';
import { qualifiedCounts } from '../../problem/qualified.js';
import type { Roster } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import type { Precision } from '../pricing/precision.js';
import { Pricer } from '../pricing/pricer.js';
import { coarsePeriodCost, Cooling, misplacedPeriodCost } from '../search/cooling.js';
import { Ascent } from './ascent.js';
import { Cells } from './cells.js';
import { DualPrices } from './dual-prices.js';
import type { ByConstraint, Multipliers } from './multipliers.js';
import { forEachPremiumRise } from './premium-floor.js';

export interface MultiplierSearch {
  problem: Problem;
  rosters: Roster[];
  multipliers: Multipliers;
  /**
   * The constraints whose multipliers are sought here. Everybody who has a part in such a constraint is in the problem.
   */
  isOwn: ByConstraint<boolean>;
}

const PRECISION: Precision = { jobLimit: 'ignored', widest: 24 };

/**
 * In units of a misplaced period's cost, for `linear` costs and for a `power`; `atEnd` is the share left at the end.
 * `far` scales an extra term for expensive shortfalls, of which `farAtEnd` is left.
 */
const PENALTY_PARAMETER = { linear: 0.08, power: 0.5, atEnd: 0.3, far: 3, farAtEnd: 0.1 };
/**
 * Where people are scarce, a whole job's multipliers must climb from a wage to the price of a shortfall on small gaps.
 * Momentum and a `factor` on the penalty parameter take them there, `until` this share of the effort is done. Both add
 * noise, which takes `leastPasses` in all to settle.
 */
const CLIMB = { momentum: 0.75, factor: 4, until: 0.5, leastPasses: 60 };

export function findMultipliers(
  { problem, rosters, multipliers, isOwn }: MultiplierSearch,
  random: Random,
  effort: Effort,
): Multipliers {
  const ordinary = { ...problem, jobs: problem.jobs.filter(({ task }) => !task) };
  const hasPowers = ordinary.jobs.some((job) => isStrictlyConvex(job.curve));
  const penaltyParameter =
    misplacedPeriodCost(ordinary) * (hasPowers ? PENALTY_PARAMETER.power : PENALTY_PARAMETER.linear);
  // Where a shortfall costs far more than an excess, the multipliers have far to go, so the first steps are larger.
  const reach = PENALTY_PARAMETER.far * (coarsePeriodCost(ordinary) - misplacedPeriodCost(ordinary));
  const people = indices(problem.employees.length).filter(
    (index) => !problem.shapes[problem.employees[index].shape].isCapped,
  );
  const [everybody, priced] = [problem.employees, people.map((index) => problem.employees[index])].map((employees) =>
    qualifiedCounts({ ...problem, employees }),
  );
  // Where most people keep their rosters, the gaps say little about what the work is worth.
  const isSought = { ...isOwn, work: isOwn.work.map((own, job) => own && !(2 * priced[job] < everybody[job])) };
  const cells = new Cells(problem, new Cooling(ordinary).strictPenalty, { isOwn: isSought });
  const start = withPremiums(problem, multipliers, isOwn.work);
  const prices = new DualPrices(cells, problem, rosters, cells.gather(start), penaltyParameter + reach);
  const pricer = new Pricer(problem, PRECISION);
  const subproblems = people.map((index) =>
    pricer.open(problem.employees[index], { windows: [[0, problem.grid.days]], roster: rosters[index] }),
  );
  const ascent = new Ascent(problem, pricer, prices, subproblems, random, {
    rosters,
    links: multipliers.links,
    isOwnLink: isOwn.links,
  });
  const began = effort.done();
  while (!effort.isOver() && subproblems.length > 0) {
    const done = effort.done();
    const hasManyPasses = ascent.passes * (1 - began) > CLIMB.leastPasses * (done - began);
    const isClimbing = hasManyPasses && !hasPowers && done < CLIMB.until;
    prices.penaltyParameter =
      penaltyParameter * power(PENALTY_PARAMETER.atEnd, done) * (isClimbing ? CLIMB.factor : 1) +
      reach * power(PENALTY_PARAMETER.farAtEnd, done);
    ascent.momentum = isClimbing ? CLIMB.momentum : 0;
    ascent.pass(effort);
    ascent.updateLinks();
  }
  return { ...cells.spread(ascent.mean), links: [...ascent.links.mean] };
}

function withPremiums(problem: Problem, multipliers: Multipliers, isOwn: readonly boolean[]): Multipliers {
  const work = [...multipliers.work];
  forEachPremiumRise(problem, (job, rises) => {
    const { demand, curve, required } = problem.jobs[job];
    const most = required ? Infinity : unitPrice(curve, -1);
    if (isOwn[job])
      work[job] = work[job].map((flat, period) => (demand[period] > 0 ? Math.min(most, flat + rises[period]) : flat));
  });
  return { ...multipliers, work };
}
