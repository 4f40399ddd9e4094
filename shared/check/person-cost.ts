import { sum } from '../model/arithmetic.js';
import type { Company, Person } from '../model/company.js';
import { changeCostsOf } from '../model/replanning/published.js';
import { extraWagesOf, overqualifiedCostOf } from '../model/staff/skills.js';
import { switchesIn, type WorkedShift } from '../model/worked-shift.js';
import { type Bent, bentClauses } from './rules/clauses.js';
import { wagesOf } from './wages.js';

/** Everything that one person's roster costs by itself. */
export interface PersonCost {
  wages: number;
  switches: number;
  overqualified: number;
  extensions: number;
  bentRules: number;
  hiring: number;
}

export function personCost(
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
): { cost: PersonCost; bent: Bent[]; priceOfChanges: number } {
  const priced = bentClauses(shifts, person, company).filter(({ cost }) => cost < Infinity);
  const bent = priced.filter(({ rule }) => rule !== 'premiums');
  const premiums = sum(priced.filter(({ rule }) => rule === 'premiums').map(({ cost }) => cost));
  const { prices, extensions } = changeCostsOf(shifts, person, company);
  const cost = {
    wages: wagesOf(shifts, person, company.calendar) + extraWagesOf(company, person, shifts) + premiums,
    switches: (company.instance.switchCost ?? 0) * sum(shifts.map(switchesIn)),
    overqualified: overqualifiedCostOf(company, person, shifts),
    extensions,
    bentRules: sum(bent.map((one) => one.cost)),
    hiring: shifts.length > 0 ? (person.hire?.fixedCost ?? 0) : 0,
  };
  return { cost, bent, priceOfChanges: prices };
}
