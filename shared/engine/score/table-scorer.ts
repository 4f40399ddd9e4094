import { indices } from '../../model/arithmetic.js';
import { type Day, TOLERANCE } from '../../model/units.js';
import { dayOff, type DayView } from '../../problem/day-view.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { BREAK } from '../../problem/roster.js';
import { type Reading, Tally } from '../../problem/rule.js';
import {
  automatonOf,
  type AutomatonTable,
  costRuleOf,
  countUp,
  type Table,
  tallyDay,
  totalIn,
  unitsOn,
} from '../../problem/tables.js';
import { breaksIn, differentJobs, gapOfOutline } from './paid-time.js';
import type { ShiftTable, Slot } from './shift-table.js';

/** Walks the search's shifts through a person's tables. */
export class TableScorer {
  /** Set by `score`, as is the part of its cost that is wages. */
  readonly tally = new Tally();
  premiums = 0;
  /** The roster that was last shown. */
  readonly days: DayView[];

  /** By day: the view that stands in `days` unless the day is a compound one. */
  private readonly own: DayView[];
  private readonly before: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly shifts: ShiftTable,
    private readonly slots: Int32Array,
  ) {
    this.days = indices(slots.length).map((day) => dayOff(problem.grid, day));
    this.own = [...this.days];
    this.before = new Float64Array(slots.length + 1);
  }

  score(employee: ProblemEmployee): void {
    const { days, tally, before } = this;
    const { costs, varied, automata, counters, reads, firstDay, firstUndecided } = employee.tables;
    const { isCyclic } = this.problem.grid;
    this.show(employee, reads);
    tally.reset();
    this.premiums = 0;
    for (const table of costs) {
      const sofar = tally.cost;
      for (const day of days) tallyDay(table, day, tally);
      if (costRuleOf(table).isPay) this.premiums += tally.cost - sofar;
    }
    if (varied) {
      tally.select({ price: varied.price, isSquared: false }, false);
      const least = leastDeparture(varied, days);
      if (least > 0) tally.lack(least);
    }
    for (const table of automata) {
      if (table.isInlined) continue;
      const rule = automatonOf(table);
      let state = isCyclic ? stateBefore(table, days, days.length, firstDay) : table.start;
      tally.select(table, firstDay < firstUndecided);
      for (let day = firstDay; day < days.length; day++) {
        if (day === firstUndecided) tally.select(table, false);
        state = rule.step(table.terms, state, days[day], tally);
      }
    }
    for (const table of counters) {
      countUp(unitsOn, table, days, isCyclic, firstDay, before);
      tally.select(table, false);
      for (const window of table.windows) {
        const total = totalIn(window, before);
        if (total < window.min - TOLERANCE) tally.lack((window.min - total) / table.unitsInOne);
        else if (total > window.max + TOLERANCE) tally.add((total - window.max) / table.unitsInOne);
      }
    }
  }

  show(employee: ProblemEmployee, reads: Reading | undefined): DayView[] {
    const { shifts, slots, days, problem } = this;
    for (let day = 0; day < slots.length; day++) {
      const slot = slots[day];
      const compound = shifts.compound(slot);
      const view = (days[day] = compound ? compound.view : this.own[day]);
      if (compound) continue;
      view.isOn = !shifts.isOff(slot);
      if (!view.isOn || reads === 'days') continue;
      view.show(problem.grid, shifts.start(slot), shifts.end(slot), shifts.paid(slot));
      view.isPinned = !shifts.isMovable(slot);
      view.breaks = breaksIn(shifts, slot);
      if (reads === 'blocks') this.showBlocks(slot, view);
      const shape = problem.shapes[employee.shape];
      if (shape.irregular === undefined) continue;
      const gap = view.isPinned
        ? employee.pinned.find(({ start }) => start === shifts.start(slot))?.gap
        : gapOfOutline(shape, shifts.data, shifts.outline(slot), shifts.blocks(slot));
      view.gap = problem.grid.periodMinutes * (gap ?? 0);
    }
    return days;
  }

  private showBlocks(slot: Slot, view: DayView): void {
    const { shifts, problem } = this;
    view.jobs = differentJobs(shifts, slot, problem.jobs.length);
    view.stretches[0] = 0;
    for (let block = 0, stretch = 0; block < shifts.blocks(slot); block++) {
      if (shifts.job(slot, block) === BREAK) view.stretches[++stretch] = 0;
      else
        view.stretches[stretch] +=
          (shifts.blockEnd(slot, block) - shifts.blockStart(slot, block)) * problem.grid.periodMinutes;
    }
  }
}

function leastDeparture(table: Table, days: readonly DayView[]): number {
  const rule = costRuleOf(table);
  let least = Infinity;
  for (let variant = rule.variants?.(table.terms) ?? 1; variant-- > 0 && least > 0;) {
    let amount = 0;
    for (let day = 0; day < days.length && amount < least; day++)
      amount += rule.amount(table.terms, days[day], variant);
    least = Math.min(least, amount);
  }
  return least;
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
