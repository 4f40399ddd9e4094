/**
 * A rule on one person, as the engine knows it: a cost for each shift, an automaton over the days, or a counter.
 *
 * `compile` turns the contract's value into terms, which are plain data and cross to other threads. The other functions
 * are called for every move and every label, so they allocate nothing.
 */
import type { Company, Person } from '../model/company.js';
import type { Bar } from '../model/staff/absences.js';
import type { Bounds } from '../model/staff/contract.js';
import type { TimeOff } from '../model/staff/leave.js';
import type { Price } from '../model/staff/terms.js';
import type { Day, Minutes } from '../model/units.js';
import type { DayView } from './day-view.js';
import type { FirstWeek } from './first-week.js';

export type EngineRule<Value = unknown, Terms = unknown> =
  CostRule<Value, Terms> | AutomatonRule<Value, Terms> | CounterRule<Value, Terms>;

/** What it needs of a `DayView`: whether the day is worked, the shift's times, or its blocks too, which pricing does not see. */
export type Reading = 'days' | 'times' | 'blocks';

export interface CostRule<Value, Terms> {
  kind: 'cost';
  reads: Reading;
  /** One for each separate matter; none where the value asks for nothing. */
  compile(value: Value, context: RuleContext): Terms[];
  /** By how much one day departs from the rule. */
  amount(terms: Terms, day: DayView, variant: number): number;
  /** For a rule that can be kept in several ways: how many. The one that a roster departs from least counts. */
  variants?(terms: Terms): number;
  /** A planner who pins a shift chooses its form. */
  isOnForm?: true;
  /** The amount is in hours of the person's wage, and is part of it. */
  isPay?: true;
}

export interface AutomatonRule<Value, Terms> {
  kind: 'automaton';
  reads: Exclude<Reading, 'blocks'>;
  compile(value: Value, context: RuleContext): Terms[];
  /**
   * The state after a day, a whole number. State 0 is an unknown past, which must be the most lenient of all.
   * The fewer states there are, the faster pricing is.
   */
  step(terms: Terms, state: number, day: DayView, tally: Tally): number;
  /** For a rule whose entries have prices of their own. */
  priceOf?(terms: Terms): Price;
  /** Optional, for speed: days with the same phase treat the same shift alike, so pricing works them out once. */
  phase?(terms: Terms, day: DayView): number;
  /** A lower state is never the worse one, and a later end never gives a lower one. */
  isLowerBetter?: true;
}

export interface CounterRule<Value, Terms> {
  kind: 'counter';
  compile(value: Value, context: RuleContext): Counter<Terms>[];
  /** What one shift adds. */
  units(terms: Terms, day: DayView): number;
}

export interface Counter<Terms = unknown> {
  terms: Terms;
  reads: Exclude<Reading, 'blocks'>;
  windows: CounterWindow[];
  /** In an amount of 1. */
  unitsInOne: number;
  /** What a day's units are cut down to, and the most that the person's shifts could add in a day. */
  mostInADay: number;
  mostPossible: number;
  /** A day of this weekday adds nothing if the day before it has added something. */
  joinsOn?: number;
  price?: Price;
  /** The person's share of its minimum in a week that began before the horizon, where they have one. */
  share?: CounterWindow;
  /** What it counts and over which windows, if the search can keep it in its own loop. */
  plain?: { measure: 'paid' | 'days'; per: 'week' | 'horizon' };
}

/** From the first day up to, and without, the last; in units. In a cycle it may reach beyond either end of the horizon. */
export interface CounterWindow extends Bounds {
  from: Day;
  to: Day;
}

/** People for whom all of this is equal share their tables. */
export type RulePerson = Pick<Person, 'rules' | 'soft' | 'history' | 'past' | 'pinned' | keyof TimeOff> & {
  /** Only for somebody with a rotation. */
  away: Bar[];
  firstWeek?: FirstWeek;
};

export type RuleCompany = Pick<Company, 'calendar' | 'namedShifts' | 'nightStarts' | 'now' | 'premiumRates'>;

export interface RuleContext {
  company: RuleCompany;
  person: RulePerson;
  isHard: boolean;
  /** The first day that history does not hold. */
  firstDay: Day;
  /** The first day that is not over. */
  firstUndecided: Day;
  /** As `FirstDays` has them. */
  firstKnown: Day;
  firstBound: Day;
  /** As `DayView.named` has it. */
  numberOf(namedShift: string): number;
  /** None of the person's shifts starts sooner after midnight. */
  earliestStart: Minutes;
  /** No day of theirs is paid for longer. */
  longestDay: Minutes;
  /** For a hard rule to fill in: what the search keeps in its own loop, and what its moves like to know. */
  hints: Hints;
}

export interface Hints {
  rest: Minutes;
  /** The runs of days on that are allowed, and the days that may have to change together. */
  shortestRun: number;
  longestRun: number;
  tiedDays: number;
}

/** Adds up what rules find. A hard rule that is broken is a distance, which the search raises only at a penalty. */
export class Tally {
  cost = 0;
  /** Of hard rules: what more work might mend, and what it cannot. */
  lacking = 0;
  broken = 0;
  private price = 0;
  private isSquared = false;

  reset(): void {
    this.cost = this.lacking = this.broken = 0;
  }

  /** A hard rule is not held against a day that is over. */
  select({ price, isSquared }: Price, isOver: boolean): void {
    this.price = isOver && price === Infinity ? 0 : price;
    this.isSquared = isSquared;
  }

  /** `already` is the amount that the same departure had reached before, on which a squared price builds. */
  add(amount: number, already = 0): void {
    if (this.price === Infinity) this.broken += Math.ceil(amount);
    else this.cost += this.price * (this.isSquared ? amount * (amount + 2 * already) : amount);
  }

  /** For a minimum, which an empty roster misses too. */
  lack(amount: number, already = 0): void {
    if (this.price === Infinity) this.lacking += Math.ceil(FINEST * amount) / FINEST;
    else this.add(amount, already);
  }

  /** The cost, or infinity if a hard rule is broken. */
  total(): number {
    return this.lacking + this.broken > 0 ? Infinity : this.cost;
  }
}

/** Distances are multiples of its inverse, so that equal ones compare as equal. */
const FINEST = 64;
