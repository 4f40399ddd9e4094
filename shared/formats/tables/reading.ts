/** What the tables of one instance or schedule are read into. */
import { type Fault, type FaultCode, type Mend, type Place, placeCalled } from '../../validate/faults/fault.js';
import { type Path, show } from '../../validate/faults/findings.js';
import { type Cell, isBlank, isFilled, type Sheet } from '../sheets/sheet.js';
import { CellFault, type Context, type Conventions } from './cells/conventions.js';
import { type Filled, itemsOf, type Kind } from './cells/kinds.js';

const MOST_FAULTS = 100_000;

export class Reading {
  readonly faults: Fault[] = [];
  /** Those that were too many to keep count too. */
  faultCount = 0;
  readonly warnings = new Set<string>();
  /** By item of the document: where each of its fields came from. */
  readonly origins = new Map<unknown, { placeOf(path: Path): Place }>();
  /** Ids that begin with #. A row that begins with one of them is no comment. */
  readonly hashIds = new Set<string>();

  constructor(
    readonly conventions: Conventions,
    private readonly sheets: readonly Sheet[] = [],
  ) {}

  fault(where: Place | string, message: string, code: FaultCode = 'bad-value', mends?: readonly Mend[]): void {
    const place = typeof where === 'string' ? placeCalled(where) : where;
    if (this.faultCount++ < MOST_FAULTS) this.faults.push({ code, ...place, message, ...(mends && { mends }) });
  }

  warn(where: Place | string, message: string): void {
    const place = typeof where === 'string' ? where : where.place;
    if (this.warnings.size < MOST_FAULTS) this.warnings.add(`${place}: ${message}`);
  }

  /** Undefined for a blank cell, and for a faulty one. `place` is asked only where there is something to say. */
  value<Value>(cell: Cell, kind: Pick<Kind<Value>, 'read'>, context: Context, place: () => Place): Value | undefined {
    if (isBlank(cell)) return undefined;
    try {
      if (typeof cell === 'object') return void this.fault(place(), cell.fault);
      const value = kind.read(cell as Filled, context);
      for (const doubt of context.doubts.splice(0)) this.warn(place(), `${show(cell)} ${doubt}`);
      return value;
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      return void this.fault(place(), `${show(cell)} ${error.message}`, error.code);
    }
  }

  /** Whether some row names an id after its first cell, as an employee's row names a contract. */
  refersTo(id: string): boolean {
    const names = (cell: Cell): boolean =>
      typeof cell === 'string' && cell.includes(id) && itemsOf(cell).some((item) => item.trim() === id);
    return this.sheets.some(({ rows }) =>
      rows.some((cells) => cells.some((cell, position) => names(cell) && position > cells.findIndex(isFilled))),
    );
  }
}
