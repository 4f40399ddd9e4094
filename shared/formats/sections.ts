/** The benchmarks' text files: rows of comma-separated cells under `SECTION_` headings, with `#` comments. */
import { type Fault, placeCalled, placeOfLine } from '../validate/faults/fault.js';
import { InputError } from '../validate/faults/input-error.js';

export interface Row {
  line: number;
  cells: string[];
}

export class Sections {
  private readonly sections = new Map<string, Row[]>();
  private readonly faults: Fault[] = [];

  constructor(text: string) {
    let rows: Row[] | undefined;
    text.split(/\r\n?|\n/).forEach((raw, index) => {
      const content = raw.trim();
      if (content === '' || content.startsWith('#')) return;
      const row = { line: index + 1, cells: content.split(',').map((cell) => cell.trim()) };
      if (content.startsWith('SECTION_')) {
        if (this.sections.has(row.cells[0])) this.fault(row, `${row.cells[0]} stands twice. Join the two.`);
        this.sections.set(row.cells[0], (rows = []));
      } else if (rows) rows.push(row);
      else this.fault(row, 'text before the first section. Start a comment with #.');
    });
  }

  /** The section's rows that have a cell for each column. Without columns, all of them. */
  rows(name: string, columns?: readonly string[]): Row[] {
    const rows = this.sections.get(name);
    if (!rows) this.faults.push({ code: 'missing', ...placeCalled(''), message: `has no ${name}. Add it.` });
    return (rows ?? []).filter((row) => {
      if (!columns || row.cells.length === columns.length) return true;
      this.fault(row, `"${row.cells.join(',')}" should be ${columns.join(',')}.`);
      return false;
    });
  }

  /** A section that holds one whole number. */
  count(name: string, meaning: string, most: number): number {
    const [row] = this.rows(name, [meaning]);
    if (this.sections.get(name)?.length === 0)
      this.faults.push({ code: 'missing', ...placeCalled(name), message: `is empty. Give ${meaning}.` });
    return (row && this.integer(row, 0, meaning, 1, most)) ?? 0;
  }

  integer(row: Row, column: number, meaning: string, least: number, most: number): number | undefined {
    const cell = row.cells[column];
    if (/^-?\d+$/.test(cell) && Number(cell) >= least && Number(cell) <= most) return Math.abs(Number(cell));
    this.fault(row, `${meaning} is "${cell}". Give a whole number from ${least} to ${most}.`);
    return undefined;
  }

  fault(row: Row, message: string): void {
    this.faults.push({ code: 'bad-value', ...placeOfLine(row.line), message });
  }

  throwIfFaulty(): void {
    if (this.faults.length > 0) throw new InputError(this.faults);
  }
}
