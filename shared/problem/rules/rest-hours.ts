import { type Minutes, TOLERANCE } from '../../model/units.js';
import type { AutomatonRule } from '../rule.js';

/** The state is the minutes after midnight until which rest is owed. Rest that ends before any shift can start is none. */
export const restHours: AutomatonRule<number, { rest: Minutes; earliestStart: Minutes }> = {
  kind: 'automaton',
  reads: 'times',
  isLowerBetter: true,
  compile(hours, { earliestStart, hints }) {
    hints.rest = 60 * hours;
    return [{ rest: 60 * hours, earliestStart }];
  },
  step({ rest, earliestStart }, owed, day, tally) {
    let until = day.midnight + owed;
    if (day.isOn && until - day.start > TOLERANCE) tally.add((until - day.start) / 60);
    if (day.isOn) until = Math.max(until, day.end + rest);
    return until - day.nextMidnight > earliestStart ? until - day.nextMidnight : 0;
  },
  phase: () => 0,
};
