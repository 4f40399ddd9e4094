import { clamp } from '../shared/model/arithmetic.js';
import { timeNow } from '../shared/model/clock.js';

/** A time limit is for the whole command, Node's own start included. */
export const STARTED_AT = Math.round(performance.timeOrigin);

const MOST_SLOWDOWN = 4;

/** How many times longer the command has taken so far than it has had a core. Other programs will delay its ending as much. */
export function slowdownSoFar(): number {
  const { user, system } = process.cpuUsage();
  return clamp((1000 * (timeNow() - STARTED_AT)) / (user + system), 1, MOST_SLOWDOWN);
}
