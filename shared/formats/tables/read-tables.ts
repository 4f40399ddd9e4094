/** From sheets to a valid instance. Every fault names its sheet, row and column. */
import type { Company } from '../../model/company.js';
import { once } from '../../model/memoized.js';
import type { Fault } from '../../validate/faults/fault.js';
import type { Locate } from '../../validate/faults/findings.js';
import { InputError } from '../../validate/faults/input-error.js';
import { validateInstance, type ValidInstance } from '../../validate/instance.js';
import { withoutWage } from '../../validate/warnings.js';
import type { ReadOptions } from '../read-options.js';
import type { SheetSource } from '../sheets/sheet.js';
import { TABLES } from './all.js';
import { withConventions } from './cells/conventions.js';
import { COLUMNS_TABLE } from './columns-table.js';
import { TablesDraft } from './draft.js';
import { columnsSources, loadSheets } from './load-sheets.js';
import { columnsMend, type ColumnsRow, EMPTY, UNDECIDED } from './mapping.js';
import { misdated } from './misdated.js';
import { checkOtherSheet } from './other-sheets.js';
import { Reading, type SheetSummary } from './reading.js';
import { resolveReferences } from './references.js';
import { checkOverlaps, checkRepeats, withoutHidden } from './repeats.js';
import type { TableOptions } from './settings.js';
import { pageOf } from './sheet-names.js';
import { checkTablesPresent, type SortedSheet } from './sort-sheets.js';
import { Table } from './table.js';
import type { TableFormat } from './table-format.js';
import { workingHoursOf } from './working-hours.js';

export interface ReadTables extends ValidInstance {
  /** What was made of each sheet. */
  sheets: SheetSummary[];
  /** They hold for a schedule of this company too. */
  columns: ColumnsRow[];
}

export async function readTables(sources: readonly SheetSource[], options: ReadOptions): Promise<ReadTables> {
  const { sheets, columns, mappingOf, optionsFor, warnings } = await loadSheets(sources, options);
  const { draft, reading } = withConventions(optionsFor, (conventions) => {
    const reading = new Reading(
      conventions,
      mappingOf,
      sheets.map(({ sheet }) => sheet),
    );
    return { draft: readDraft(sheets, reading), reading };
  });
  const { document } = draft;
  const valid = reading.validate(() => {
    const valid = validateInstance(document, (path) => reading.locate(document, path));
    if (reading.faults.length === 0) refuseSlips(valid.company, (path) => reading.locate(document, path), optionsFor);
    return valid;
  });
  const { jobs, tasks } = valid.company.instance;
  if (!tasks && jobs.every(({ demand = [], shiftDemand = [] }) => demand.length + shiftDemand.length === 0))
    warnings.push('No job has any demand, so shifts are planned only to meet minimums. Add rows to the table Demand.');
  const read = new Map([...reading.summaries.values()].filter(({ table }) => table).map((one) => [one.sheet, one]));
  for (const { name } of columnsSources(sources))
    read.set(name, {
      sheet: name,
      table: COLUMNS_TABLE.name,
      rows: columns.filter(({ place }) => place?.path[0] === name).length,
      rowsLeftOut: 0,
      columnsLeftOut: [],
    });
  return {
    ...valid,
    warnings: [...warnings, ...reading.warnings, ...valid.warnings],
    sheets: sources.map(({ name }) => read.get(name) ?? { sheet: name, rows: 0, rowsLeftOut: 0, columnsLeftOut: [] }),
    columns,
  };
}

/** These come before the people, since they show when the company is at work. */
const OF_THE_WORK = ['Settings', 'Named shifts', 'Contracts', 'Jobs', 'Demand', 'Shift demand'];
/** By table: the lists that it fills, where two files for one day would add up. */
const FILLED: Record<string, [owners: string, list: string]> = {
  Demand: ['jobs', 'demand'],
  'Shift demand': ['jobs', 'shiftDemand'],
  Availability: ['employees', 'available'],
};

function readDraft(sheets: readonly SortedSheet[], reading: Reading): TablesDraft {
  const draft = new TablesDraft();
  for (const list of ['contracts', 'jobs', 'employees']) draft.list(list);
  reading.known.ids = (list) => draft.ids(list);
  checkTablesPresent(sheets, reading);
  reading.isIncomplete = reading.faultCount > 0;
  const isOfTheWork = ({ name }: TableFormat): boolean => OF_THE_WORK.includes(name);
  for (const format of reading.isIncomplete
    ? []
    : [...TABLES.filter(isOfTheWork), ...TABLES.filter((one) => !isOfTheWork(one))]) {
    if (isOfTheWork(format) || format.name === 'Employees')
      reading.known.workingHours = once(() => workingHoursOf(draft.document, !isOfTheWork(format)));
    readFormat(
      format,
      sheets.filter((sheet) => sheet.format === format),
      draft,
      reading,
    );
  }
  for (const { sheet, format } of sheets) if (!format) checkOtherSheet(sheet, reading);
  resolveReferences(draft, reading);
  return draft;
}

function readFormat(format: TableFormat, sheets: readonly SortedSheet[], draft: TablesDraft, reading: Reading): void {
  const hidden = new Set(sheets.filter(({ isHidden, isStated }) => isHidden && !isStated).map(({ sheet }) => sheet));
  const all = sheets.map(({ sheet }) => new Table(sheet, format.columns, reading));
  const tables = withoutHidden(all, ({ sheet }) => hidden.has(sheet));
  for (const table of tables) {
    reading.summaryOf(table.sheet).table = format.name;
    format.read(table, draft);
  }
  const faults = reading.faultCount;
  checkRepeats(tables, format.addsUp);
  const isPaged =
    tables.every(({ sheet }) => (pageOf(sheet.name) ?? Infinity) <= tables.length) &&
    new Set(tables.map(({ sheet }) => pageOf(sheet.name))).size === tables.length;
  if (
    format.name in FILLED &&
    tables.length > 1 &&
    !isPaged &&
    !sheets.every(({ isStated }) => isStated) &&
    reading.faultCount === faults
  )
    checkOverlaps(draft.list(FILLED[format.name][0]), FILLED[format.name][1], format, reading);
  format.finish?.(draft, reading);
}

/** What is valid, and yet more often a slip than meant. */
function refuseSlips(company: Company, locate: Locate, optionsFor: (sheet: string) => TableOptions): void {
  const { stated, calendar } = company;
  const faults = misdated({ instance: stated, calendar }).flatMap(([path, message]): Fault[] => {
    const place = locate(path);
    const sheet = String(place.path[0]);
    const mends = [columnsMend(sheet, '', 'Outside the horizon', UNDECIDED)];
    return optionsFor(sheet).outsideHorizon
      ? []
      : [
          {
            code: 'ambiguous',
            ...place,
            message: `${message} If it is meant, set "Outside the horizon" to ignored.`,
            mends,
          },
        ];
  });
  for (const index of withoutWage(company)) {
    const place = locate(['employees', index, 'wage']);
    const mends = [columnsMend(String(place.path[0]), String(place.path[2]), EMPTY, UNDECIDED)];
    faults.push({
      code: 'missing',
      ...place,
      message: 'is empty, while others have a wage. Give one, or 0 if the work is free.',
      mends,
    });
  }
  if (faults.length > 0) throw new InputError(faults);
}
