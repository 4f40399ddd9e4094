/** Writes a workbook. Every text is an inline string, so none can become a formula. */
import { clamp, indices, largest, sum } from '../../model/arithmetic.js';
import { epochMinutes, parseClock } from '../../model/time/time-text.js';
import { MINUTES_PER_DAY } from '../../model/units.js';
import { refusal } from '../../validate/limits.js';
import { escapeMarkup } from '../markup.js';
import { writeZip } from '../zip.js';
import { columnLetters, type OutCell, type OutColumn, type OutSheet, SERIAL_ORIGINS } from './sheet.js';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A longer table goes on in further sheets, each within the size that the reader takes. */
const CELLS_IN_A_SHEET = 2_000_000;
const LONGEST_CELL = 32_767;
const MOST_PAGE_BREAKS = 1000;
const WIDEST = 60;

/** Number formats. A cell's style is one of these, plain or ruled; or the header's; or ruled text on a colour. */
const FORMATS = { general: 0, text: 49, date: 164, clock: 165, moment: 166 };
const KINDS = Object.keys(FORMATS);
const HEADER_STYLE = 2 * KINDS.length;

const stylesWith = (colours: readonly string[]): string => `${HEAD}<styleSheet xmlns="${MAIN}">
<numFmts count="3"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="hh:mm"/><numFmt numFmtId="166" formatCode="yyyy\\-mm\\-dd\\ hh:mm"/></numFmts>
<fonts count="2"><font><sz val="10"/><name val="Arial"/></font><font><b/><sz val="10"/><name val="Arial"/></font></fonts>
<fills count="${3 + colours.length}"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFDCE6F1"/></patternFill></fill>${colours.map((colour) => `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`).join('')}</fills>
<borders count="2"><border/><border>${['left', 'right', 'top', 'bottom'].map((side) => `<${side} style="thin"><color rgb="FF999999"/></${side}>`).join('')}</border></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="${HEADER_STYLE + 1 + colours.length}">${[0, 1].flatMap((ruled) => Object.values(FORMATS).map((id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="${ruled}" xfId="0" applyNumberFormat="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" wrapText="${ruled}"/></xf>`)).join('')}${indices(
  1 + colours.length,
)
  .map(
    (fill) =>
      `<xf numFmtId="49" fontId="${Number(fill === 0)}" fillId="${2 + fill}" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>`,
  )
  .join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

export function writeXlsx(tables: readonly OutSheet[]): Promise<Uint8Array> {
  const sheets = tables.flatMap(inPages);
  const colours = [...new Set(tables.flatMap(({ fills = [] }) => fills.flat()))].filter((fill) => fill !== undefined);
  const each = (write: (number: number, sheet: OutSheet) => string): string =>
    sheets.map((sheet, index) => write(index + 1, sheet)).join('');
  const type = (part: string, kind: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const relation = (id: string, kind: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const relations = (content: string): string =>
    `${HEAD}<Relationships xmlns="${PACKAGE}/relationships">${content}</Relationships>`;
  function* parts(): Iterable<[string, string]> {
    yield [
      '[Content_Types].xml',
      `${HEAD}<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${type('workbook', 'sheet.main')}${type('styles', 'styles')}${each((number) => type(`worksheets/sheet${number}`, 'worksheet'))}</Types>`,
    ];
    yield ['_rels/.rels', relations(relation('book', 'officeDocument', 'xl/workbook.xml'))];
    yield [
      'xl/_rels/workbook.xml.rels',
      relations(
        relation('styles', 'styles', 'styles.xml') +
          each((number) => relation(`rId${number}`, 'worksheet', `worksheets/sheet${number}.xml`)),
      ),
    ];
    const tabs = each((number, { name }) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`);
    const titles = each(
      (number, { name }) =>
        `<definedName name="_xlnm.Print_Titles" localSheetId="${number - 1}">'${name}'!$A:$A,'${name}'!$1:$1</definedName>`,
    );
    yield [
      'xl/workbook.xml',
      `${HEAD}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr/><bookViews><workbookView/></bookViews><sheets>${tabs}</sheets><definedNames>${titles}</definedNames></workbook>`,
    ];
    yield ['xl/styles.xml', stylesWith(colours)];
    for (const [index, sheet] of sheets.entries())
      yield [`xl/worksheets/sheet${index + 1}.xml`, worksheet(sheet, colours)];
  }
  return writeZip(parts());
}

function inPages(sheet: OutSheet): OutSheet[] {
  const size = Math.min(1_000_000, Math.floor(CELLS_IN_A_SHEET / sheet.columns.length));
  return indices(Math.max(1, Math.ceil(sheet.rows.length / size))).map((page) => ({
    ...sheet,
    name: page === 0 ? sheet.name : `${sheet.name} ${page + 1}`,
    rows: sheet.rows.slice(page * size, (page + 1) * size),
    fills: sheet.fills?.slice(page * size, (page + 1) * size),
    pageStarts: sheet.pageStarts?.map((row) => row - page * size).filter((row) => row > 0 && row < size),
  }));
}

function worksheet(
  { name, columns, rows, isPrinted, fills, pageStarts = [] }: OutSheet,
  colours: readonly string[],
): string {
  const breaks = pageStarts.slice(0, MOST_PAGE_BREAKS).map((row) => `<brk id="${row + 1}" max="16383" man="1"/>`);
  const letters = columns.map((_, index) => columnLetters(index));
  const style = (kind: keyof typeof FORMATS): number => KINDS.indexOf(kind) + (isPrinted ? KINDS.length : 0);
  const cellOf = (cell: OutCell, column: number, row: number): string => {
    const start = `<c r="${letters[column]}${row}" s="`;
    if (cell === undefined) return isPrinted ? `${start}${style(columns[column].isText ? 'text' : 'general')}"/>` : '';
    if (typeof cell === 'number') return `${start}${style('general')}"><v>${cell}</v></c>`;
    if (typeof cell === 'object') {
      const [kind, serial] = serialOf(cell.time);
      if (serial !== undefined) return `${start}${style(kind)}"><v>${serial}</v></c>`;
    }
    const text = typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : typeof cell === 'object' ? cell.time : cell;
    if (text.length > LONGEST_CELL)
      throw refusal(
        'is too long for a cell of a workbook. Use CSV or JSON.',
        `${name}, row ${row}, column ${letters[column]}`,
      );
    const fill = fills?.[row - 2]?.[column];
    const plain = fill ? HEADER_STYLE + 1 + colours.indexOf(fill) : style(columns[column].isText ? 'text' : 'general');
    const ownStyle = row === 1 ? HEADER_STYLE : plain;
    return `${start}${ownStyle}" t="inlineStr"><is><t xml:space="preserve">${escapeCell(text)}</t></is></c>`;
  };
  const widths = columns.map((column, index) => column.width ?? widthOf(column, rows, index));
  const data = [columns.map((column) => column.name), ...rows].map(
    (cells, index) =>
      `<row r="${index + 1}"${isPrinted ? heightOf(cells, widths) : ''}>${cells.map((cell, column) => cellOf(cell, column, index + 1)).join('')}</row>`,
  );

  const checks = columns.flatMap((column, index) => validations(column, letters[index]));
  return [
    `${HEAD}<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`,
    '<sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>',
    `<cols>${columns.map(({ isText }, index) => `<col min="${index + 1}" max="${index + 1}" width="${widths[index]}" customWidth="1" style="${isText && !isPrinted ? style('text') : 0}"/>`).join('')}</cols>`,
    `<sheetData>${data.join('')}</sheetData>`,
    checks.length > 0 ? `<dataValidations count="${checks.length}">${checks.join('')}</dataValidations>` : '',
    '<pageMargins left="0.4" right="0.4" top="0.7" bottom="0.6" header="0.3" footer="0.3"/>',
    `<pageSetup orientation="landscape" fitToWidth="${Math.ceil(sum(widths) / 240)}" fitToHeight="0"/>`,
    '<headerFooter><oddHeader>&amp;L&amp;A</oddHeader><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>',
    breaks.length > 0
      ? `<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.join('')}</rowBreaks>`
      : '',
    '</worksheet>',
  ].join('');
}

/** What a spreadsheet has no date for, such as a time with an offset, gets no serial. */
function serialOf(time: string): [kind: 'date' | 'clock' | 'moment', serial?: number] {
  if (/^([01]\d|2[0-3]):\d\d$/.test(time)) return ['clock', parseClock(time) / MINUTES_PER_DAY];
  if (!/^[2-8]\d{3}-\d\d-\d\d( \d\d:\d\d)?$/.test(time)) return ['moment'];
  return [
    time.length > 10 ? 'moment' : 'date',
    epochMinutes(time.replace(' ', 'T')) / MINUTES_PER_DAY - SERIAL_ORIGINS[1900],
  ];
}

/** XML cannot hold most control characters, so a workbook has an escape of its own, which must itself be escaped. */
function escapeCell(text: string): string {
  return escapeMarkup(
    text.replace(
      /_(?=x[\da-f]{4}_)|(?![\n\t])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/giu,
      (mark) => `_x${mark.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    ),
  );
}

/** Not every program makes a row as high as its wrapped text needs. */
function heightOf(cells: readonly OutCell[], widths: readonly number[]): string {
  const linesIn = (cell: OutCell, column: number): number =>
    typeof cell === 'string' ? sum(cell.split('\n').map((line) => Math.ceil(line.length / widths[column]))) : 1;
  return ` ht="${Math.min(400, 3 + 13 * largest(cells.map(linesIn), 1))}" customHeight="1"`;
}

function widthOf({ name }: OutColumn, rows: readonly OutCell[][], column: number): number {
  const lengths = rows
    .slice(0, 200)
    .map(({ [column]: cell }) => String(typeof cell === 'object' ? cell.time : (cell ?? '')).length);
  return clamp(largest(lengths, Math.min(name.length, 14)) + 3, 10, WIDEST);
}

/** A note shows while its header is selected. A list only offers its entries: the reader is the judge. */
function validations({ name, note, choices }: OutColumn, letter: string): string[] {
  const list = choices && ('sheet' in choices ? `'${choices.sheet}'!$A$2:$A$5000` : `"${choices.join(',')}"`);
  return [
    ...(note
      ? [
          `<dataValidation showInputMessage="1" promptTitle="${escapeMarkup(name.slice(0, 32))}" prompt="${escapeMarkup(note.slice(0, 255))}" sqref="${letter}1"/>`,
        ]
      : []),
    ...(list
      ? [
          `<dataValidation type="list" allowBlank="1" sqref="${letter}2:${letter}5000"><formula1>${escapeMarkup(list)}</formula1></dataValidation>`,
        ]
      : []),
  ];
}
