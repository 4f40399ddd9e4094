/**
 * The seven days after the horizon, as one person's hard rules see them. A roster has a way on if some shifts on those days
 * keep the rules. Demand plays no part.
 */
import type { Day } from '../../model/units.js';
import type { DayView } from '../day-view.js';
import type { AutomatonTable, CounterTable } from '../tables.js';

export const SEQUEL_DAYS = 7;

export interface Sequel {
  /** Compiled for a horizon that is that much longer. The counters have only the windows that end after the true one. */
  automata: AutomatonTable[];
  counters: CounterTable[];
  /** The first day on which a shift could start after the horizon. It is the last day, if that ends before midnight. */
  firstDay: Day;
  /** By day from that one, with the day off first. */
  choices: SequelChoice[][];
  /** The automata begin with this day, and the counters with their windows. */
  firstWalked: Day;
  /** No earlier day matters. Before the second of these, it only matters whether a day is worked. */
  firstRead: Day;
  firstTimed: Day;
  /** Of a dead end. It is 0 where no roster at all has a way on. */
  price: number;
}

/** A shift with free times may end sooner, which harms no rest. So it stands for every length from `shortest` up. */
export interface SequelChoice {
  longest: DayView;
  shortest: DayView;
}
