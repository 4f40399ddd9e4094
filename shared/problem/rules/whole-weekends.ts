import { unboundDays } from '../../model/staff/leave.js';
import { type Day, SATURDAY } from '../../model/units.js';
import type { AutomatonRule } from '../rule.js';

const [UNKNOWN, SATURDAY_OFF, SATURDAY_ON] = [0, 1, 2];

/** Its terms are the days that are unbound. */
export const wholeWeekends: AutomatonRule<boolean, Day[]> = {
  kind: 'automaton',
  reads: 'days',
  compile(isAsked, { person, hints }) {
    if (isAsked) hints.tiedDays = Math.max(hints.tiedDays, 2);
    return isAsked ? [unboundDays(person)] : [];
  },
  step(unbound, state, { day, weekday, isOn }, tally) {
    if (weekday < SATURDAY || (!isOn && unbound.includes(day))) return UNKNOWN;
    if (weekday === SATURDAY) return isOn ? SATURDAY_ON : SATURDAY_OFF;
    if (state !== UNKNOWN && isOn !== (state === SATURDAY_ON)) tally.add(1);
    return UNKNOWN;
  },
  phase: (unbound, { day, weekday }) => (weekday < SATURDAY ? 0 : unbound.includes(day) ? 7 + weekday : weekday),
};
