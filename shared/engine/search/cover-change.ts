import { UNLIMITED } from '../../model/units.js';
import { BREAK } from '../../problem/roster.js';
import type { Slot } from '../score/shift-table.js';
import type { Cell, Cover } from './cover.js';
import type { SearchState } from './search-state.js';

/** The runs of cells in which a proposal adds or removes one person. */
export class CoverChange {
  private count = 0;
  private readonly firsts: Int32Array;
  private readonly ends: Int32Array;
  private readonly people: Int32Array;

  private readonly cover: Cover;

  constructor(
    private readonly state: SearchState,
    capacity: number,
  ) {
    this.cover = state.cover;
    this.firsts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.people = new Int32Array(capacity);
  }

  reset(): void {
    this.count = 0;
  }

  /** Walks two versions of a shift side by side, and notes only where they differ. Time off counts as a break. */
  compare(before: Slot, after: Slot): void {
    const { state } = this;
    const { shifts } = state;
    const oldBlocks = shifts.blocks(before);
    const newBlocks = shifts.blocks(after);
    let oldBlock = 0;
    let newBlock = 0;
    let oldJob = BREAK;
    let newJob = BREAK;
    let oldEnd = oldBlocks > 0 ? shifts.start(before) : UNLIMITED;
    let newEnd = newBlocks > 0 ? shifts.start(after) : UNLIMITED;
    for (let from = 0, to = Math.min(oldEnd, newEnd); to < UNLIMITED; from = to, to = Math.min(oldEnd, newEnd)) {
      if (oldJob !== newJob) {
        if (oldJob !== BREAK) this.note(oldJob * this.cover.width + from, to - from, -1);
        if (newJob !== BREAK) this.note(newJob * this.cover.width + from, to - from, 1);
      }
      if (oldEnd === to) {
        oldJob = oldBlock < oldBlocks ? state.coveredJob(before, oldBlock) : BREAK;
        oldEnd = oldBlock < oldBlocks ? shifts.blockEnd(before, oldBlock++) : UNLIMITED;
      }
      if (newEnd === to) {
        newJob = newBlock < newBlocks ? state.coveredJob(after, newBlock) : BREAK;
        newEnd = newBlock < newBlocks ? shifts.blockEnd(after, newBlock++) : UNLIMITED;
      }
    }
  }

  /** The change in cost. Runs from a single comparison overlap only in a cycle. */
  price(mayOverlap: boolean): number {
    const { cover, firsts, ends, people, count } = this;
    // Where runs overlap, each must be priced with those before it in place.
    const inTurn = cover.cycle > 0 || (mayOverlap && this.overlaps());
    let price = 0;
    for (let run = 0; run < count; run++) {
      price +=
        people[run] > 0 ? cover.priceOfAdding(firsts[run], ends[run]) : cover.priceOfRemoving(firsts[run], ends[run]);
      if (inTurn) cover.change(firsts[run], ends[run], people[run]);
    }
    if (inTurn) this.apply(-1);
    return price;
  }

  /** 1 applies the change, and -1 takes it back. */
  apply(direction: number): void {
    for (let run = 0; run < this.count; run++)
      this.cover.change(this.firsts[run], this.ends[run], direction * this.people[run]);
  }

  private note(first: Cell, length: number, people: number): void {
    this.firsts[this.count] = first;
    this.ends[this.count] = first + length;
    this.people[this.count++] = people;
  }

  private overlaps(): boolean {
    const { firsts, ends } = this;
    for (let run = 1; run < this.count; run++) {
      for (let other = 0; other < run; other++) if (firsts[run] < ends[other] && firsts[other] < ends[run]) return true;
    }
    return false;
  }
}
