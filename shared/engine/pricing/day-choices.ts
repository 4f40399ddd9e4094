import { type Day, type Period, UNLIMITED } from '../../model/units.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import type { DayTable } from './shift-pricer.js';

/** The shifts of one length that one employee may work on one day. */
export interface Choice {
  length: Period;
  paid: Period;
  /** Its paid periods that are not daily overtime. */
  plain: number;
  /** In rising order, each with its cost: work, wages and daily overtime. */
  starts: Period[];
  costs: number[];
  cheapest: number;
}

/** Prices beyond wages and work, none below 0. An infinite one forbids. */
export interface ExtraPrices {
  shift(day: Day, start: Period, length: Period): number;
  off(day: Day): number;
  /** For a week's paid periods. */
  week?(week: number, paid: Period): number;
}

export interface DayChoices {
  off: Choice;
  /** A pinned day has one choice, and no day off. */
  isPinned: boolean;
  choices: Choice[];
}

/** Without a table, the day is off unless it is pinned. */
export function dayChoices(
  { grid, shapes }: Problem,
  employee: ProblemEmployee,
  day: Day,
  table: DayTable | undefined,
  extras?: ExtraPrices,
): DayChoices {
  const choiceOf = (length: Period, paid: Period): Choice => {
    return {
      length,
      paid,
      plain: Math.min(paid, employee.dailyOvertimeAfter),
      starts: [],
      costs: [],
      cheapest: Infinity,
    };
  };
  const offer = (choice: Choice, start: Period, work: number): void => {
    const cost = work + employee.wage * choice.paid + employee.overtimePremium * (choice.paid - choice.plain);
    choice.starts.push(start);
    choice.costs.push(cost);
    if (cost < choice.cheapest) choice.cheapest = cost;
  };

  const off = choiceOf(0, 0);
  offer(off, 0, extras?.off(day) ?? 0);
  const pin = employee.pinned.find(({ start }) => grid.dayOfPeriod[start] === day);
  if (pin) {
    const choice = choiceOf(pin.end - pin.start, pin.paid);
    offer(choice, pin.start, extras?.shift(day, pin.start, choice.length) ?? 0);
    return { off, isPinned: true, choices: [choice] };
  }
  if (!table) return { off, isPinned: false, choices: [] };

  const { paid, minLength, maxLength, lengthsAt } = shapes[employee.shape];
  const rooms = table.starts.map((start) => roomFrom(employee, start));
  const choices: Choice[] = [];
  for (let length = minLength; length <= maxLength; length++) {
    const choice = choiceOf(length, paid[length]);
    for (let index = 0; index < rooms.length; index++) {
      const work = table.costs[index * (maxLength + 1) + length];
      const start = table.starts[index];
      if (work === Infinity || length > rooms[index] || lengthsAt?.[start].includes(length) === false) continue;
      const extra = extras ? extras.shift(day, start, length) : 0;
      if (extra < Infinity) offer(choice, start, work + extra);
    }
    if (choice.starts.length > 0) choices.push(choice);
  }
  return { off, isPinned: false, choices };
}

/** How long a shift may be before it meets an absence, or the rest around a pinned shift. */
export function roomFrom({ earliestStart, unavailable, pinned, rest }: ProblemEmployee, start: Period): Period {
  let end = start < earliestStart ? start : UNLIMITED;
  for (let at = 0; at < unavailable.length; at += 2)
    if (unavailable[at + 1] > start) end = Math.min(end, unavailable[at]);
  for (const pin of pinned) if (pin.end + rest > start) end = Math.min(end, pin.start - rest);
  return end - start;
}

export function together(one: ExtraPrices | undefined, other: ExtraPrices | undefined): ExtraPrices | undefined {
  if (!one || !other) return one ?? other;
  return {
    shift: (...shift) => one.shift(...shift) + other.shift(...shift),
    off: (day) => one.off(day) + other.off(day),
    week: one.week ?? other.week,
  };
}
