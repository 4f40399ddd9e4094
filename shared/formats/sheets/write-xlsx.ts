/** Writes a workbook. Every text is an inline string, so none can become a formula. */
import { indices } from '../../model/arithmetic.js';
import { writeZip } from '../zip.js';
import type { OutSheet } from './sheet.js';
import { HEAD, HEADER_STYLE, MAIN, NUMBER_FORMATS, type Page, pagesOf } from './write-worksheet.js';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';

const stylesWith = (colours: readonly string[]): string => `${HEAD}<styleSheet xmlns="${MAIN}">
<numFmts count="3"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="hh:mm"/><numFmt numFmtId="166" formatCode="yyyy\\-mm\\-dd\\ hh:mm"/></numFmts>
<fonts count="2"><font><sz val="10"/><name val="Arial"/></font><font><b/><sz val="10"/><name val="Arial"/></font></fonts>
<fills count="${3 + colours.length}"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFDCE6F1"/></patternFill></fill>${colours.map((colour) => `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`).join('')}</fills>
<borders count="2"><border/><border>${['left', 'right', 'top', 'bottom'].map((side) => `<${side} style="thin"><color rgb="FF999999"/></${side}>`).join('')}</border></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="${HEADER_STYLE + 1 + colours.length}">${[0, 1].flatMap((ruled) => Object.values(NUMBER_FORMATS).map((id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="${ruled}" xfId="0" applyNumberFormat="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" wrapText="${ruled}"/></xf>`)).join('')}${indices(
  1 + colours.length,
)
  .map(
    (fill) =>
      `<xf numFmtId="49" fontId="${Number(fill === 0)}" fillId="${2 + fill}" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>`,
  )
  .join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

export function writeXlsx(tables: readonly OutSheet[]): Promise<Uint8Array> {
  const colours = [...new Set(tables.flatMap(({ fills = [] }) => fills.flat()))].filter((fill) => fill !== undefined);
  return writePages(
    tables.flatMap((table) => pagesOf(table, colours)),
    colours,
  );
}

export function writePages(sheets: readonly Page[], colours: readonly string[]): Promise<Uint8Array> {
  const each = (write: (number: number, sheet: Page) => string): string =>
    sheets.map((sheet, index) => write(index + 1, sheet)).join('');
  const type = (part: string, kind: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const relation = (id: string, kind: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const relations = (content: string): string =>
    `${HEAD}<Relationships xmlns="${PACKAGE}/relationships">${content}</Relationships>`;
  function* parts(): Iterable<[string, ReturnType<Page['content']>]> {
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
    for (const [index, sheet] of sheets.entries()) yield [`xl/worksheets/sheet${index + 1}.xml`, sheet.content()];
  }
  return writeZip(parts());
}
