import type { Period } from '../../../../model/units.js';
import type { Slot } from '../../../score/shift-table.js';
import { knowsWork } from '../../legal-shift.js';
import type { Search } from '../../search.js';
import { drawQualified, slotAround } from '../draw.js';

/** Two employees who work at the same time trade what they do for a while. Cover and hours stay as they are. */
export function swapStretch(search: Search, slot: Slot): boolean {
  const { shifts, random } = search;
  const block = random.below(shifts.blocks(slot));
  const partner = slotAround(
    search,
    drawQualified(search, shifts.workNear(slot, block)),
    shifts.blockStart(slot, block),
  );
  if (shifts.employee(partner) === shifts.employee(slot) || !shifts.isMovable(partner)) return false;

  const earliest = Math.max(shifts.start(slot), shifts.start(partner));
  const latest = Math.min(shifts.end(slot), shifts.end(partner));
  const one = drawEdge(search, random.coin() ? slot : partner, earliest, latest);
  const other = drawEdge(search, random.coin() ? slot : partner, earliest, latest);
  if (earliest >= latest || one === other) return false;
  return proposeTrade(search, slot, partner, Math.min(one, other), Math.max(one, other));
}

/** Two shifts trade all that they hold in a span, breaks too. */
export function proposeTrade(search: Search, slot: Slot, partner: Slot, from: Period, to: Period): boolean {
  const { shifts, state, proposal } = search;
  if (
    !knowsWork(state, shifts.employee(slot), partner, from, to) ||
    !knowsWork(state, shifts.employee(partner), slot, from, to)
  )
    return false;
  return insert(search, partner, slot, from, to) && insert(search, slot, partner, from, to) && proposal.keepsCover();
}

/** Mostly where a block ends, since a cut elsewhere tends to leave a block too short. */
function drawEdge({ shifts, random }: Search, slot: Slot, earliest: Period, latest: Period): Period {
  if (random.below(4) === 0) return random.between(earliest, latest);
  return Math.max(earliest, Math.min(latest, shifts.blockStart(slot, random.below(shifts.blocks(slot) + 1))));
}

function insert({ shifts, proposal }: Search, slot: Slot, source: Slot, from: Period, to: Period): boolean {
  const draft = proposal.draft(shifts.employee(slot), shifts.start(slot));
  shifts.appendFrom(draft, slot, from);
  shifts.appendFrom(draft, source, to);
  shifts.appendFrom(draft, slot, shifts.end(slot));
  return proposal.replace(slot, draft);
}
