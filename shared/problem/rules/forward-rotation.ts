import type { AutomatonRule } from '../rule.js';

/** The state is the clock time at which yesterday's shift started, or 0 after a day off. */
export const forwardRotation: AutomatonRule<boolean, true> = {
  kind: 'automaton',
  reads: 'times',
  compile: (isAsked) => (isAsked ? [true] : []),
  step(_, yesterday, { isOn, clock }, tally) {
    if (isOn && clock < yesterday) tally.add((yesterday - clock) / 60);
    return isOn ? clock : 0;
  },
  phase: () => 0,
};
