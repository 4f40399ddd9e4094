/**
 * Walks the search's shifts through a person's tables.
 *
 * With a memo it walks only what a move has changed: an automaton from a changed day until its state is the old one
 * again, and the windows of a counter whose totals differ.
 */
import { type Day, type EmployeeIndex, TOLERANCE } from '../../model/units.js';
import type { DayView } from '../../problem/day-view.js';
import { KeySet } from '../../problem/key-set.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { Tally } from '../../problem/rule.js';
import type { AutomatonTable, CounterTable, SetTable, Table } from '../../problem/rule-table.js';
import type { Sequel } from '../../problem/sequel/sequel.js';
import { wayFinderOf } from '../../problem/sequel/way-finder.js';
import {
  automatonOf,
  costRuleOf,
  readsWork,
  type RuleTables,
  selectOn,
  setRuleOf,
  tallyDay,
  totalIn,
  unitsOn,
  variantsIn,
} from '../../problem/tables.js';
import { Ceiling } from './ceiling.js';
import { DayViews } from './day-views.js';
import type { ShiftTable, Slot } from './shift-table.js';
import { CELL_SIZE, FIRST_TABLE, LAPSES, type MemoCell, OWED, PREMIUMS, type TableMemo } from './table-memo.js';

const NO_MEMO: MemoCell = -1;
/** Sums that are kept up by their changes may miss 0 by this much. */
const ROUNDING = 1e-9;
const NO_CEILING = new Ceiling();

export class TableScorer {
  /** Set by `score`, as are the parts of its cost that are premiums, money owed, and lapses in continuity. */
  readonly tally = new Tally();
  premiums = 0;
  owed = 0;
  lapses = 0;
  readonly views: DayViews;

  /** The days to walk, in order. */
  private readonly changed: Int32Array;
  private count = 0;
  /** The first cell of the table in hand. */
  private cell = NO_MEMO;
  /** What the rule in hand charges for one day or window. */
  private readonly charge = new Tally();
  private readonly before: Float64Array;
  private readonly set = new KeySet();
  private ceiling = NO_CEILING;

  constructor(
    private readonly problem: Problem,
    private readonly shifts: ShiftTable,
    private readonly slots: Int32Array,
    private readonly memo?: TableMemo,
  ) {
    this.views = new DayViews(problem, shifts, slots);
    this.changed = new Int32Array(slots.length);
    this.before = new Float64Array(slots.length + 1);
  }

  /**
   * With a memo, `index` is the person's place in it. A trial has a ceiling, and is scored against the roster that they
   * have. False if the ceiling was passed.
   */
  score(employee: ProblemEmployee, index: EmployeeIndex, trial: Ceiling | undefined): boolean {
    const { memo, tally, slots } = this;
    const { tables } = employee;
    const isTrial = trial !== undefined;
    const ceiling = (this.ceiling = trial ?? NO_CEILING);
    const sums = memo ? memo.firsts[index] : NO_MEMO;
    this.views.show(employee, tables.reads);
    this.count = 0;
    for (let day = 0; day < slots.length; day++)
      if (!isTrial || this.differs(employee, this.shifts.whole(index, day), slots[day]))
        this.changed[this.count++] = day;

    tally.reset();
    memo?.tally(sums, 1, tally);
    this.premiums = this.valueAt(sums + PREMIUMS);
    this.lapses = this.valueAt(sums + LAPSES);
    this.owed = this.valueAt(sums + OWED);
    if (this.count === 0) return true;
    this.cell = sums + FIRST_TABLE;
    const others = tally.cost - this.valueAt(sums);
    this.walkCosts(tables.costs, false);
    const ofDays = tally.cost - others;
    if (tables.owes) this.walkCosts(tables.costs, true);
    if (tables.varied) this.walkVariants(tables.varied);
    for (const table of tables.automata) {
      if (ceiling.isPassed()) return false;
      if (!table.isInlined) this.walkAutomaton(table, tables);
    }
    for (const table of tables.counters) {
      if (ceiling.isPassed()) return false;
      const sofar = tally.cost;
      this.walkCounter(table, tables.firstDay, isTrial);
      if (table.lapse) this.lapses += tally.cost - sofar;
    }
    for (const table of tables.sets) this.walkSets(table);
    if (ceiling.isPassed()) return false;
    if (tables.sequel?.price && (!isTrial || this.touches(tables.sequel, index)))
      this.walkSequel(tables.sequel, tables.firstDay);
    if (tally.cost < ROUNDING) tally.cost = 0;
    memo?.propose(sums, ofDays, tally);
    memo?.propose(sums + PREMIUMS, this.premiums, tally);
    if (tables.owes) memo?.propose(sums + OWED, this.owed, tally);
    if (memo && this.lapses !== this.valueAt(sums + LAPSES)) memo.propose(sums + LAPSES, this.lapses, tally);
    return true;
  }

  /** Whether two versions of a day differ in anything that the person's rules read. */
  private differs({ tables, shape }: ProblemEmployee, was: Slot, is: Slot): boolean {
    const { shifts } = this;
    if (was === is) return false;
    if (shifts.start(was) !== shifts.start(is) || shifts.end(was) !== shifts.end(is)) return true;
    const { irregular, hasCompoundDays } = this.problem.shapes[shape];
    return readsWork(tables) || irregular !== undefined || hasCompoundDays;
  }

  private valueAt(cell: MemoCell): number {
    return this.memo === undefined ? 0 : this.memo.cells[cell];
  }

  /** Replaces what a cell has charged with `charge`, in the total and in the memo. */
  private settle(cell: MemoCell, value: number, isOwed = false): void {
    const { tally, charge, memo } = this;
    const before = tally.cost;
    tally.cost += charge.cost;
    tally.lacking += charge.lacking;
    tally.broken += charge.broken;
    memo?.tally(cell, -1, tally);
    if (isOwed) this.owed += tally.cost - before;
    memo?.propose(cell, value, charge);
    this.ceiling.charge(charge);
    charge.reset();
  }

  /** Either the costs that are owed, or the others. A day's value is its premiums. */
  private walkCosts(costs: readonly Table[], isOwed: boolean): void {
    const { charge } = this;
    for (let at = 0; at < this.count && costs.length > 0; at++) {
      const day = this.changed[at];
      const cell = this.cell + CELL_SIZE * day;
      let premiums = 0;
      for (const table of costs) {
        if ((table.isOwed === true) !== isOwed) continue;
        const sofar = charge.cost;
        tallyDay(table, this.views.of(day), charge);
        if (costRuleOf(table).isPay) premiums += charge.cost - sofar;
      }
      this.premiums += premiums - this.valueAt(cell);
      this.settle(cell, premiums, isOwed);
    }
    this.cell += CELL_SIZE * this.slots.length;
  }

  /**
   * Each variant has its total and then each day's amount. The first total carries the charge for the least of them.
   */
  private walkVariants(table: Table): void {
    const rule = costRuleOf(table);
    const first = this.cell;
    let [least, firstTotal] = [Infinity, 0];
    for (let variant = 0; variant < variantsIn(table); variant++) {
      let total = this.valueAt(this.cell);
      for (let at = 0; at < this.count; at++) {
        const cell = this.cell + CELL_SIZE * (1 + this.changed[at]);
        const amount = rule.amount(table.terms, this.views.of(this.changed[at]), variant);
        total += amount - this.valueAt(cell);
        this.settle(cell, amount);
      }
      if (variant === 0) firstTotal = total;
      else this.settle(this.cell, total);
      least = Math.min(least, total);
      this.cell += CELL_SIZE * (1 + this.slots.length);
    }
    this.charge.select({ price: table.price, power: 1 }, false);
    if (least > ROUNDING) this.charge.lack(least);
    this.settle(first, firstTotal);
  }

  /** A day's value is the state after it. In a cycle, any change may reach the first day. */
  private walkAutomaton(table: AutomatonTable, { firstDay, firstUndecided }: RuleTables): void {
    const { charge, changed, views, cell } = this;
    const { days, isCyclic } = this.problem.grid;
    const rule = automatonOf(table);
    let state = isCyclic ? stateBefore(table, views.all(), days, firstDay) : table.start;
    for (let day = firstDay, next = 0, isAsBefore = !isCyclic; day < days; day++) {
      while (next < this.count && changed[next] < day) next++;
      if (isAsBefore && next === this.count) break;
      if (isAsBefore && changed[next] > day) state = this.valueAt(cell + CELL_SIZE * ((day = changed[next]) - 1));
      selectOn(table, day, firstUndecided, charge);
      state = rule.step(table.terms, state, views.of(day), charge);
      isAsBefore = !isCyclic && state === this.valueAt(cell + CELL_SIZE * day);
      this.settle(cell + CELL_SIZE * day, state, table.isOwed);
    }
    this.cell += CELL_SIZE * days;
  }

  /** A day's value is what it adds, and a window's is its total. */
  private walkCounter(table: CounterTable, firstDay: Day, isTrial: boolean): void {
    const { before, charge, changed } = this;
    const { days, isCyclic } = this.problem.grid;
    const { windows, unitsInOne, joinsOn } = table;
    let differs = !isTrial;
    before.fill(0);
    for (let at = 0; at < this.count; at++) {
      const next = isCyclic ? (changed[at] + 1) % days : changed[at] + 1;
      if (changed[at] >= firstDay && this.recount(table, changed[at], firstDay)) differs = true;
      const isJoined = joinsOn !== undefined && next < days && changed[(at + 1) % this.count] !== next;
      if (isJoined && this.recount(table, next, firstDay)) differs = true;
    }
    this.cell += CELL_SIZE * days;
    for (let day = 0; differs && day < days; day++) before[day + 1] += before[day];
    charge.select(table, false);
    for (let index = 0; differs && index < windows.length; index++) {
      const window = windows[index];
      const change = totalIn(window, before);
      if (change === 0 && isTrial) continue;
      const total = this.valueAt(this.cell + CELL_SIZE * index) + change;
      if (total < window.min - TOLERANCE) charge.lack((window.min - total) / unitsInOne);
      else if (total > window.max + TOLERANCE) charge.add((total - window.max) / unitsInOne);
      this.settle(this.cell + CELL_SIZE * index, total, table.isOwed);
    }
    this.cell += CELL_SIZE * windows.length;
  }

  /** A window's value is the size of its set, which is collected afresh if one of its days has changed. */
  private walkSets(table: SetTable): void {
    const { changed, charge, set } = this;
    const rule = setRuleOf(table);
    charge.select(table, false);
    for (let index = 0, next = 0; index < table.terms.length; index++, this.cell += CELL_SIZE) {
      const { from, to, max, given } = table.terms[index];
      while (next < this.count && changed[next] < from) next++;
      if (next === this.count || changed[next] >= to) continue;
      set.reset(given);
      for (let day = from; day < to; day++) if (this.views.of(day).isOn) rule.collect(this.views.of(day), set);
      const size = rule.sizeOf(set);
      if (size > max + TOLERANCE) charge.add(size - max);
      this.settle(this.cell, size, table.isOwed);
    }
  }

  /** Whether a change affects whether the roster can be continued after the horizon. */
  private touches({ firstRead, firstTimed }: Sequel, index: EmployeeIndex): boolean {
    const { shifts, slots, changed } = this;
    for (let at = this.count - 1; at >= 0 && changed[at] >= firstRead; at--) {
      const day = changed[at];
      if (day >= firstTimed || shifts.hasCompoundDays(index)) return true;
      if (shifts.isOff(slots[day]) !== shifts.isOff(shifts.whole(index, day))) return true;
    }
    return false;
  }

  private walkSequel(sequel: Sequel, firstDay: Day): void {
    const price = sequel.price * wayFinderOf(sequel).distanceOf(this.views, firstDay, this.slots.length);
    this.lapses += price - this.valueAt(this.cell);
    this.charge.cost = price;
    this.settle(this.cell, price);
  }

  /** Notes by how much a day's units have changed, and returns whether they have. */
  private recount(table: CounterTable, day: Day, firstDay: Day): boolean {
    const { views } = this;
    const { days, isCyclic } = this.problem.grid;
    const followsCounted =
      views.of(day).weekday === table.joinsOn &&
      (day > firstDay || isCyclic ? unitsOn(table, views.of((day + days - 1) % days)) > 0 : table.hasCountedLast);
    const units = followsCounted ? 0 : unitsOn(table, views.of(day));
    const change = (this.before[day + 1] = units - this.valueAt(this.cell + CELL_SIZE * day));
    if (change !== 0) this.settle(this.cell + CELL_SIZE * day, units);
    return change !== 0;
  }
}

const UNHEARD = new Tally();

/** The state in which a day begins. In a cycle, the state after all the days is that in which the first begins. */
export function stateBefore(
  table: AutomatonTable,
  days: readonly DayView[],
  day: Day,
  firstDay: Day,
  start = table.start,
): number {
  const rule = automatonOf(table);
  let state = start;
  for (let earlier = firstDay; earlier < day; earlier++) state = rule.step(table.terms, state, days[earlier], UNHEARD);
  return state;
}
