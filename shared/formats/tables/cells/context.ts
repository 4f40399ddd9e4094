import type { Minutes } from '../../../model/units.js';
import type { FaultCode } from '../../../validate/faults/fault.js';
import type { Sheet } from '../../sheets/sheet.js';
import type { Conventions } from './conventions.js';
import type { When } from './dates.js';
import type { Filled } from './kinds.js';

/** What is wrong with one cell. The message finishes "<value> ...". It is no `Error`, since stacks are dear and a table may have very many. */
export class CellFault {
  constructor(
    readonly message: string,
    readonly code: FaultCode = 'bad-value',
    /** What a row of Columns could say: that a setting, or else the cell's value, means this. */
    readonly mend?: { setting?: string; header?: string; means: string },
  ) {}
}

/** The times of day at which anybody is wanted. */
export interface WorkingHours {
  has(clock: Minutes): boolean;
  /** Whether they follow from all the demand, and not just from opening hours. */
  areOfDemand: boolean;
}

/** What a cell is read within. */
export interface Context {
  conventions: Conventions;
  sheet: Sheet;
  warnings: Set<string>;
  workingHours?(): WorkingHours | undefined;
  /** Hears of each day that is read. */
  note?(when: When): void;
}

/** With full-width figures and letters made plain. */
export const singleSpaced = (cell: Filled): string => String(cell).normalize('NFKC').replace(/\s+/g, ' ').trim();
