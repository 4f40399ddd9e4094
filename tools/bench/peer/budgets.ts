/** The rows of the sites' budgets, in paid hours or in wages. */
import { commonDivisor } from '../../../shared/model/arithmetic.js';
import type { LinearModel } from '../../../shared/partition/highs.js';
import type { Link } from '../../../shared/problem/link.js';
import type { Problem } from '../../../shared/problem/problem.js';
import { type DayModel, grouped, type Term } from './person.js';

/** CP-SAT wants whole factors. This keeps a twelfth of a hundred-thousandth of an hour, or of money. */
const FINEST = 1_200_000;

export const isBudget = ({ measure }: Link): boolean => measure === 'paid' || measure === 'wages';

/** `people` has each one's days. */
export function addBudgetRows(model: LinearModel, { employees, links }: Problem, people: readonly DayModel[][]): void {
  const members = employees.flatMap(
    (employee, index) => employee.links?.map((term) => ({ ...term, days: people[index] })) ?? [],
  );
  const membersOf = grouped(members, ({ link }) => link);
  links.forEach((link, index) => {
    const terms = (membersOf.get(index) ?? []).flatMap(({ days, jobs, weight }) =>
      days
        .slice(...(link.days ?? []))
        .flatMap(({ spending }) => spending)
        .filter(({ job }) => jobs?.includes(job) ?? true)
        .map(({ variable, paid, wages }): Term => [variable, weight * (link.measure === 'paid' ? paid : wages)]),
    );
    addLimit(model, link, terms);
  });
}

/** The row counts in the largest unit in which all its numbers are whole, and so does what is spent above a priced budget. */
function addLimit(model: LinearModel, { most, price }: Link, terms: readonly Term[]): void {
  const fine = (amount: number): number => Math.round(FINEST * amount);
  const unit = terms.reduce((one, [, factor]) => commonDivisor(one, Math.abs(fine(factor))), Math.abs(fine(most))) || 1;
  const row = terms.map(([variable, factor]): Term => [variable, fine(factor) / unit]);
  const limit = fine(most) / unit;
  if (price < Infinity) {
    const mostAbove = row.reduce((total, [, factor]) => total + Math.abs(factor), Math.abs(limit));
    row.push([model.variable((price * unit) / FINEST, mostAbove, 'integer'), -1]);
  }
  model.row(-Infinity, limit, row);
}
