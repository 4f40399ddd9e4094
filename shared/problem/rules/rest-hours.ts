import { hasStandby } from '../../model/staff/terms.js';
import { type Minutes, TOLERANCE } from '../../model/units.js';
import { firstStart, hasShift, lastEnd } from '../day-view.js';
import type { AutomatonRule } from '../rule.js';

interface Rest {
  rest: Minutes;
  earliestStart: Minutes;
  /** Standby is rest, but it may not overlap another shift. That takes a second automaton. */
  withStandby: boolean;
}

/** The state is the minutes after midnight until which rest is owed. Rest that ends before any shift can start is none. */
export const restHours: AutomatonRule<number, Rest> = {
  kind: 'automaton',
  reads: 'times',
  isLowerBetter: true,
  compile(hours, { earliestStart, hints, person, isHard }) {
    const terms = { rest: 60 * hours, earliestStart, withStandby: false };
    if (hasStandby(person.rules)) return isHard ? [terms, { rest: 0, earliestStart, withStandby: true }] : [terms];
    hints.rest = terms.rest;
    return [terms];
  },
  step({ rest, earliestStart, withStandby }, owed, day, tally) {
    let until = day.midnight + owed;
    if (withStandby ? hasShift(day) : day.isOn) {
      const lacking = until - (withStandby ? firstStart(day) : day.start);
      if (lacking > TOLERANCE) tally.add(lacking / 60);
      until = Math.max(until, (withStandby ? lastEnd(day) : day.end) + rest);
    }
    return until - day.nextMidnight > earliestStart ? until - day.nextMidnight : 0;
  },
  phase: () => 0,
};
