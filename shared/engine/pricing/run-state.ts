/** The run of days on or off that a roster is in, as one small number, so that rosters in the same state can be compared. */
import type { RunLimits } from '../../problem/problem.js';

export type RunState = number;

export const BROKEN_RUN: RunState = -1;
/** A run whose start is unknown has no minimum. */
const EXEMPT = 1;
const OFF = 2;
const ONE_DAY = 4;

export function firstRun({ prior }: RunLimits): RunState {
  return prior === 0 ? EXEMPT : Math.abs(prior) * ONE_DAY + (prior < 0 ? OFF : 0);
}

/** `daysLeft` counts the days after this one. Lengths that no limit can tell apart give the same state. */
export function nextRun(limits: RunLimits, run: RunState, works: boolean, daysLeft: number): RunState {
  const wasOff = (run & OFF) !== 0;
  let length = run >> 2;
  let exempt = run & EXEMPT;
  if (wasOff === works && length > 0) {
    if (!exempt && length < (wasOff ? limits.minOff : limits.minOn)) return BROKEN_RUN;
    length = exempt = 0;
  }
  length++;
  const least = works ? limits.minOn : limits.minOff;
  const most = works ? limits.maxOn : limits.maxOff;
  if (length > most) return BROKEN_RUN;
  if (length >= least) exempt = 0;
  if (length + daysLeft <= most) length = Math.min(length, Math.max(1, least));
  return length * ONE_DAY + (works ? 0 : OFF) + exempt;
}
