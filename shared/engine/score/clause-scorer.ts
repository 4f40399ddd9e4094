import { applyClause, CLAUSES, counts } from '../../model/clauses/all.js';
import { type Bend, type BoundClause, costOfBending } from '../../model/clauses/clause.js';
import { DayView, RosterView } from '../../model/clauses/view.js';
import type { Day, Period } from '../../model/units.js';
import type { Grid, Problem, ProblemEmployee } from '../../problem/problem.js';
import { BREAK } from '../../problem/roster.js';
import type { ExtraPrices } from '../pricing/day-choices.js';
import type { ShiftTable, Slot } from './shift-table.js';

/**
 * Shows the search's shifts to the clauses, and adds up what they say.
 *
 * A hard clause that is broken does not make a roster illegal. Like a minimum it is a distance, which the search only lowers.
 */
export class ClauseScorer {
  /** Set by `score`: the prices, the part of them that is wages, and by how much hard clauses are missed and passed. */
  cost = 0;
  premiums = 0;
  missed = 0;
  passed = 0;
  readonly view: RosterView;
  private clause: BoundClause | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly shifts: ShiftTable,
    private readonly slots: Int32Array,
  ) {
    this.view = new RosterView(problem.grid.frame);
  }

  score(employee: ProblemEmployee): void {
    const { view, slots } = this;
    const { list = [], history = [] } = employee.clauses ?? {};
    for (let day = 0; day < slots.length; day++) this.show(employee, slots[day], view.at(day));
    view.close(history);
    this.cost = this.premiums = this.missed = this.passed = 0;
    for (const clause of list) {
      const before = this.cost;
      this.clause = clause;
      applyClause(clause, view, this.bend);
      if (clause.name === 'premiums') this.premiums += this.cost - before;
    }
  }

  private readonly bend: Bend = (day, amount, isMendable) => {
    const clause = this.clause as BoundClause;
    if (!counts(clause, this.view, day, amount)) return;
    if (clause.price < Infinity) this.cost += costOfBending(clause, amount);
    else if (isMendable) this.missed += Math.ceil(FINEST * amount) / FINEST;
    else this.passed += Math.ceil(amount);
  };

  private show(employee: ProblemEmployee, slot: Slot, day: DayView): void {
    const { shifts, problem } = this;
    const { periodMinutes } = problem.grid;
    day.isOn = !shifts.isOff(slot);
    if (!day.isOn) return;
    showSpan(problem.grid, shifts.start(slot), shifts.end(slot), shifts.paid(slot), day);
    day.isPinned = !shifts.isMovable(slot);
    day.breaks = day.jobs = day.stretches[0] = 0;
    let pause = 0;
    for (let block = 0; block < shifts.blocks(slot); block++) {
      const job = shifts.job(slot, block);
      const length = shifts.blockEnd(slot, block) - shifts.blockStart(slot, block);
      if (job === BREAK) {
        pause = length;
        day.stretches[++day.breaks] = 0;
        continue;
      }
      day.stretches[day.breaks] += length * periodMinutes;
      let earlier = 0;
      while (shifts.job(slot, earlier) !== job) earlier++;
      if (earlier === block && job < problem.jobs.length) day.jobs++;
    }
    const { irregular, breaks } = problem.shapes[employee.shape];
    if (irregular === undefined) return;
    const due = breaks[shifts.length(slot)];
    if (day.isPinned)
      day.gap = periodMinutes * (employee.pinned.find(({ start }) => start === shifts.start(slot))?.gap ?? 0);
    else if (day.breaks === 1 && (due.length !== 1 || due[0] !== pause)) day.gap = periodMinutes * pause;
  }
}

/** Distances are multiples of its inverse, so that equal ones compare as equal. */
const FINEST = 64;

export function showSpan(
  { periodMinutes, clocks }: Grid,
  start: Period,
  end: Period,
  paid: Period,
  day: DayView,
): DayView {
  day.isOn = true;
  day.start = start * periodMinutes;
  day.end = end * periodMinutes;
  day.paid = paid * periodMinutes;
  day.clock = clocks[start];
  day.endClock = clocks[end];
  day.gap = 0;
  return day;
}

/** What pricing can see of an employee's clauses: those about one day, whatever its blocks. */
export function pricesOfClauses(
  { grid, shapes }: Problem,
  { clauses, shape, pinned }: ProblemEmployee,
): ExtraPrices | undefined {
  const visible = clauses?.list.filter(({ name }) => CLAUSES[name].ofDay && !CLAUSES[name].readsBlocks) ?? [];
  if (visible.length === 0) return undefined;
  const pins = new Map(pinned.map((pin) => [grid.dayOfPeriod[pin.start], pin]));
  const view = new DayView(0);
  const priceOf = (day: Day): number => {
    let price = 0;
    view.day = day;
    for (const clause of visible) {
      const { ofDay, waivedByPin } = CLAUSES[clause.name];
      const amount = waivedByPin && pins.has(day) ? 0 : (ofDay?.(clause.terms, view) ?? 0);
      if (amount > 0) price += costOfBending(clause, amount);
    }
    return price;
  };
  return {
    shift(day, start, length) {
      showSpan(grid, start, start + length, pins.get(day)?.paid ?? shapes[shape].paid[length], view);
      return priceOf(day);
    },
    off(day) {
      view.isOn = false;
      return priceOf(day);
    },
  };
}
