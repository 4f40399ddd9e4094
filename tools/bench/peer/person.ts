/** What the two forms of a person's model have in common. Every variable is a whole number. */
import type { JobIndex, Period } from '../../../shared/model/units.js';
import type { LinearModel } from '../../../shared/partition/highs.js';
import type { DayView } from '../../../shared/problem/day-view.js';
import type { Roster } from '../../../shared/problem/roster.js';

export type Form = 'shifts' | 'periods';
export type Variable = number;
export type Term = [variable: Variable, factor: number];

/** One of the ways to spend a day, as far as the rules tell them apart. */
export interface Option {
  variable: Variable;
  view: DayView;
}

/** While the variable is 1, one person is on a job. */
export interface Block {
  variable: Variable;
  job: JobIndex;
  from: Period;
  to: Period;
}

/** While the variable is 1, a shift on the job takes this much of its site's budgets. */
export interface Spending {
  variable: Variable;
  job: JobIndex;
  paid: Period;
  wages: number;
}

export interface DayModel {
  /** Exactly one holds. The first is the day off. */
  options: Option[];
  paid: Term[];
  /** By period. */
  starts: Map<Period, Variable>;
  ends: Map<Period, Variable>;
  covering: Block[];
  /** With the breaks. Only the form with whole shifts has these, and `spending`. */
  present: Block[];
  spending: Spending[];
  blocksOf(values: ArrayLike<number>): Roster;
}

export const binary = (model: LinearModel, cost = 0): Variable => model.variable(cost, 1, 'integer');

export const times = (variables: Iterable<Variable>, factor: number): Term[] =>
  [...variables].map((variable) => [variable, factor]);

const sums = new WeakMap<LinearModel, Map<string, Variable>>();

/** A variable that is 1 if any of these is. At most one of them may be. */
export function anyOf(model: LinearModel, variables: readonly Variable[]): Variable {
  if (variables.length === 1) return variables[0];
  const known = sums.get(model) ?? new Map<string, Variable>();
  const key = variables.toSorted((a, b) => a - b).join();
  if (!known.has(key)) {
    const total = binary(model);
    model.row(0, 0, [[total, -1], ...times(variables, 1)]);
    sums.set(model, known.set(key, total));
  }
  return known.get(key) as Variable;
}

export function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

export const anyOption = (model: LinearModel, options: readonly Pick<Option, 'variable'>[]): Variable =>
  anyOf(
    model,
    options.map(({ variable }) => variable),
  );
