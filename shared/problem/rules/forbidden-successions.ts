import { indices } from '../../model/arithmetic.js';
import type { RuleValues } from '../../model/fields/rules.js';
import { hasShift, UNNAMED } from '../day-view.js';
import type { AutomatonRule } from '../rule.js';

interface Successions {
  /** By state: the named shifts that may not be worked. State 0 bans none, and shifts that ban the same share theirs. */
  banned: number[][];
  /** By named shift. */
  stateAfter: number[];
}

export const forbiddenSuccessions: AutomatonRule<RuleValues['forbiddenSuccessions'], Successions> = {
  kind: 'automaton',
  reads: 'times',
  compile(list, { company, numberOf }) {
    const banned: number[][] = [[]];
    const stateAfter = indices(company.namedShifts.size).map((named) => {
      const next = list.filter(({ after }) => numberOf(after) === named).flatMap(({ shifts }) => shifts.map(numberOf));
      const set = [...new Set(next)].sort((a, b) => a - b);
      const known = banned.findIndex((other) => String(other) === String(set));
      return known >= 0 ? known : banned.push(set) - 1;
    });
    return list.length > 0 ? [{ banned, stateAfter }] : [];
  },
  step({ banned, stateAfter }, state, day, tally) {
    if (!hasShift(day)) return 0;
    const { shifts, named } = day;
    if (shifts ? shifts.some((shift) => banned[state].includes(shift.named)) : banned[state].includes(named))
      tally.add(1);
    const last = shifts ? shifts[shifts.length - 1].named : named;
    return last === UNNAMED ? 0 : stateAfter[last];
  },
  phase: () => 0,
};
