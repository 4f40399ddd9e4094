import { dutyDays } from '../../model/staff/duties.js';
import { unboundDays } from '../../model/staff/leave.js';
import { type Day, SATURDAY } from '../../model/units.js';
import type { AutomatonRule } from '../rule.js';

const [UNKNOWN, SATURDAY_OFF, SATURDAY_ON] = [0, 1, 2];

export const wholeWeekends: AutomatonRule<boolean, { unbound: Day[]; duties: Day[] }> = {
  kind: 'automaton',
  reads: 'days',
  compile(isAsked, { person, hints }) {
    if (isAsked) hints.tiedDays = Math.max(hints.tiedDays, 2);
    return isAsked ? [{ unbound: unboundDays(person), duties: dutyDays(person) }] : [];
  },
  step({ unbound, duties }, state, { day, weekday, isOn: hasShift }, tally) {
    if (weekday < SATURDAY) return UNKNOWN;
    const isOn = hasShift || duties.includes(day);
    if (!isOn && unbound.includes(day)) return UNKNOWN;
    if (weekday === SATURDAY) return isOn ? SATURDAY_ON : SATURDAY_OFF;
    if (state !== UNKNOWN && isOn !== (state === SATURDAY_ON)) tally.add(1);
    return UNKNOWN;
  },
  phase: ({ unbound, duties }, { day, weekday }) =>
    weekday < SATURDAY ? 0 : weekday + (duties.includes(day) ? 14 : unbound.includes(day) ? 7 : 0),
};
