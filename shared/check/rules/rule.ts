import type { Company, Person } from '../../model/company.js';
import type { Day } from '../../model/units.js';
import type { WorkedShift } from '../../model/worked-shift.js';

/** A rule that one shift keeps or breaks by itself. */
export interface ShiftRule {
  name: string;
  /** A planner who pins a shift chooses its form, so rules about form do not bind it. */
  waivedByPin?: true;
  /** What is wrong, or undefined. */
  check(shift: WorkedShift, person: Person, company: Company): string | undefined;
}

export interface Breach {
  day: Day;
  message: string;
  /** Whether further shifts might mend it, as they may a minimum. */
  mendable?: boolean;
}

/** A rule about one person's shifts together. They come in order of time, without history. */
export interface RosterRule {
  name: string;
  check(shifts: readonly WorkedShift[], person: Person, company: Company): Breach[];
}
