/** Which sheet is which table. */
import { listed } from '../../model/phrases.js';
import { type Fault, placeCalled } from '../../validate/faults/fault.js';
import { InputError } from '../../validate/faults/input-error.js';
import type { SheetSource } from '../sheets/sheet.js';
import { TABLES } from './all.js';
import { keyOf } from './cells/kinds.js';
import { nearMiss } from './column.js';
import { SETTINGS_TABLE } from './settings.js';
import type { TableFormat } from './table-format.js';

const titleOf = ({ name }: SheetSource): string => name.replace(/\.(csv|tsv|txt)$/i, '');
const PAGE_NUMBER = /[\s_-]*(\d+)$/;

/** A table may go on in further sheets, such as "Demand 2". A file's name may have the workbook's before it, as exports do. */
function formatOf(source: SheetSource): TableFormat | undefined {
  const named = (title: string): TableFormat | undefined =>
    TABLES.find(({ name, aliases = [] }) =>
      [name, ...aliases].map(keyOf).includes(keyOf(title.replace(PAGE_NUMBER, ''))),
    );
  if (source.name.startsWith('#')) return undefined;
  return named(titleOf(source)) ?? named(titleOf(source).split('-').at(-1) ?? '');
}

/** In the order in which they are read. Throws where a table is missing, or a name is misspelt. */
export function sortSheets(sources: readonly SheetSource[]): {
  found: { format: TableFormat; source: SheetSource }[];
  warnings: string[];
} {
  const formats = sources.map(formatOf);
  const sourcesOf = (format: TableFormat): SheetSource[] => sources.filter((_, index) => formats[index] === format);
  const absent = TABLES.filter((format) => !formats.includes(format));
  const others = sources.filter(
    (source, index) => !formats[index] && !/^(#|read[\s_-]*me|notes?$)/i.test(titleOf(source)),
  );
  const faults = others.flatMap((source): Fault[] => {
    const meant = nearMiss(
      titleOf(source),
      absent.map(({ name }) => name),
    );
    const message = `is not a table. Did you mean "${meant}"? To have it ignored, begin its name with #.`;
    return meant ? [{ code: 'unknown-table', ...placeCalled(source.name), message }] : [];
  });
  for (const { name, required } of absent) {
    if (required && !formats.some((format) => format && format.name === STAND_INS[name]))
      faults.push({
        code: 'missing',
        ...placeCalled(''),
        message: `has no table "${name}". Add a sheet or a CSV file of that name; "shiftmill init" writes a template.`,
      });
  }
  const [, second] = sourcesOf(SETTINGS_TABLE);
  if (second)
    faults.push({
      code: 'duplicate',
      ...placeCalled(second.name),
      message: 'is a second table of settings. Remove one.',
    });
  if (faults.length > 0) throw new InputError(faults);
  const unread = listed(others.map(({ name }) => name));
  return {
    found: TABLES.flatMap((format) => sourcesOf(format).map((source) => ({ format, source }))),
    warnings: [
      ...TABLES.flatMap((format) => doubtfulPages(format, sourcesOf(format))),
      ...(others.length > 0 ? [`These are not tables of an instance, and are not read: ${unread}.`] : []),
    ],
  };
}

const STAND_INS: Record<string, string> = { Demand: 'Shift demand', Employees: 'Hires' };

/** Sheets that add up to one table, and are not plainly its pages 1, 2, 3 and so on. One may be an old copy. */
function doubtfulPages({ name }: TableFormat, all: readonly SheetSource[]): string[] {
  // Leave beside other absences is no copy of them.
  const stemOf = (source: SheetSource): string => keyOf(titleOf(source).replace(PAGE_NUMBER, ''));
  const hasTwin = (source: SheetSource): boolean =>
    all.some((other) => other !== source && stemOf(other) === stemOf(source));
  const sources = name === 'Unavailability' && !all.some(({ isHidden }) => isHidden) ? all.filter(hasTwin) : all;
  const pages = sources.map((source) => Number(PAGE_NUMBER.exec(titleOf(source))?.[1] ?? 1)).sort((a, b) => a - b);
  const hidden = sources.filter(({ isHidden }) => isHidden).map((source) => source.name);
  if (sources.length < 2 || (hidden.length === 0 && pages.every((page, index) => page === index + 1))) return [];
  const remark = hidden.length > 0 ? `, though ${listed(hidden)} ${hidden.length > 1 ? 'are' : 'is'} hidden` : '';
  return [
    `${listed(sources.map((source) => source.name))} are added together as the table ${name}${remark}. If one is an old copy, begin its name with #.`,
  ];
}
