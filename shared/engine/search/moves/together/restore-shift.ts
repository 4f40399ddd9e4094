import { BREAK } from '../../../../problem/roster.js';
import type { Slot } from '../../../score/shift-table.js';
import type { Search } from '../../search.js';
import { drawJobOf, drawNearbyDay, drawQualified } from '../draw.js';

/** Takes a day back to what was published. Half the time somebody else who knows its work goes back too, which undoes a trade. */
export function restoreShift(search: Search, slot: Slot): boolean {
  const { shifts, state, random } = search;
  if (state.extraCost[shifts.employee(slot)] === 0 || !restore(search, slot)) return false;
  if (shifts.isOff(slot) || random.coin()) return true;
  for (let tries = 0; tries < PARTNERS_TRIED; tries++) {
    const other = random.coin() ? shifts.employee(slot) : drawQualified(search, drawJobOf(search, slot));
    const second = shifts.slot(
      other,
      other === shifts.employee(slot) ? drawNearbyDay(search, shifts.day(slot)) : shifts.day(slot),
    );
    if (second !== slot && state.extraCost[other] > 0) return restore(search, second);
  }
  return true;
}

const PARTNERS_TRIED = 12;

function restore({ shifts, state, proposal }: Search, slot: Slot): boolean {
  if (!shifts.isOff(slot) && !shifts.isMovable(slot)) return false;
  const outline = state.employees[shifts.employee(slot)].published?.days[shifts.day(slot)]?.outline;
  if (!outline) return !shifts.isOff(slot) && proposal.remove(slot);
  if (outline.length > 1 + 2 * state.mostBlocks) return false;
  const draft = proposal.draft(shifts.employee(slot), outline[0]);
  for (let at = 1; at < outline.length; at += 2) {
    if (outline[at] >= BREAK) shifts.append(draft, outline[at], outline[at + 1]);
    else if (shifts.isOff(slot)) return false;
    else shifts.appendWorkFrom(draft, slot, outline[at + 1]);
  }
  return proposal.replace(slot, draft);
}
