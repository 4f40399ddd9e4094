/**
 * The cheapest path through one employee's days: labels that carry hours, days, rest and the run, extended day by day.
 *
 * Only the most promising labels of each day are kept, by their cost plus what the accounts say is still to come. The
 * best label that was dropped bounds what was missed, so the result says when it is exact, and has a bound when it is not.
 */
import { indices, largest } from '../../model/arithmetic.js';
import { type Day, type Period, UNLIMITED } from '../../model/units.js';
import type { Grid, ProblemEmployee } from '../../problem/problem.js';
import { Account } from './account.js';
import type { Choice, DayChoices, ExtraPrices } from './day-choices.js';
import { BROKEN_RUN, firstRun, nextRun, type RunState } from './run-state.js';

/** A roster up to some day. What no rule reads stays 0, so that more labels are alike. */
interface Label {
  parent: Label | undefined;
  /** The last day's shift. A day off has length 0. */
  start: Period;
  length: Period;
  cost: number;
  /** The least that a whole roster from here can cost. */
  promise: number;
  rested: Period;
  run: RunState;
  weekPaid: Period;
  weekPlain: number;
  weekDays: number;
  /** The days off in a row, up to the number that the week needs, where it then stays. */
  weekRest: number;
  totalPaid: Period;
}

export interface BestPath {
  /** No legal roster costs less. It is infinite when there is none. */
  bound: number;
  /** By day, for the best roster found. */
  shifts?: { start: Period; length: Period }[];
}

const ROUNDING = 1e-9;
const FIRST_WIDTH = 3;
const WIDENING = 8;
/** A larger table for the hours of the whole horizon costs more than its guidance saves. */
const LARGEST_ACCOUNT = 2_000_000;

export class RosterPath {
  /** Inner steps taken, as a measure of work. */
  work = 0;
  private readonly weeks: Account[];
  private readonly total = new Account();
  private usesTotal = false;
  private extras: ExtraPrices | undefined;
  /** Labels that promise no less than this are dropped, and the least that any dropped one promised. */
  private cutoff = Infinity;
  private dropped = Infinity;

  constructor(private readonly grid: Grid) {
    this.weeks = indices(grid.weekStarts.length - 1).map(() => new Account());
  }

  /** Tries ever more labels a day, up to `widest`, until the best roster is proven. */
  find(employee: ProblemEmployee, days: readonly DayChoices[], widest: number, extras?: ExtraPrices): BestPath {
    this.extras = extras;
    this.openAccounts(employee, days);
    let best: Label | undefined;
    let bound = -Infinity;
    for (let width = FIRST_WIDTH; width <= widest && bound < (best?.cost ?? Infinity) - ROUNDING; width *= WIDENING) {
      best = this.sweep(employee, days, width, (best?.cost ?? Infinity) - ROUNDING) ?? best;
      bound = Math.max(bound, Math.min(this.dropped, best?.cost ?? Infinity));
    }
    const shifts: Label[] = [];
    for (let label = best; label?.parent; label = label.parent) shifts.unshift(label);
    return { bound, shifts: best && shifts };
  }

  private openAccounts(employee: ProblemEmployee, days: readonly DayChoices[]): void {
    const { weekStarts } = this.grid;
    const { minPaid, maxPaid, overtimePremium } = employee;
    const isOneWeek = this.weeks.length === 1;
    let after = 0;
    for (let week = this.weeks.length - 1; week >= 0; week--) {
      const limits = employee.weeks[week];
      const later = after;
      // With daily overtime as well, the week's hours alone do not say how much weekly overtime there is.
      const threshold = employee.dailyOvertimeAfter === Infinity ? limits.overtimeAfter : Infinity;
      this.weeks[week].open(days, {
        from: weekStarts[week],
        to: weekStarts[week + 1],
        minDays: limits.minDays,
        maxDays: limits.maxDays,
        minPaid: Math.max(limits.minPaid, isOneWeek ? minPaid : 0),
        maxPaid: Math.min(limits.maxPaid, maxPaid),
        closing: (paid) =>
          later + overtimePremium * Math.max(0, paid - threshold) + (this.extras?.week?.(week, paid) ?? 0),
      });
      after = this.weeks[week].toGo(weekStarts[week], 0, 0);
    }
    const longest = largest(days.map(({ choices }) => choices.at(-1)?.paid ?? 0));
    const size = days.length * Math.min(maxPaid, longest * days.length);
    this.usesTotal = !isOneWeek && hasTotal(employee) && size <= LARGEST_ACCOUNT;
    if (this.usesTotal)
      this.total.open(days, {
        from: 0,
        to: days.length,
        minDays: 0,
        maxDays: UNLIMITED,
        minPaid,
        maxPaid,
        closing: () => 0,
      });
    for (const account of [...this.weeks, this.total]) {
      this.work += account.work;
      account.work = 0;
    }
  }

  private sweep(
    employee: ProblemEmployee,
    days: readonly DayChoices[],
    width: number,
    below: number,
  ): Label | undefined {
    const run = firstRun(employee.runs);
    let labels: Label[] = [
      {
        parent: undefined,
        start: 0,
        length: 0,
        cost: 0,
        promise: 0,
        rested: 0,
        run,
        weekPaid: 0,
        weekPlain: 0,
        weekDays: 0,
        weekRest: 0,
        totalPaid: 0,
      },
    ];
    this.dropped = Infinity;
    for (let day = 0; day < days.length; day++) {
      const { isPinned, choices, off } = days[day];
      // Rest that is over before any shift of a later day can start makes no difference.
      let harmless = day + 1 < days.length ? this.grid.dayStarts[day + 2] : UNLIMITED;
      for (const { starts } of days[day + 1]?.choices ?? []) harmless = Math.min(harmless, starts[0]);
      let next: Label[] = [];
      this.cutoff = below;
      for (const label of labels) {
        if (!isPinned) this.extend(employee, label, day, off, harmless, next);
        for (const choice of choices) this.extend(employee, label, day, choice, harmless, next);
        if (next.length > 4 * width) next = this.keepBest(next, width);
      }
      labels = this.keepBest(next, width);
    }
    return labels[0];
  }

  /** A later start leaves less rest, so it is worth a label only if it is cheaper than every earlier one. */
  private extend(
    employee: ProblemEmployee,
    parent: Label,
    day: Day,
    choice: Choice,
    harmless: Period,
    into: Label[],
  ): void {
    const { grid } = this;
    const { length, starts, costs } = choice;
    const works = length > 0;
    const run =
      day < employee.runs.firstDay ? parent.run : nextRun(employee.runs, parent.run, works, grid.days - 1 - day);
    const week = grid.weekOfDay[day];
    const limits = employee.weeks[week];
    const totalPaid = hasTotal(employee) ? parent.totalPaid + choice.paid : 0;
    let weekPaid = parent.weekPaid + choice.paid;
    let weekDays = parent.weekDays + Number(works);
    let weekPlain = limits.overtimeAfter < Infinity ? parent.weekPlain + choice.plain : 0;
    let weekRest = parent.weekRest >= limits.offInARow ? parent.weekRest : works ? 0 : parent.weekRest + 1;
    if (weekRest + grid.weekStarts[week + 1] - 1 - day < limits.offInARow) return;
    let toGo = this.weeks[week].toGo(day + 1, weekDays, weekPaid);
    this.work += 4;
    if (run === BROKEN_RUN || toGo === Infinity || totalPaid > employee.maxPaid) return;
    if (day + 1 === grid.days && totalPaid < employee.minPaid) return;

    let sofar = parent.cost;
    if (day + 1 === grid.weekStarts[week + 1]) {
      sofar += employee.overtimePremium * Math.max(0, weekPlain - limits.overtimeAfter);
      toGo = day + 1 < grid.days ? this.weeks[week + 1].toGo(day + 1, 0, 0) : 0;
      sofar += this.extras?.week?.(week, weekPaid) ?? 0;
      weekPaid = weekDays = weekPlain = weekRest = 0;
    }
    if (this.usesTotal) toGo = Math.max(toGo, this.total.toGo(day + 1, 0, totalPaid));
    if (this.drops(sofar + choice.cheapest + toGo)) return;

    let last: Label | undefined;
    for (let index = 0, cheapest = Infinity; index < starts.length && cheapest > choice.cheapest; index++) {
      if (costs[index] >= cheapest || (works && starts[index] < parent.rested)) continue;
      cheapest = costs[index];
      const cost = sofar + cheapest;
      const promise = cost + toGo;
      if (this.drops(promise)) continue;
      const rested = Math.max(harmless, works ? starts[index] + length + employee.rest : parent.rested);
      if (last?.rested === rested) into.pop();
      last = {
        parent,
        start: starts[index],
        length,
        cost,
        promise,
        rested,
        run,
        weekPaid,
        weekPlain,
        weekDays,
        weekRest,
        totalPaid,
      };
      into.push(last);
      this.work += 20;
    }
    this.work += starts.length;
  }

  private drops(promise: number): boolean {
    if (promise < this.cutoff) return false;
    if (promise < this.dropped) this.dropped = promise;
    return true;
  }

  /** A label is of no use beside a cheaper one in the same state that is rested no later. */
  private keepBest(labels: Label[], width: number): Label[] {
    const kept: Label[] = [];
    const byState = new Map<number, Label>();
    for (const label of labels.sort((a, b) => a.promise - b.promise)) {
      const hash =
        (label.weekPaid +
          1021 * label.run +
          65_537 * label.weekDays +
          8191 * label.weekRest +
          524_287 * label.totalPaid) &
        0x3fffffff;
      const rival = byState.get(hash);
      if (rival && rival.rested <= label.rested && isSameState(rival, label)) continue;
      if (kept.length === width) {
        this.cutoff = label.promise;
        this.drops(label.promise);
        break;
      }
      byState.set(hash, label);
      kept.push(label);
    }
    this.work += 30 * labels.length;
    return kept;
  }
}

const hasTotal = ({ minPaid, maxPaid }: ProblemEmployee): boolean => minPaid > 0 || maxPaid < UNLIMITED;

function isSameState(a: Label, b: Label): boolean {
  return (
    a.run === b.run &&
    a.weekPaid === b.weekPaid &&
    a.weekPlain === b.weekPlain &&
    a.weekDays === b.weekDays &&
    a.weekRest === b.weekRest &&
    a.totalPaid === b.totalPaid
  );
}
