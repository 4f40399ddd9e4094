import type { z } from 'zod';
import type { TimeOff } from '../staff/leave.js';
import type { Calendar } from '../time/calendar.js';
import { type Day, TOLERANCE } from '../units.js';
import type { DayView, RosterView } from './view.js';

/**
 * A clause is a rule that may be hard or have a price, written once for the checker and the engine.
 *
 * It reads a `RosterView`, which each of the two fills in its own way, and says by how much the roster departs from it.
 * The engine calls it for every move, so it must allocate nothing. `Terms` are plain data, and cross to other threads.
 */
export interface Clause<Value, Terms> {
  /** Its field in a contract, and the kind of its cell in a table. A built-in rule has its field elsewhere. */
  field?: z.ZodType<Value>;
  cell?: 'yesNo' | 'hours' | 'hourRange' | 'windows' | 'words' | 'successions' | 'limits' | 'premiums';
  /** One for each separate matter; none where the value asks for nothing. */
  bind(value: Value, context: ClauseContext): Terms[];
  /** For a rule about one day by itself: the amount. Pricing can see such a rule, unless it reads a shift's blocks. */
  ofDay?(terms: Terms, day: DayView): number;
  readsBlocks?: true;
  /** A planner who pins a shift chooses its form. */
  waivedByPin?: true;
  /** For any other rule. */
  judge?(terms: Terms, view: RosterView, bend: Bend): void;
  describe(terms: Terms, amount: number, isMendable: boolean): string;
}

/** `day` is the last that is involved. `isMendable` says that further shifts might mend it, as they may a minimum. */
export type Bend = (day: Day, amount: number, isMendable: boolean) => void;

export interface ClauseContext {
  calendar: Calendar;
  /** The `times` of a named shift. */
  timesOf(id: string): number;
  timeOff: TimeOff;
}

/** A clause with one person's terms. */
export interface BoundClause<Terms = unknown> {
  name: string;
  /** Equal for equal ones within a company. */
  id: number;
  /** For an amount of 1. It is infinite where the rule is hard. */
  price: number;
  isSquared: boolean;
  terms: Terms;
}

export const costOfBending = ({ price, isSquared }: Pick<BoundClause, 'price' | 'isSquared'>, amount: number): number =>
  price * (isSquared ? amount * amount : amount);

/** How far a value lies outside a range. */
export function outside(value: number, min: number, max: number): number {
  return value < min - TOLERANCE ? min - value : value > max + TOLERANCE ? value - max : 0;
}

export interface Bounds {
  min: number;
  max: number;
}

export const boundsOf = ({ min = 0, max = Infinity }: Partial<Bounds>): Bounds => ({ min, max });
