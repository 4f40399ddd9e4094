/**
 * The employees' terms of the Lagrangian: each person's least reduced cost. Each is priced alone, so any split of them
 * can be summed.
 */
import { sum } from '../../model/arithmetic.js';
import type { EmployeeIndex } from '../../model/units.js';
import { hasContinuity, withoutContinuity } from '../../problem/continuity.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import type { Effort } from '../effort.js';
import { groupedBy, kindOf, likenessOf } from '../pricing/likeness.js';
import type { Precision } from '../pricing/precision.js';
import { Pricer } from '../pricing/pricer.js';
import type { PricingCache } from '../pricing/subproblem.js';
import { usesOf } from '../score/link-totals.js';
import type { PriceOf } from '../score/prices.js';
import { appraiserOf } from '../score/roster-reader.js';
import { type Charges, sumOfOptions, withCharges } from './charges.js';
import { hoursReader } from './flat-hours.js';
import { leastUnpriced } from './least-unpriced.js';
import { linkCharges } from './link-charges.js';
import type { Multipliers } from './multipliers.js';
import { presenceCharges, rolePrices } from './presence-charges.js';

/** Ignoring a rule can only lower a reduced cost. */
const PRECISION: Precision = { jobLimit: 'ignored', widest: 144, subgradientSteps: 12 };

/** Undefined if it was stopped. `moreCharges` are for a person's own limits, where those were relaxed too. */
export function employeeTerms(
  problem: Problem,
  multipliers: Multipliers,
  effort: Effort,
  { cache, moreCharges }: { cache?: PricingCache; moreCharges?: (index: EmployeeIndex) => Charges | undefined } = {},
): number | undefined {
  const pricer = new Pricer(problem, PRECISION, cache);
  const [ofWork, ofRoles] = [pricesOfWork(problem, multipliers), rolePrices(problem, multipliers.rows)];
  const hoursOf = hoursReader(problem);
  let total = 0;
  for (const kind of groupedBy(kindOf, problem.employees)) {
    const first = problem.employees[kind[0]];
    const ofPresence = presenceCharges(problem, first, ofRoles);
    const priceOf = withCharges(ofWork, [ofPresence, linkCharges(problem, first, multipliers.links)]);
    const known = new Map<string, number>();
    pricer.setPrices(priceOf);
    for (const index of kind) {
      if (effort.isOver()) return undefined;
      const [employee, more] = [withRulesAlone(problem.employees[index]), moreCharges?.(index)];
      const likeness = more ? String(index) : likenessOf(employee);
      if (!known.has(likeness)) {
        const charges = [ofPresence, linkCharges(problem, employee, multipliers.links), more].filter(
          (own) => own !== undefined,
        );
        const least = problem.shapes[employee.shape].isCapped
          ? leastUnpriced(problem, hoursOf(employee), employee, priceOf, charges)
          : leastByPricing(problem, employee, pricer, charges);
        known.set(
          likeness,
          least + chargeOnPins(problem, employee, multipliers) + sum(charges.map(({ fixed }) => fixed)),
        );
      }
      total += known.get(likeness) as number;
      effort.spend(pricer.takeSteps());
    }
  }
  return total;
}

/** Work beyond a job's demand earns nothing, unless the horizon repeats. */
function pricesOfWork({ jobs, grid: { isCyclic, periods } }: Problem, { work }: Multipliers): PriceOf {
  return (job, period) => -(work[job][jobs[job].task ? 0 : isCyclic ? period % periods : period] ?? 0);
}

const copies = new WeakMap<ProblemEmployee, ProblemEmployee>();

/** A legal schedule may lack continuity. The pricer's cache goes by person, so each has only one such copy. */
function withRulesAlone(employee: ProblemEmployee): ProblemEmployee {
  if (!hasContinuity(employee.tables)) return employee;
  const copy = copies.get(employee) ?? { ...employee, tables: withoutContinuity(employee.tables) };
  copies.set(employee, copy);
  return copy;
}

function chargeOnPins(problem: Problem, employee: ProblemEmployee, { links }: Multipliers): number {
  if (!employee.links || employee.pinned.length === 0) return 0;
  const uses = usesOf(problem, employee, []);
  return sum(employee.links.map(({ link }, term) => links[link] * uses[term]));
}

function leastByPricing(
  problem: Problem,
  employee: ProblemEmployee,
  pricer: Pricer,
  charges: readonly Charges[],
): number {
  const subproblem = pricer.open(employee, { windows: [[0, problem.grid.days]], roster: [] });
  const { bound } = pricer.plan(subproblem, charges.length > 0 ? sumOfOptions(charges, subproblem.options) : undefined);
  const once = sum(charges.map((own) => own.once));
  if (employee.hireCost !== undefined) return Math.min(0, bound + employee.hireCost + once);
  if (once <= 0) return bound + once;
  const appraiser = appraiserOf(problem);
  const idle = appraiser.costOf(employee, []);
  return Math.min(bound + once, appraiser.scorer.violation > 0 ? Infinity : idle);
}
