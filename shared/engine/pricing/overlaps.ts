import type { Slice } from './slice.js';
import type { TableLayout } from './table-layout.js';

/** The fields of an overlap: where it begins within a node of each slice, and its size. */
export const HERE = 0;
export const NEXT = 1;
export const ROWS = 2;
export const LENGTH = 3;
export const FIELDS = 4;
/** Their sum says on which axes the day before has counted already, so that a choice adds nothing there. */
export const LONG_JOINED = 1;
export const SHORT_JOINED = 2;

/**
 * For each choice of one step: the rectangle of counts that it takes from one slice into the next. It is the same for
 * every edge with that choice, so the inner loop need not work it out.
 */
export class Overlaps {
  /** By `FIELDS * (joined * choices + choice)`. */
  fields = new Int32Array(0);
  choices = 0;

  set({ long, short }: TableLayout, step: number, here: Slice, next: Slice): void {
    const longAdds = long.adds[step];
    const shortAdds = short.adds[step];
    const kinds = short.joinAt[step] >= 0 ? 4 : long.joinAt[step] >= 0 ? 2 : 1;
    this.choices = longAdds.length;
    if (this.fields.length < FIELDS * kinds * this.choices) this.fields = new Int32Array(4 * FIELDS * this.choices);
    const { fields } = this;
    for (let joined = 0, at = 0; joined < kinds; joined++) {
      for (let choice = 0; choice < this.choices; choice++, at += FIELDS) {
        const longShift = here.longLow - next.longLow + (joined & LONG_JOINED ? 0 : longAdds[choice]);
        const shortShift = here.shortLow - next.shortLow + (joined & SHORT_JOINED ? 0 : shortAdds[choice]);
        const column = Math.max(0, -longShift);
        const row = Math.max(0, -shortShift);
        fields[at + HERE] = row * here.longSize + column;
        fields[at + NEXT] = (row + shortShift) * next.longSize + column + longShift;
        fields[at + ROWS] = Math.min(here.shortSize, next.shortSize - shortShift) - row;
        fields[at + LENGTH] = Math.max(0, Math.min(here.longSize, next.longSize - longShift) - column);
      }
    }
  }
}
