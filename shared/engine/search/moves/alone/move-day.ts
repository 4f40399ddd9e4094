import type { Slot } from '../../../score/shift-table.js';
import type { Search } from '../../search.js';
import { drawLane, drawNearbyDay } from '../draw.js';
import { proposeNewShift } from './new-shift.js';
import { proposeMoved } from './slide.js';

/** Trades a working day for one of the same person's days off: with the same shift, or with a new one. */
export function moveDay(search: Search, slot: Slot): boolean {
  const { shifts, state, random } = search;
  const day = drawNearbyDay(search, shifts.day(slot));
  if (!shifts.isOff(drawLane(search, shifts.employee(slot), day))) return false;
  if (random.below(4) > 0) return proposeNewShift(search, slot, day);
  const periodsPerDay = (24 * 60) / state.grid.periodMinutes;
  return proposeMoved(search, slot, ((day - shifts.day(slot)) * periodsPerDay) | 0);
}
