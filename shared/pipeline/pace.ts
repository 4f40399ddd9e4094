import { clamp, indices } from '../model/arithmetic.js';
import { timeTaken } from '../model/clock.js';

/** What the trial takes on a usual machine, in milliseconds. */
const USUAL = 1.6;
const SLOWEST = 6;
/** A large heap is often being collected, which slows several trials in a row. */
const TRIALS = { least: 3, forLarge: 20 };

/**
 * How many times slower than usual this machine makes strings and objects, which is most of what writing a result is.
 * Machines differ fourfold, so a fixed allowance for writing would either waste the budget or overrun it.
 */
export function measurePace(isLarge: boolean): number {
  const trial = (): void =>
    JSON.parse(JSON.stringify(indices(2000).map((index) => ({ id: `trial-${index}`, values: [index, index / 7] }))));
  const times = indices(isLarge ? TRIALS.forLarge : TRIALS.least).map(() => timeTaken(trial));
  return clamp(Math.min(...times) / USUAL, 1, SLOWEST);
}
