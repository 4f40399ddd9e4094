import type { FaultCode, Mend, Place } from '../../validate/faults/fault.js';
import type { Path } from '../../validate/faults/findings.js';
import { type Cell, isBlank } from '../sheets/sheet.js';
import { type Column, type Item, setAt } from './column.js';
import type { Table } from './table.js';

export class Row {
  constructor(
    readonly table: Table,
    readonly index: number,
  ) {}

  get<Value>(column: Column<Value>): Value | undefined {
    return this.table.value(this.index, column);
  }

  has(column: Column): boolean {
    return !isBlank(this.table.cell(this.index, column));
  }

  fault(column: Column | undefined, message: string, code?: FaultCode, mends?: readonly Mend[]): void {
    this.table.reading.fault(this.table.placeOf(this.index, column), message, code, mends);
  }

  /** Reports a `CellFault` that concerns a value. */
  refuse(column: Column, value: Cell, error: unknown): void {
    this.table.reading.refuse(this.table.placeOf(this.index, column), value, error);
  }

  /** Puts the columns' values into an item, and remembers that it came from here. */
  fill<Filling extends Item>(item: Filling, columns: readonly Column[] = []): Filling {
    for (const column of columns) {
      const value = this.get(column);
      if (value !== undefined) setAt(item, column.path, value);
    }
    this.table.reading.origins.set(item, this);
    return item;
  }

  placeOf(path: Path): Place {
    const fits = this.columnsAlong(path);
    return this.table.placeOf(this.index, fits.find((column) => this.has(column)) ?? fits[0]);
  }

  columnsAlong(path: Path): Column[] {
    return this.table.columns.filter(
      (column) =>
        path.length > 0 &&
        (column.path.length > 0 ? isAlong(column.path, path) : ['date', 'days'].includes(String(path[0]))),
    );
  }
}

/** Whether one path begins with the other. */
export const isAlong = (one: Path, other: Path): boolean =>
  one.every((key, depth) => depth >= other.length || key === other[depth]);
