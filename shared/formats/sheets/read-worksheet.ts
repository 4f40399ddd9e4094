/** The cells of one sheet of a workbook. */
import { unreadableFile } from '../../validate/faults/input-error.js';
import type { Member } from '../zip.js';
import { formatted, isoCell, type NumberFormat } from './number-format.js';
import { type Cell, type Sheet, unreadable } from './sheet.js';
import { visitXml } from './xml.js';

/** What the sheets of a workbook share. */
export interface Workbook {
  dateSystem: 1900 | 1904;
  /** Whether it asks to be calculated on opening, as one does that a program wrote. */
  awaitsCalculation: boolean;
  strings: string[];
  /** By a cell's style. */
  formats: NumberFormat[];
}

export const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];

/** Joins the runs of a string, without the phonetic guides of Japanese text. */
export class RichText {
  private text = '';
  private isGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isGuide = true;
  }

  close(name: string, content: string): void {
    if (name === 't' && !this.isGuide) this.text += content;
    else if (name === 'rPh') this.isGuide = false;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

const unescaped = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

const UNCALCULATED: Cell = {
  fault:
    'is a formula that has never been calculated. Open the workbook in a spreadsheet program, calculate it, and save it.',
};

export async function readWorksheet(
  member: Member,
  workbook: Workbook,
  count: (cells: number) => void,
): Promise<Pick<Sheet, 'rows' | 'mergedAcross'>> {
  const rows: Cell[][] = [];
  const mergedAcross: Sheet['mergedAcross'] = [];
  const text = new RichText();
  let [row, column, hasFormula] = [-1, -1, false];
  let cell: Record<string, string> = {};
  let value: string | undefined;
  // A program that cannot calculate gives every formula the result 0.
  let zeros: [row: number, column: number][] | undefined = workbook.awaitsCalculation ? [] : undefined;
  const put = (down: number, across: number, content: Cell): void => {
    if (!(down >= 0 && down < MOST_ROWS && across >= 0 && across < MOST_COLUMNS)) {
      throw unreadableFile(`is damaged: ${member.name} has a cell outside the sheet. Save it again.`);
    }
    const cells = (rows[down] ??= []);
    count(Math.max(1, across + 1 - cells.length));
    cells[across] = content;
  };
  await visitXml(member, {
    open(name, attributes) {
      if (name === 'c') {
        [cell, value, hasFormula] = [attributes, undefined, false];
        column = attributes.r ? columnOf(attributes.r) : column + 1;
      } else if (name === 'row') [row, column] = [attributes.r ? Number(attributes.r) - 1 : row + 1, -1];
      else if (name === 'f') hasFormula = true;
      else if (name === 'mergeCell') {
        // Cells merged downwards, such as a date beside its rows, hold their value in each row.
        const [first, last = first] = (attributes.ref ?? '').split(':');
        const [top, bottom] = [first, last].map((corner) => Number(corner.replace(/^\D+/, '')) - 1);
        const content = rows[top]?.[columnOf(first)];
        count(1);
        if (content !== undefined && columnOf(last) > columnOf(first))
          mergedAcross.push([top, columnOf(first), columnOf(last)]);
        for (let below = top + 1; content !== undefined && below <= Math.min(bottom, rows.length); below++) {
          if (rows[below]) put(below, columnOf(first), content);
          else count(1);
        }
      } else text.open(name);
    },
    close(name, content) {
      if (name === 'v') value = content;
      else if (name === 'is') value = text.take();
      else if (name !== 'c') text.close(name, content);
      else if (value !== undefined && (value !== '' || cell.t === 'str' || !hasFormula)) {
        if (value !== '') put(row, column, valueOf(value, cell, workbook));
        if (hasFormula && value === '0') zeros?.push([row, column]);
        else if (hasFormula) zeros = undefined;
      } else if (hasFormula) put(row, column, UNCALCULATED);
    },
  });
  for (const [down, across] of zeros ?? []) rows[down][across] = UNCALCULATED;
  return { rows, mergedAcross };
}

function valueOf(
  value: string,
  { t: type, s: style = '0' }: Record<string, string>,
  { strings, formats, dateSystem }: Workbook,
): Cell {
  if (type === 's') return strings[Number(value)] ?? unreadable(value);
  if (type === 'b') return value === '1' || value === 'true';
  if (type === 'e') return unreadable(value);
  const format = formats[Number(style)] ?? { kind: 'plain' };
  if (type === 'd') return isoCell(value, format);
  if (type === 'str') return unescaped(value);
  if (type !== undefined && type !== 'n') return value;
  // A spreadsheet shows 15 digits, and so hides the noise that formulas leave in the last two.
  const number = value.length > 15 ? Number(Number(value).toPrecision(15)) : Number(value);
  return Number.isFinite(number) ? formatted(number, format, dateSystem) : unreadable(value);
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Rows that end a value or a string, found without parsing. Rows that are only formatted do not count. */
export async function countWorksheetRows(member: Member, most: number): Promise<number> {
  const decoder = new TextDecoder();
  const enough = new Error();
  let [rows, isFilled, rest] = [0, false, ''];
  await member
    .stream((chunk) => {
      const text = rest + decoder.decode(chunk, { stream: true });
      const end = text.lastIndexOf('>') + 1;
      rest = text.slice(Math.max(end, text.length - 20));
      const pieces = text.slice(0, end).split('row>');
      pieces.forEach((piece, index) => {
        isFilled ||= /[^>]<\/(?:\w+:)?[vt]>/.test(piece);
        if (isFilled && index + 1 < pieces.length) [rows, isFilled] = [rows + 1, false];
      });
      if (rows > most) throw enough;
    })
    .catch((error: unknown) => {
      if (error !== enough) throw error;
    });
  return rows;
}
