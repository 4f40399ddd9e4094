/** One person's limits on hours, days, weekends and named shifts, all as counters of whole units. */

import { commonDivisor, largest } from '../../model/arithmetic.js';
import { type BoundClause, costOfBending, outside } from '../../model/clauses/clause.js';
import { countOf, isLimit, type LimitTerms, totalOf } from '../../model/clauses/limits.js';
import { type DayView, RosterView } from '../../model/clauses/view.js';
import { type Day, type Period, roundDown, roundUp, UNLIMITED } from '../../model/units.js';
import type { Grid, Problem, ProblemEmployee, WeekLimits } from '../../problem/problem.js';

export interface Counter {
  /** By kind of shift. */
  units: Int32Array;
  /** A Sunday then counts only after a Saturday off, and no other day but Saturday counts at all. */
  isWeekends: boolean;
  windows: CounterWindow[];
}

export interface CounterWindow {
  from: Day;
  to: Day;
  /** The hard ends. */
  min: number;
  max: number;
  /** Of soft ends, and of overtime. */
  priceAt?(total: number): number;
}

/** A shift of some kind, as a limit counts it. */
export interface Countable {
  paid: Period;
  view: DayView;
}

/** Those that pricing gives a dimension each, of which there may be two, and plain caps on the whole horizon. */
export function countersOf(
  { grid }: Problem,
  employee: ProblemEmployee,
  kinds: readonly Countable[],
): { tracked: Counter[]; caps: Counter[] } {
  const { weeks, minPaid, maxPaid, overtimePremium, clauses } = employee;
  const { weekStarts, days } = grid;
  const inWeeks = (windowOf: (limits: WeekLimits) => Omit<CounterWindow, 'from' | 'to'>): CounterWindow[] =>
    weeks.map((limits, week) => ({ from: weekStarts[week], to: weekStarts[week + 1], ...windowOf(limits) }));
  const paid = kinds.map((kind) => kind.paid);
  const overtimeIn = ({ overtimeAfter }: WeekLimits): CounterWindow['priceAt'] =>
    overtimePremium > 0 && overtimeAfter < Infinity
      ? (total) => overtimePremium * Math.max(0, total - overtimeAfter)
      : undefined;
  const counters = [
    counter(paid, false, [{ from: 0, to: days, min: minPaid, max: maxPaid }]),
    counter(
      paid,
      false,
      inWeeks((limits) => ({ min: limits.minPaid, max: limits.maxPaid, priceAt: overtimeIn(limits) })),
    ),
    counter(
      kinds.map(() => 1),
      false,
      inWeeks(({ minDays, maxDays }) => ({ min: minDays, max: maxDays })),
    ),
    ...(clauses?.list ?? []).filter(isLimit).map((clause) => limitCounter(grid, clause, kinds, clauses?.history ?? [])),
  ].filter((one) => binds(one));
  const isCap = ({ isWeekends, windows: [first] }: Counter): boolean =>
    !isWeekends && first.to - first.from === days && first.min <= 0 && !first.priceAt;
  // Hours, which come first, are worth a dimension even as a plain cap.
  const tracked = counters.filter(
    (one, index) => !isCap(one) || (index === 0 && counters.filter((other) => !isCap(other)).length < 2),
  );
  return { tracked, caps: counters.filter((one) => !tracked.includes(one)) };
}

function limitCounter(
  { frame }: Grid,
  clause: BoundClause<LimitTerms>,
  kinds: readonly Countable[],
  history: readonly (DayView | undefined)[],
): Counter {
  const { terms, price } = clause;
  const scale = terms.count === 'hours' ? 60 : 1;
  const past = new RosterView(frame);
  past.close(history);
  const windows = terms.windows.map(({ from, to, min, max }): CounterWindow => {
    const before = totalOf(terms, past, from, 0);
    const days = { from: Math.max(0, from), to };
    if (price === Infinity) return { ...days, min: scale * (min - before), max: scale * Math.max(0, max - before) };
    return {
      ...days,
      min: 0,
      max: UNLIMITED,
      priceAt: (total) => costOfBending(clause, outside(before + total / scale, min, Math.max(max, before))),
    };
  });
  return counter(
    kinds.map(({ view }) => Math.round(scale * countOf(terms, view))),
    terms.count === 'weekends',
    windows,
  );
}

/** In the largest unit that divides every amount. */
function counter(amounts: readonly number[], isWeekends: boolean, windows: readonly CounterWindow[]): Counter {
  const unit = amounts.reduce(commonDivisor, 0) || 1;
  return {
    units: Int32Array.from(amounts, (amount) => amount / unit),
    isWeekends,
    windows: windows.map(({ from, to, min, max, priceAt }) => ({
      from,
      to,
      min: roundUp(min / unit),
      max: roundDown(max / unit),
      priceAt: priceAt && ((total) => priceAt(total * unit)),
    })),
  };
}

const binds = ({ units, windows }: Counter): boolean =>
  windows.some(({ from, to, min, max, priceAt }) => min > 0 || priceAt || max < largest(units) * (to - from));
