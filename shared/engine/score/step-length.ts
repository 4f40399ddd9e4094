import { sum } from '../../model/arithmetic.js';
import type { Problem } from '../../problem/problem.js';

/** What each of a person's tables adds to a step of the local search. */
const FOR_A_TABLE = 0.5;

/** Roughly how many times as long a step takes as it does where nobody has a table to walk. */
export function stepLengthOf({ employees }: Pick<Problem, 'employees'>): number {
  const tables = employees.map(
    ({ tables: { costs, automata, counters, sets, sequel } }) =>
      costs.length +
      automata.filter(({ isInlined }) => !isInlined).length +
      counters.length +
      sets.length +
      (sequel ? 2 : 0),
  );
  return 1 + (FOR_A_TABLE * sum(tables)) / Math.max(1, employees.length);
}
