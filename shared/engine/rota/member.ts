/** One person as a rota sees them: a few kinds of shift, of which each day has one or none. */

import { largest, sum } from '../../model/arithmetic.js';
import { applyClause, CLAUSES } from '../../model/clauses/all.js';
import { type BoundClause, costOfBending } from '../../model/clauses/clause.js';
import { isLimit } from '../../model/clauses/limits.js';
import { DayView, RosterView } from '../../model/clauses/view.js';
import { type JobIndex, MINUTES_PER_DAY, type Period } from '../../model/units.js';
import { type Grid, isCyclic, type Problem, type ProblemEmployee, type ProblemJob } from '../../problem/problem.js';
import { BREAK, forEachBlock, type Roster } from '../../problem/roster.js';
import { roomFrom } from '../pricing/day-choices.js';
import { pricesOfClauses, showSpan } from '../score/clause-scorer.js';
import { type Countable, type Counter, countersOf } from './counters.js';
import { isRun, type RunPrices, runPrices } from './runs.js';

export const OFF = -1;
/** By day: a kind of shift, or `OFF`. */
export type DayPlan = Int16Array;

export interface ShiftKind extends Countable {
  /** From the day's start. */
  offset: Period;
  length: Period;
  /** `BREAK` for a pinned shift, whose work is already out of the demand. */
  job: JobIndex;
}

export interface Member {
  kinds: ShiftKind[];
  /** By `day * (kinds + 1) + kind + 1`, so that a day off comes first. Infinite where it is not allowed. */
  costs: Float64Array;
  /** By the kind of the day before, and then by kind. */
  pairs: Float64Array[];
  /** For working one day of a weekend. */
  halfWeekend: number;
  on: RunPrices;
  off: RunPrices;
  /** As `RunLimits` has it. */
  prior: number;
  tracked: Counter[];
  caps: Counter[];
  plan: DayPlan;
}

const ABOUT_PAIRS = ['forbiddenSuccessions', 'forwardRotation', 'restHours'];

/** Whether a rota can hold the problem: everybody works named shifts of one job and no break, under rules that it knows. */
export function suitsRota(problem: Problem): boolean {
  const { employees, shapes, grid, jobs } = problem;
  const perDay = MINUTES_PER_DAY / grid.periodMinutes;
  const isPlain =
    employees.length > 0 &&
    problem.tasks.length + problem.limits.length === 0 &&
    !problem.changes &&
    !isCyclic(problem) &&
    grid.dayStarts.every((start, day) => start === day * perDay) &&
    jobs.every(({ underPower, overPower }) => underPower >= 1 && overPower >= 1) &&
    shapes.every(
      ({ lengthsAt, irregular, breaks, paid }) =>
        lengthsAt && !irregular && breaks.every((due, length) => due.length === 0 || paid[length] === 0),
    );
  const isKnown = (clause: BoundClause): boolean =>
    CLAUSES[clause.name].ofDay !== undefined ||
    ABOUT_PAIRS.includes(clause.name) ||
    clause.name === 'wholeWeekends' ||
    (isRun(clause) && clause.terms.leave.length === 0) ||
    (isLimit(clause) &&
      typeof clause.terms.per === 'string' &&
      (clause.terms.count !== 'weekends' ||
        (clause.terms.shift === undefined &&
          grid.frame.weeks.every(({ firstDay }) => (firstDay + grid.frame.firstWeekday + 7) % 7 !== 6) &&
          grid.frame.firstWeekday !== 6)));
  return (
    isPlain &&
    employees.every(
      (employee) =>
        employee.hireCost === undefined &&
        (employee.jobs.length <= 1 || shapes[employee.shape].maxJobs === 1) &&
        restOf(employee, grid) + largest(kindsOf(problem, employee).map(({ offset, length }) => offset + length)) <=
          2 * perDay &&
        employee.weeks.every(
          ({ offInARow, overtimeAfter }) =>
            offInARow === 0 && (overtimeAfter === Infinity || employee.dailyOvertimeAfter === Infinity),
        ) &&
        (employee.clauses?.list.every(isKnown) ?? true) &&
        countersOf(problem, employee, kindsOf(problem, employee)).tracked.length <= 2,
    )
  );
}

/** Hard or soft. A rota sees rest only between neighbouring days. */
const restOf = ({ rest, clauses }: ProblemEmployee, { periodMinutes }: Grid): Period =>
  largest(
    clauses?.list.flatMap(({ name, terms }) => (name === 'restHours' ? [(60 * Number(terms)) / periodMinutes] : [])) ??
      [],
    rest,
  );

const fits = ({ open, minBlock, maxBlock }: ProblemJob, start: Period, length: Period): boolean =>
  length >= minBlock && length <= maxBlock && !open?.subarray(start, start + length).includes(0);

function kindsOf({ shapes, grid, jobs }: Problem, employee: ProblemEmployee): ShiftKind[] {
  const { lengthsAt = [], paid } = shapes[employee.shape];
  const kinds = new Map<string, ShiftKind>();
  const note = (start: Period, length: Period, job: JobIndex, periods: Period): void => {
    const offset = start - grid.dayStarts[grid.dayOfPeriod[start]];
    kinds.set(`${offset} ${length} ${job} ${periods}`, {
      offset,
      length,
      job,
      paid: periods,
      view: showSpan(grid, offset, offset + length, periods, new DayView(0)),
    });
  };
  // Opening hours repeat each week.
  for (let start = 0; start < grid.dayStarts[Math.min(grid.days, 8)]; start++) {
    for (const length of lengthsAt[start])
      for (const job of paid[length] > 0 ? employee.jobs : [])
        if (fits(jobs[job], start, length)) note(start, length, job, paid[length]);
  }
  for (const { start, end, paid: periods } of employee.pinned) note(start, end - start, BREAK, periods);
  return [...kinds.values()];
}

export function memberOf(problem: Problem, employee: ProblemEmployee, roster: Roster): Member {
  const { grid, jobs, shapes } = problem;
  const kinds = kindsOf(problem, employee);
  const clauses = employee.clauses?.list ?? [];
  const pairPrice = pairPricer(grid, employee);
  const extras = pricesOfClauses(problem, employee);
  const plan = new Int16Array(grid.days).fill(OFF);
  const place = (start: Period, end: Period, job: JobIndex, paid?: Period): void => {
    const day = grid.dayOfPeriod[start];
    plan[day] = kinds.findIndex(
      (kind) =>
        kind.offset === start - grid.dayStarts[day] &&
        kind.length === end - start &&
        kind.job === job &&
        (paid ?? kind.paid) === kind.paid,
    );
  };
  for (const { start, end, paid } of employee.pinned) place(start, end, BREAK, paid);
  forEachBlock(roster, (_day, job, from, to) => place(from, to, job));

  const costs = new Float64Array(grid.days * (kinds.length + 1)).fill(Infinity);
  const unpinned = { ...employee, pinned: [] };
  const yesterday = employee.clauses?.history.at(-1);
  for (let day = 0; day < grid.days; day++) {
    const isPinned = plan[day] !== OFF && kinds[plan[day]].job === BREAK;
    if (!isPinned) costs[day * (kinds.length + 1)] = extras?.off(day) ?? 0;
    kinds.forEach(({ offset, length, job, paid, view }, kind) => {
      const start = grid.dayStarts[day] + offset;
      const isOpen = (): boolean =>
        shapes[employee.shape].starts[start] === 1 &&
        start + length <= grid.latestEnd &&
        roomFrom(unpinned, start) >= length &&
        fits(jobs[job], start, length);
      if (plan[day] !== kind && (isPinned || job === BREAK || !isOpen())) return;
      const pay =
        employee.wage * paid +
        employee.overtimePremium * Math.max(0, paid - employee.dailyOvertimeAfter) +
        length * (employee.jobCosts?.[employee.jobs.indexOf(job)] ?? 0);
      costs[day * (kinds.length + 1) + kind + 1] =
        pay + (extras?.shift(day, start, length) ?? 0) + (day === 0 && yesterday ? pairPrice(yesterday, view) : 0);
    });
  }
  const dayBefore = ({ view }: ShiftKind): DayView =>
    Object.assign(new DayView(-1), view, { start: view.start - MINUTES_PER_DAY, end: view.end - MINUTES_PER_DAY });
  return {
    kinds,
    costs,
    pairs: kinds.map(dayBefore).map((before) => Float64Array.from(kinds, ({ view }) => pairPrice(before, view))),
    halfWeekend: sum(clauses.filter(({ name }) => name === 'wholeWeekends').map(({ price }) => price)),
    on: runPrices(employee, true, grid.days),
    off: runPrices(employee, false, grid.days),
    prior: employee.runs.prior,
    ...countersOf(problem, employee, kinds),
    plan,
  };
}

/** The price of a shift on day 0 after one on the day before, as the clauses themselves give it. */
function pairPricer(
  { frame, periodMinutes }: Grid,
  { clauses, rest }: ProblemEmployee,
): (before: DayView, after: DayView) => number {
  const view = new RosterView({ ...frame, days: 1 });
  const bearing = clauses?.list.filter(({ name }) => ABOUT_PAIRS.includes(name)) ?? [];
  return (before, after) => {
    let price = after.start - before.end < rest * periodMinutes ? Infinity : 0;
    Object.assign(view.at(0), after);
    view.close([before]);
    for (const clause of bearing)
      applyClause(clause, view, (_day, amount) => (price += amount > 0 ? costOfBending(clause, amount) : 0));
    return price;
  };
}

export function rosterOfPlan({ dayStarts }: Grid, { kinds }: Member, plan: DayPlan): Roster {
  return [...plan].flatMap((kind, day) => {
    if (kind === OFF || kinds[kind].job === BREAK) return [];
    const { offset, length, job } = kinds[kind];
    return [day, job, dayStarts[day] + offset, dayStarts[day] + offset + length];
  });
}
