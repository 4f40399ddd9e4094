import { applyClause, CLAUSES, counts } from '../../model/clauses/all.js';
import { costOfBending } from '../../model/clauses/clause.js';
import type { Company, Person } from '../../model/company.js';
import { viewOfShifts } from '../../model/view-shifts.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import type { Breach } from './rule.js';

export interface Bent extends Breach {
  rule: string;
  /** Infinite where the rule is hard. */
  cost: number;
}

/** Every departure of a roster from its person's clauses. Somebody who is not hired has none. */
export function bentClauses(shifts: readonly WorkedShift[], person: Person, company: Company): Bent[] {
  if (person.clauses.length === 0 || (person.hire && shifts.length === 0)) return [];
  const view = viewOfShifts(shifts, person, company);
  const bent: Bent[] = [];
  for (const clause of person.clauses) {
    applyClause(clause, view, (day, amount, mendable) => {
      if (counts(clause, view, day, amount))
        bent.push({
          rule: clause.name,
          day,
          mendable,
          cost: costOfBending(clause, amount),
          message: CLAUSES[clause.name].describe(clause.terms, amount, mendable),
        });
    });
  }
  return bent;
}
