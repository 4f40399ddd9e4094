/** One person's rules, compiled. The search, the pricer and the bound all read these. */
import * as FILES from './rules/all.js';
import type { RuleValues } from '../model/fields/rules.js';
import type { Price } from '../model/staff/terms.js';
import type { Day } from '../model/units.js';
import type { DayView } from './day-view.js';
import type {
  AutomatonRule,
  CostRule,
  Counter,
  CounterRule,
  CounterWindow,
  EngineRule,
  Reading,
  Tally,
} from './rule.js';

export const RULES: { [Name in keyof RuleValues]: EngineRule<RuleValues[Name]> } = { ...FILES };

export interface Table extends Price {
  rule: keyof RuleValues;
  terms: unknown;
}

export interface AutomatonTable extends Table {
  /** Equal for those that do the same. */
  key: string;
  /** The state that history leaves. */
  start: number;
  /** The search keeps it in its own loop, and does not walk it. */
  isInlined: boolean;
}

/** History is taken out of its windows. */
export interface CounterTable extends Table, Pick<Counter, 'reads' | 'windows' | 'unitsInOne' | 'joinsOn'> {
  /** Equal for those that count the same. */
  key: string;
  /** Whether the last day of history added something. */
  hasCountedLast: boolean;
}

export interface RuleTables {
  /** Equal for equal ones within a company. */
  id: number;
  costs: Table[];
  automata: AutomatonTable[];
  counters: CounterTable[];
  /** The most that any of them reads; undefined where the search has none to walk. */
  reads: Reading | undefined;
  /** Automata and counters begin with the first of these days. Hard rules hold from the second. */
  firstDay: Day;
  firstUndecided: Day;
}

export const costRuleOf = ({ rule }: Table): CostRule<unknown, unknown> => RULES[rule] as CostRule<unknown, unknown>;
export const automatonOf = ({ rule }: Table): AutomatonRule<unknown, unknown> =>
  RULES[rule] as AutomatonRule<unknown, unknown>;
export const counterOf = ({ rule }: Table): CounterRule<unknown, unknown> =>
  RULES[rule] as CounterRule<unknown, unknown>;

export const pricedTables = ({ costs, automata, counters }: RuleTables): Table[] =>
  [...costs, ...automata, ...counters].filter(({ price }) => price < Infinity);

/** Adds what one day costs by itself. */
export function tallyDay(table: Table, day: DayView, tally: Tally): void {
  const rule = costRuleOf(table);
  const amount = rule.isOnForm && (!day.isOn || day.isPinned) ? 0 : rule.amount(table.terms, day);
  tally.select(table, false);
  if (amount > 0) tally.add(amount);
}

/** Fills `before` with a counter's total before each day, and then that of all. */
export function countUp(
  rule: Pick<CounterRule<unknown, unknown>, 'units'>,
  table: Pick<CounterTable, 'terms' | 'joinsOn' | 'hasCountedLast'>,
  days: readonly DayView[],
  isCyclic: boolean,
  firstDay: Day,
  before: Float64Array,
): void {
  let hasCounted = isCyclic ? rule.units(table.terms, days[days.length - 1]) > 0 : table.hasCountedLast;
  before[0] = before[firstDay] = 0;
  for (let day = firstDay; day < days.length; day++) {
    const view = days[day];
    const units = view.isOn && !(hasCounted && view.weekday === table.joinsOn) ? rule.units(table.terms, view) : 0;
    before[day + 1] = before[day] + units;
    hasCounted = units > 0;
  }
}

/** A window's total, given what `countUp` found. */
export function totalIn({ from, to }: CounterWindow, before: Float64Array): number {
  const days = before.length - 1;
  if (from >= 0 && to <= days) return before[to] - before[from];
  const [first, last] = [Math.floor(from / days), Math.floor(to / days)];
  return (last - first) * before[days] + before[to - last * days] - before[from - first * days];
}
