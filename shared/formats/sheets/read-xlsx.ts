/**
 * Finds the sheets of an .xlsx workbook, with its strings and number formats.
 *
 * The libraries for workbooks build every sheet in memory before a limit can be checked, and hide the difference
 * between a date and its midnight. So this reads just the few parts that hold values, as streams.
 */
import { unreadableFile } from '../../validate/faults/input-error.js';
import { checkCount, LIMITS } from '../../validate/limits.js';
import { checkUnpackedSize, type Member } from '../zip.js';
import { numberFormat, type NumberFormat } from './number-format.js';
import { countWorksheetRows, readWorksheet, RichText, type Workbook } from './read-worksheet.js';
import type { SheetSource } from './sheet.js';
import { localName, visitXml } from './xml.js';

const isWorkbookPart = ({ name }: Member): boolean => /^xl\/workbook[^/]*\.xml$/i.test(name);

export const isWorkbook = (members: readonly Member[]): boolean => members.some(isWorkbookPart);

export async function workbookSources(members: readonly Member[]): Promise<SheetSource[]> {
  checkUnpackedSize(
    members.filter(({ name }) => /\.(xml|rels)$/i.test(name)),
    LIMITS.workbookBytes,
  );
  const main = members.find(isWorkbookPart) as Member;
  const memberAt = (name: string): Member | undefined =>
    members.find((member) => member.name.toLowerCase() === name.toLowerCase());
  const parts = new Map<string, Member | undefined>();
  const relations = memberAt(`xl/_rels/${main.name.slice(3)}.rels`);
  if (relations) {
    await visitXml(relations, {
      open(_name, { Id, Type = '', Target = '' }) {
        const member = memberAt(Target.startsWith('/') ? Target.slice(1) : `xl/${Target.replace(/^\.\//, '')}`);
        parts.set(Id, member).set(Type.slice(Type.lastIndexOf('/') + 1), member);
      },
    });
  }
  let dateSystem: 1900 | 1904 = 1900;
  let awaitsCalculation = false;
  const sheets: [name: string, member: Member, isHidden: boolean][] = [];
  await visitXml(main, {
    open(name, attributes) {
      if (name === 'workbookPr' && ['1', 'true'].includes(attributes.date1904)) dateSystem = 1904;
      if (name === 'calcPr') awaitsCalculation = ['1', 'true'].includes(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
      // An old module of macros is listed as a sheet, and has no part.
      if (id === '') return;
      const member = parts.get(id ?? '');
      if (!member || !attributes.name)
        throw unreadableFile('is damaged: a sheet is missing. Open it in a spreadsheet program, and save it again.');
      const isHidden = /hidden/i.test(attributes.state ?? '');
      checkCount(sheets.push([attributes.name, member, isHidden]), LIMITS.members, 'sheets');
    },
  });
  let loading: Promise<Workbook> | undefined;
  const load = async (count: (cells: number) => void): Promise<Workbook> => ({
    dateSystem,
    awaitsCalculation,
    strings: await readStrings(parts.get('sharedStrings'), count),
    formats: await readFormats(parts.get('styles')),
  });
  return sheets.map(([name, member, isHidden]) => ({
    name,
    isHidden,
    size: member.size,
    countRows: (most) => countWorksheetRows(member, most),
    read: async (count) => ({
      name,
      dateSystem,
      ...(await readWorksheet(member, await (loading ??= load(count)), count)),
    }),
  }));
}

async function readStrings(member: Member | undefined, count: (cells: number) => void): Promise<string[]> {
  const strings: string[] = [];
  const text = new RichText();
  if (!member) return strings;
  await visitXml(member, {
    open: (name) => text.open(name),
    close(name, content) {
      text.close(name, content);
      if (name !== 'si') return;
      strings.push(text.take());
      count(1);
    },
  });
  return strings;
}

async function readFormats(member: Member | undefined): Promise<NumberFormat[]> {
  const codes = new Map<string, string>();
  const ids: string[] = [];
  let list = '';
  if (!member) return [];
  await visitXml(member, {
    open(name, { numFmtId, formatCode }) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(numFmtId, formatCode);
      if (name === 'xf' && list === 'cellXfs') ids.push(numFmtId);
    },
  });
  return ids.map((id) => numberFormat(Number(id), codes.get(id)));
}
