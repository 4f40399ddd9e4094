/** A sheet read as a table: its header found, and each cell read with its place known. */
import { listed } from '../../model/phrases.js';
import type { FaultCode, Mend, Place } from '../../validate/faults/fault.js';
import type { Path } from '../../validate/faults/findings.js';
import { type Cell, columnLetters, isBlank, isFilled, placeOfRow, type Sheet } from '../sheets/sheet.js';
import type { Context } from './cells/conventions.js';
import { keyOf } from './cells/kinds.js';
import { type Column, findColumn, type Item, kindredColumns, nearMiss, setAt } from './column.js';
import type { Reading } from './reading.js';

/** The header is looked for among so many rows that hold something. */
const ROWS_BEFORE_HEADER = 30;

/** A title may have a cell or two. More above the header look like data. */
const CELLS_IN_A_TITLE = 2;
const TOTAL = /^((grand|sub)?totals?(hours)?|sum)$/;

const isComment = (cell: Cell): boolean => typeof cell === 'string' && cell.trimStart().startsWith('#');
const isHashNumber = (cell: Cell): boolean => typeof cell === 'string' && /^\s*#\d/.test(cell);
const isFigure = (cell: Cell): boolean => typeof cell !== 'string' || /^[\s\d.,:'\p{Sc}-]*$/u.test(cell);
/** Headers for people, which get no warning. */
export const isRemark = (header: string): boolean => /^(notes?|comments?|remarks?|totals?)$/.test(keyOf(header));

export class Table {
  readonly context: Context;
  /** Headers that name no column, by position. */
  readonly others = new Map<number, string>();
  private readonly positions = new Map<Column, number>();
  private readonly headerRow: number;
  private readonly known = new Map<unknown, Map<Cell, unknown>>();

  constructor(
    readonly sheet: Sheet,
    readonly columns: readonly Column[],
    readonly reading: Reading,
  ) {
    this.context = { conventions: reading.conventions, sheet, warnings: reading.warnings, doubts: [] };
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

  headerPlace(column: Column): Place {
    return this.placeOf(this.headerRow, column);
  }

  headerPlaceAt(position: number): Place {
    return this.place(this.headerRow, position);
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
    if (headerRow < 0 || !this.checkHeader()) return [];
    const read = [...this.positions.values()];
    const header = sheet.rows[headerRow];
    const headless = new Set<number>();
    const rows: Row[] = [];
    const placeOf = (index: number): Place => placeOfRow(sheet, index);
    sheet.rows.forEach((cells, index) => {
      if (index < headerRow && !isComment(cells[0]) && cells.filter(isFilled).length > CELLS_IN_A_TITLE)
        reading.warn(placeOf(index), 'stands above the header, and is not read. To keep it quiet, begin it with #.');
      if (index <= headerRow) return;
      if (isComment(cells[0]) && !reading.hashIds.has(String(cells[0]).trim())) {
        if (/^\s*#[^\s#]/.test(String(cells[0])) && read.some((position) => position > 0 && isFilled(cells[position])))
          reading.warn(
            placeOf(index),
            `begins with #, so it is taken for a note and not read. If ${String(cells[0]).trim()} is an id, put double quotes around it; if it is a note, put a space after the #.`,
          );
        return;
      }
      // In a CSV file, a comma without quotes pushes every later cell one column on.
      const isPushed = sheet.dateSystem === undefined && cells.slice(header.length).some(isFilled);
      if (!isPushed)
        cells.forEach((cell, position) => isBlank(header[position]) && isFilled(cell) && headless.add(position));
      if (read.every((position) => isBlank(cells[position]))) return;
      if (rows.length > 0 && this.isTotal(cells)) return reading.warn(placeOf(index), 'is a total, and is not read.');
      if (isPushed)
        reading.fault(
          placeOf(index),
          `has ${cells.length} cells, and the header has ${header.length}. Put quotes around a cell that holds the separator.`,
        );
      rows.push(new Row(this, index));
    });
    for (const position of headless)
      reading.warn(`${sheet.name}, column ${columnLetters(position)}`, 'has no header, so its cells are not read.');
    return rows;
  }

  /** Where every row begins with # and a digit, those are ids, and not rows that were put aside. */
  adoptHashIds(): void {
    const firsts = this.sheet.rows.slice(this.headerRow + 1).flatMap((cells) => (isFilled(cells[0]) ? [cells[0]] : []));
    if (!firsts.every((cell) => isComment(cell) || TOTAL.test(keyOf(String(cell))))) return;
    for (const cell of firsts.filter(isHashNumber)) this.reading.hashIds.add(String(cell).trim());
  }

  /** In a grid, cells that are merged sideways hold their value in each column. */
  spreadMerged(): void {
    for (const [row, first, last] of this.sheet.mergedAcross ?? []) {
      const cells = this.sheet.rows[row];
      if (row <= this.headerRow || !cells || !this.others.has(first)) continue;
      for (const position of this.others.keys())
        if (position > first && position <= last) cells[position] = cells[first];
    }
  }

  /** Returns whether the required columns are there. */
  private checkHeader(): boolean {
    const { reading, sheet, headerRow } = this;
    const absent = this.columns.filter((column) => !this.has(column));
    const ignored: string[] = [];
    const misspelt = new Set<string>();
    for (const [position, header] of this.others) {
      const place = this.place(headerRow, position);
      const meant = nearMiss(
        header,
        absent.map(({ name }) => name),
      );
      const kin = meant ? [] : kindredColumns(header, absent);
      if (meant) {
        reading.fault(place, `is not a column. Did you mean "${meant}"? To have it ignored, begin its header with #.`);
        misspelt.add(meant);
      } else if (kin.length > 0)
        reading.warn(
          place,
          `is not read. If it is a rule, head it ${kin.map(({ name }) => `"${name}"`).join(' or ')}.`,
        );
      else if (!isRemark(header)) ignored.push(header);
    }
    if (ignored.length > 0) reading.warnings.add(`${sheet.name} has columns that are not read: ${listed(ignored)}.`);
    const missing = absent.filter(({ required }) => required);
    for (const { name } of missing)
      if (!misspelt.has(name))
        reading.fault(placeOfRow(sheet, headerRow), `has no column "${name}". Add it to the header.`, 'missing');
    return missing.length === 0;
  }

  /** A word such as Total, with only figures beside it, which no other row names. */
  private isTotal(cells: readonly Cell[]): boolean {
    const first = cells.findIndex(isFilled);
    const label = String(cells[first]).trim();
    if (!/^[gst]/i.test(label) || !TOTAL.test(keyOf(label))) return false;
    return cells.every((cell, position) => position === first || isFigure(cell)) && !this.reading.refersTo(label);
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
    if (column.isLabel && typeof cell === 'object')
      return void this.reading.warn(this.placeOf(row, column), cell.fault);
    if (column.kind.repeats && !this.known.has(column.kind)) this.known.set(column.kind, new Map());
    const known = this.known.get(column.kind);
    if (known?.has(cell)) return known.get(cell) as Value;
    const value = this.reading.value(cell, column.kind, this.context, () => this.placeOf(row, column));
    if (value !== undefined) known?.set(cell, value);
    return value;
  }

  placeOf(row: number, column: Column | undefined): Place {
    const position = column && this.positions.get(column);
    if (position !== undefined) return this.place(row, position);
    const { place, path } = placeOfRow(this.sheet, row);
    return column ? { place: `${place}, column "${column.name}"`, path: [...path, column.name] } : { place, path };
  }

  private place(row: number, position: number): Place {
    const [{ place, path }, header] = [
      placeOfRow(this.sheet, row),
      String(this.sheet.rows[this.headerRow][position]).trim(),
    ];
    return { place: `${place}, column ${columnLetters(position)} (${header})`, path: [...path, header] };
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

  fault(column: Column | undefined, message: string, code?: FaultCode, mends?: readonly Mend[]): void {
    this.table.reading.fault(this.table.placeOf(this.index, column), message, code, mends);
  }

  warn(column: Column | undefined, message: string): void {
    this.table.reading.warn(this.table.placeOf(this.index, column), message);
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
