/** Whether any roster could end at a dead end. Most people's cannot, and the search then need not look. */
import { indices, largest, sum } from '../../model/arithmetic.js';
import type { Day } from '../../model/units.js';
import { Tally } from '../rule.js';
import { automatonOf, type AutomatonTable, unitsOn } from '../tables.js';
import type { Sequel, SequelChoice } from './sequel.js';
import { WayFinder } from './way-finder.js';

/** With more ways for the automata to end, it is not worth asking about each. */
const MOST_ENDINGS = 2000;

/**
 * The states in which the automata can be at the horizon's end, from an unknown past. Of endings that differ only where a
 * lower state is better, the worst stands for all. Undefined if there are too many.
 */
export function endingsOf(
  automata: readonly AutomatonTable[],
  days: readonly SequelChoice[][],
): number[][] | undefined {
  const tally = new Tally();
  tally.select({ price: Infinity, isSquared: false }, false);
  const isOrdered = automata.map((table) => automatonOf(table).isLowerBetter === true);
  let endings = [automata.map(() => 0)];
  for (const [index, choices] of days.entries()) {
    // On the way, the best state leaves the most open.
    const pick = index + 1 < days.length ? Math.min : Math.max;
    const next = new Map<string, number[]>();
    for (const states of endings)
      for (const { longest } of choices) {
        tally.reset();
        const after = automata.map((table, at) => automatonOf(table).step(table.terms, states[at], longest, tally));
        if (tally.total() === Infinity) continue;
        const key = after.filter((_, at) => !isOrdered[at]).join();
        next.set(key, next.get(key)?.map((state, at) => pick(state, after[at])) ?? after);
      }
    if (next.size > MOST_ENDINGS) return undefined;
    endings = [...next.values()];
  }
  return endings;
}

/** It takes each window to have had nothing so far for its minimum, and all that it could for its maximum. */
export function isAtRisk(
  sequel: Sequel,
  endings: number[][] | undefined,
  choicesOn: (day: Day) => SequelChoice[],
  end: Day,
): boolean {
  const finder = new WayFinder(sequel);
  const totals = finder.windows.flatMap(({ counter, from, min, max }) => {
    const mostOn = (day: Day): number =>
      largest(choicesOn(day).map(({ longest }) => unitsOn(sequel.counters[counter], longest)));
    return [min, max === Infinity ? max : max - sum(indices(end - from).map((offset) => mostOn(from + offset)))];
  });
  return !endings?.every((states) => finder.leadsOn([...states, ...sequel.counters.map(() => 0), ...totals], end));
}

/** The outset of a roster that has done all that each window needs, and has used none of its room. */
export function bestOutset({ automata, counters }: Sequel, { windows }: WayFinder, end: Day): number[] {
  const totals = windows.flatMap(({ from, min, max }) => [from < end ? 0 : min, max]);
  return [...automata.map(() => 0), ...counters.map(() => 0), ...totals];
}
