import { PUBLISHED } from '../../model/replanning/publishing.js';
import type { Day, EmployeeIndex, Period } from '../../model/units.js';
import { hasOvertime, revisedOn, termsOn } from '../../problem/day-terms.js';
import type { Grid } from '../../problem/grid.js';
import type { ChangeTerms, Problem, ProblemEmployee, RevisedTerms } from '../../problem/problem.js';
import { outlineOf } from '../../problem/roster.js';
import { tasksOf } from '../../problem/task-jobs.js';
import type { Ceiling } from './ceiling.js';
import { isAsPublished, payForNotice, priceOfDay } from './change-price.js';
import { withBlocksOf } from './compound-day.js';
import { LinkUses, priceOfJobs, type RosterTotals } from './link-uses.js';
import { OvertimeMeter } from './overtime-meter.js';
import type { ShiftTable } from './shift-table.js';
import { costOfTravel } from './sites.js';
import type { TableMemo } from './table-memo.js';
import { TableScorer } from './table-scorer.js';

/**
 * A broken hard rule, in the units of `violation`. It outweighs any missing hours, which are no reason to break another
 * rule.
 */
export const BROKEN_RULE = 2 ** 32;

/**
 * Judges one employee's shifts together. Hours, days and rest have a loop of their own, and the other rules their
 * tables.
 *
 * The search never passes the most hours or days, or cuts a rest short, so that makes a roster illegal outright. An
 * empty roster already misses its minimums, so those are measured instead, as `violation`, which the search raises only
 * at a penalty.
 */
export class RosterScorer {
  /** What the roster lacks of its minimums, in periods, plus `BROKEN_RULE` for each breach of another hard rule. */
  violation = 0;
  /** What the roster costs beside plain wages and switches. It is never negative. */
  extraCost = 0;
  /** The part of that which is for lapses in continuity. */
  lapses = 0;
  /** And the part which is for changes to a published schedule or a draft. */
  priceOfChanges = 0;
  /** Complete only for somebody who has a term in a link. */
  private readonly totals: RosterTotals;
  readonly overtime: OvertimeMeter;
  private readonly linkUses: LinkUses;
  private readonly grid: Grid;
  private readonly changes: ChangeTerms | undefined;
  readonly tables: TableScorer;

  constructor(
    private readonly problem: Problem,
    private readonly shifts: ShiftTable,
    /** The whole of each day. Fill it before calling `score`. */
    readonly slots: Int32Array,
    memo?: TableMemo,
  ) {
    this.grid = problem.grid;
    this.changes = problem.changes;

    this.tables = new TableScorer(problem, shifts, this.slots, memo);
    this.overtime = new OvertimeMeter(problem.grid, shifts, slots);
    this.totals = { paid: 0, days: 0, wages: 0, owed: 0, changes: 0, overtime: this.overtime.byWeek };
    this.linkUses = new LinkUses(problem, shifts, slots, this.tables.views);
  }

  /** By term, for the roster that was last scored. The person must have terms. */
  usesOf(employee: ProblemEmployee): Float64Array {
    return this.linkUses.of(employee, this.totals);
  }

  /**
   * False when the roster is illegal, or passes a trial's ceiling. The other arguments are for a scorer with a memo, as
   * `TableScorer` takes them.
   */
  score(employee: ProblemEmployee, index: EmployeeIndex = 0, trial?: Ceiling): boolean {
    // What a missing day counts for.
    const dayWeight = Math.max(1, this.problem.shapes[employee.shape].maxLength);
    const { shifts, slots } = this;
    const { weekStarts } = this.grid;
    let violation = 0;

    let totalPaid = 0;
    let rested = 0;
    let unworked = 0;
    let totalDays = 0;
    const paidAnyway = employee.published?.paidAnyway;
    for (let week = 0; week < employee.weeks.length; week++) {
      const limits = employee.weeks[week];
      let paid = 0;
      let days = 0;
      for (let day = weekStarts[week], end = weekStarts[week + 1]; day < end; day++) {
        const slot = slots[day];
        if (shifts.isOff(slot)) continue;
        if (shifts.start(slot) < rested && !this.followsPin(day)) return false;
        rested = shifts.end(slot) + employee.rest;
        paid += shifts.paid(slot);
        days++;
      }
      if (paid > limits.maxPaid || days > limits.maxDays) return false;

      violation += Math.max(0, limits.minPaid - paid) + dayWeight * Math.max(0, limits.minDays - days);

      if (paidAnyway !== undefined) unworked += Math.max(0, paidAnyway[week] - paid);
      totalPaid += paid;
      totalDays += days;
    }
    if (totalPaid > employee.maxPaid) return false;
    this.violation = violation + Math.max(0, employee.minPaid - totalPaid);
    this.extraCost = hasOvertime(employee) ? this.overtime.price(employee) : 0;
    if (employee.links !== undefined) this.measure(employee, totalPaid, totalDays);
    if (employee.jobCosts !== undefined || employee.revised !== undefined)
      this.extraCost += this.priceWork(employee, 'jobCosts');
    if (employee.revised !== undefined && employee.tasks !== undefined && this.hasBarredTask(employee.revised))
      return false;
    if (employee.sites !== undefined) this.extraCost += costOfTravel(this.problem, employee, shifts, slots);
    if (this.changes !== undefined)
      this.extraCost += unworked * employee.wage + (this.priceOfChanges = this.priceChanges(this.changes, employee));
    if (this.extraCost === Infinity) return false;

    const { tables } = this;
    this.lapses = 0;
    const isIdleHire = employee.hireCost !== undefined && totalDays === 0;
    if (trial !== undefined) trial.room = isIdleHire ? Infinity : trial.room - this.extraCost;
    if (employee.tables.reads !== undefined && !tables.score(employee, index, trial)) return false;
    if (isIdleHire) {
      this.violation = 0;
      return true;
    }
    this.extraCost += employee.hireCost ?? 0;
    if (employee.tables.reads === undefined) return true;

    this.extraCost += tables.tally.cost;
    this.lapses = tables.lapses;
    this.totals.wages += tables.premiums;
    this.totals.owed += tables.owed;
    this.violation += dayWeight * tables.tally.lacking + BROKEN_RULE * tables.tally.broken;
    return true;
  }

  private measure(employee: ProblemEmployee, paid: Period, days: number): void {
    this.totals.paid = paid;
    this.totals.days = days;
    this.totals.owed = 0;
    this.totals.wages = employee.wage * paid;
    if (employee.jobWages !== undefined || employee.revised !== undefined)
      this.totals.wages += this.priceWork(employee, 'jobWages');
  }

  /** Too little rest between two pinned shifts is allowed, since the search can move neither. */
  private followsPin(day: Day): boolean {
    let before = day - 1;
    while (this.shifts.isOff(this.slots[before])) before--;
    return this.shifts.isPinned(this.slots[day]) && this.shifts.isPinned(this.slots[before]);
  }

  private priceChanges(terms: ChangeTerms, employee: ProblemEmployee): number {
    const { shifts, slots } = this;
    let price = 0;
    this.totals.changes = 0;
    for (let day = 0; day < slots.length; day++) {
      const slot = slots[day];
      if (shifts.isPinned(slot)) continue;
      const compound = shifts.parts(slot) > 0;
      const data = compound ? outlineOf(withBlocksOf(shifts, slot, day, [])) : shifts.data;
      const at = compound ? 0 : shifts.outline(slot);
      const blocks = compound ? data.length >> 1 : shifts.blocks(slot);
      if (isAsPublished(terms, employee, day, data, at, blocks)) continue;
      price += priceOfDay(terms, employee, day, data, at, blocks);
      if (employee.published?.standing[day] !== PUBLISHED) continue;
      this.totals.changes++;
      this.totals.owed += payForNotice(terms, employee, day, data[at], data[at + 2 * blocks] - data[at]);
    }
    return price;
  }

  /** What the jobs add to the lowest wage, and so does a higher one. */
  private priceWork(employee: ProblemEmployee, list: 'jobCosts' | 'jobWages'): number {
    const { shifts, slots } = this;
    let cost = 0;
    for (let day = 0; day < slots.length; day++) {
      const terms = termsOn(employee, day);
      const prices = list === 'jobCosts' ? terms.jobCosts : terms.jobWages;
      if (prices !== undefined) cost += priceOfJobs(shifts, slots[day], employee.jobs, prices);
      cost += (terms.wage - employee.wage) * shifts.paid(slots[day]);
    }
    return cost;
  }

  private hasBarredTask(revised: readonly RevisedTerms[]): boolean {
    const { jobs, tasks } = this.problem;
    return this.slots.some((slot, day) => {
      const { barredTasks } = revisedOn(revised, day);
      const shifts = barredTasks.length > 0 ? withBlocksOf(this.shifts, slot, day, []) : [];
      return tasksOf(this.problem, shifts).some((task) => barredTasks.includes(tasks[task - jobs.length].key));
    });
  }
}
