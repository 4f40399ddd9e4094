/** A sheet read as a table: its header found, and each cell read with its place known. */
import { listed } from '../../model/phrases.js';
import { type Path, show } from '../../validate/faults/findings.js';
import type { Fault } from '../../validate/faults/input-error.js';
import { type Cell, columnLetters, isBlank, type Sheet } from '../sheets/sheet.js';
import { CellFault, type Context, type Conventions } from './cells/conventions.js';
import { type Filled, keyOf, type Kind } from './cells/kinds.js';
import { type Column, findColumn, type Item, nearMiss, setAt } from './column.js';

/** What the tables of one instance or schedule are read into. */
export class Reading {
  readonly faults: Fault[] = [];
  readonly warnings = new Set<string>();
  /** By item of the document: where each of its fields came from. */
  readonly origins = new Map<unknown, { placeOf(path: Path): string }>();

  constructor(readonly conventions: Conventions) {}

  fault(place: string, message: string): void {
    if (this.faults.length < MOST_FAULTS) this.faults.push({ place, message });
  }

  /** Undefined for a blank cell, and for a faulty one. `place` is asked only for the latter. */
  value<Value>(cell: Cell, kind: Kind<Value>, context: Context, place: () => string): Value | undefined {
    if (isBlank(cell)) return undefined;
    try {
      if (typeof cell !== 'object') return kind.read(cell as Filled, context);
      this.fault(place(), cell.fault);
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      this.fault(place(), `${show(cell)} ${error.message}`);
    }
    return undefined;
  }
}

const MOST_FAULTS = 10_000;
/** The header is looked for among so many rows that hold something. */
const ROWS_BEFORE_HEADER = 30;

const isComment = (cell: Cell): boolean => typeof cell === 'string' && cell.trimStart().startsWith('#');
/** Headers for people, which get no warning. */
export const isRemark = (header: string): boolean => /^(notes?|comments?|remarks?|totals?)$/.test(keyOf(header));

export class Table {
  readonly context: Context;
  /** Headers that name no column, by position. */
  readonly others = new Map<number, string>();
  private readonly positions = new Map<Column, number>();
  private readonly headerRow: number;
  private readonly known = new Map<Cell, unknown>();

  constructor(
    readonly sheet: Sheet,
    readonly columns: readonly Column[],
    readonly reading: Reading,
  ) {
    this.context = { conventions: reading.conventions, sheet, warnings: reading.warnings };
    this.headerRow = findHeader(sheet, columns);
    const matches = (sheet.rows[this.headerRow] ?? []).flatMap((cell, position) => {
      if (isBlank(cell) || typeof cell === 'object' || isComment(cell)) return [];
      this.others.set(position, String(cell));
      const match = findColumn(String(cell), columns);
      return match ? [{ ...match, position }] : [];
    });
    // A table whose only column of names is headed "Name" has its ids there.
    for (const needed of columns.filter(
      (column) => column.required && !matches.some((match) => match.column === column),
    )) {
      const stand = matches.find(
        ({ column, position }) => !column.required && findColumn(this.others.get(position) ?? '', [needed]),
      );
      if (stand) stand.column = needed;
    }
    const ranks = new Map<Column, number>();
    for (const { column, rank, position } of matches.sort((a, b) => a.rank - b.rank)) {
      if (ranks.get(column) === rank)
        reading.fault(this.place(this.headerRow, position), 'stands twice. Remove one of the two columns.');
      else if (ranks.has(column)) continue;
      ranks.set(column, rank);
      this.positions.set(column, position);
    }
    for (const position of this.positions.values()) this.others.delete(position);
  }

  has(column: Column): boolean {
    return this.positions.has(column);
  }

  /** Every header, by position. */
  headers(): [position: number, header: string][] {
    return [...this.positions.values(), ...this.others.keys()].map((position) => [
      position,
      String(this.sheet.rows[this.headerRow][position]),
    ]);
  }

  headerPlace(column: Column): string {
    return this.placeOf(this.headerRow, column);
  }

  /** Takes a header as something else than a column, such as a job in a grid. */
  claim(position: number, column: Column): void {
    for (const [other, at] of this.positions) if (at === position) this.positions.delete(other);
    this.positions.set(column, position);
    this.others.delete(position);
  }

  /** Faults the header as a whole, and returns the rows. There are none if a required column is missing. */
  rows(): Row[] {
    const { reading, sheet, headerRow } = this;
    if (headerRow < 0) return [];
    const absent = this.columns.filter((column) => !this.has(column));
    const ignored: string[] = [];
    const misspelt = new Set<string>();
    for (const [position, header] of this.others) {
      const meant = nearMiss(
        header,
        absent.map(({ name }) => name),
      );
      if (meant)
        reading.fault(
          this.place(headerRow, position),
          `is not a column. Did you mean "${meant}"? To have it ignored, begin its header with #.`,
        );
      else if (!isRemark(header)) ignored.push(header);
      if (meant) misspelt.add(meant);
    }
    if (ignored.length > 0) reading.warnings.add(`${sheet.name} has columns that are not read: ${listed(ignored)}.`);
    const missing = absent.filter(({ required }) => required);
    for (const { name } of missing)
      if (!misspelt.has(name))
        reading.fault(`${sheet.name}, row ${headerRow + 1}`, `has no column "${name}". Add it to the header.`);
    if (missing.length > 0) return [];
    const read = [...this.positions.values()];
    const { length: width } = sheet.rows[headerRow];
    const rows: Row[] = [];
    sheet.rows.forEach((cells, index) => {
      if (index <= headerRow || isComment(cells[0]) || read.every((position) => isBlank(cells[position]))) return;
      // In a CSV file, a comma without quotes pushes every later cell one column on.
      if (sheet.dateSystem === undefined && cells.length > width && !cells.slice(width).every(isBlank)) {
        reading.fault(
          `${sheet.name}, row ${index + 1}`,
          `has ${cells.length} cells, and the header has ${width}. Put quotes around a cell that holds the separator.`,
        );
      }
      rows.push(new Row(this, index));
    });
    return rows;
  }

  cell(row: number, column: Column): Cell {
    const position = this.positions.get(column);
    return position === undefined ? undefined : this.sheet.rows[row][position];
  }

  value<Value>(row: number, column: Column<Value>): Value | undefined {
    const cell = this.cell(row, column);
    if (column.required && isBlank(cell))
      this.reading.fault(this.placeOf(row, column), 'is empty. Fill it in, or clear the row.');
    if (cell === undefined) return undefined;
    if (column.kind.repeats && this.known.has(cell)) return this.known.get(cell) as Value;
    const value = this.reading.value(cell, column.kind, this.context, () => this.placeOf(row, column));
    if (column.kind.repeats && value !== undefined) this.known.set(cell, value);
    return value;
  }

  placeOf(row: number, column: Column | undefined): string {
    const position = column && this.positions.get(column);
    if (position !== undefined) return this.place(row, position);
    return `${this.sheet.name}, row ${row + 1}${column ? `, column "${column.name}"` : ''}`;
  }

  private place(row: number, position: number): string {
    return `${this.sheet.name}, row ${row + 1}, column ${columnLetters(position)} (${String(this.sheet.rows[this.headerRow][position]).trim()})`;
  }
}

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

  fault(column: Column | undefined, message: string): void {
    this.table.reading.fault(this.table.placeOf(this.index, column), message);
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

  placeOf(path: Path): string {
    const fits = this.table.columns.filter(
      (column) =>
        path.length > 0 &&
        (column.path.length > 0 ? isAlong(column.path, path) : ['date', 'days'].includes(String(path[0]))),
    );
    return this.table.placeOf(this.index, fits.find((column) => this.has(column)) ?? fits[0]);
  }
}

/** Whether one path begins with the other. */
export const isAlong = (one: Path, other: Path): boolean =>
  one.every((key, depth) => depth >= other.length || key === other[depth]);

/** The first row with the most columns named, so that a title above it does no harm. -1 in an empty sheet. */
function findHeader({ rows }: Sheet, columns: readonly Column[]): number {
  const names = new Set(columns.flatMap(({ name, aliases }) => [name, ...aliases].map(keyOf)));
  let [best, bestMerit, seen] = [-1, -1, 0];
  rows.some((cells, index) => {
    const filled = cells.filter((cell) => !isBlank(cell));
    if (filled.length === 0) return false;
    const named = new Set(filled.map((cell) => keyOf(String(cell))).filter((key) => names.has(key))).size;
    const merit = named + (filled.length > 1 ? 0.5 : 0);
    if (merit > bestMerit) [best, bestMerit] = [index, merit];
    return ++seen === ROWS_BEFORE_HEADER;
  });
  return best;
}
