/** The shifts of a schedule.csv or a schedule.xlsx, which a planner may have edited and saved again in any way. */
import type { Company, Person } from '../../model/company.js';
import { counted } from '../../model/phrases.js';
import type { Shift } from '../../model/schedule.js';
import { type Locate, show } from '../../validate/faults/findings.js';
import { refusal } from '../../validate/faults/input-error.js';
import { checkCount, LIMITS } from '../../validate/limits.js';
import { validatePublished } from '../../validate/published.js';
import { validateSchedule } from '../../validate/schedule.js';
import type { ReadOptions } from '../read-options.js';
import type { Sheet, SheetSource } from '../sheets/sheet.js';
import { type Conventions, withConventions } from './cells/conventions.js';
import { keyOf } from './cells/kinds.js';
import type { Column } from './column.js';
import { IdMatcher } from './id-matcher.js';
import { readRota } from './read-rota.js';
import { fewOf, locate, validateWithCells } from './read-tables.js';
import { Reading } from './reading.js';
import {
  DERIVED_COLUMNS,
  LOCKED_COLUMN,
  NAME_COLUMNS,
  readShiftRows,
  type Restore,
  SHIFT_COLUMNS,
  START,
} from './shifts.js';
import { type Row, Table } from './table.js';

const ROW_COLUMNS = [...SHIFT_COLUMNS, LOCKED_COLUMN, ...DERIVED_COLUMNS, ...NAME_COLUMNS];

/** The sheets are one table of blocks, or the pages of one grid. */
export async function readScheduleTable(
  sources: readonly SheetSource[],
  company: Company,
  options: ReadOptions,
  mayBeOpen: boolean,
): Promise<{ shifts: Shift[]; sectionOf: string[]; warnings: string[] }> {
  const { calendar } = company;
  let cells = 0;
  const sheets: (Sheet & { warning?: string })[] = [];
  for (const source of sources)
    sheets.push(await source.read((more) => checkCount((cells += more), LIMITS.values, 'cells'), options.encoding));
  // A grid speaks for everybody who has a row, with or without shifts.
  const listed = new Map<Person, number>();
  const read = (conventions: Conventions): { shifts: Shift[]; reading: Reading } => {
    const reading = new Reading(conventions);
    listed.clear();
    for (const id of company.people.keys()) if (id.startsWith('#')) reading.hashIds.add(id);
    const table = new Table(sheets[0], ROW_COLUMNS, reading);
    const isGrid = !table.has(START);
    if (isGrid && company.people.size === 0)
      throw refusal('is a grid, which can be read only beside its instance. Add --input.');
    const shifts =
      (isGrid && readRota(sheets, company, reading, listed)) ||
      readShiftRows(table, calendar, mayBeOpen, restorer(table, company));
    return { shifts, reading };
  };
  // A published schedule may be that of the horizon before.
  const dates = [calendar.dateOf(mayBeOpen ? -calendar.days : 0), calendar.dateOf(calendar.days)] as const;
  const { shifts, reading } = withConventions(options, read, dates);
  const document = { shifts };
  const place: Locate = (path) => locate(document, path, reading);
  return {
    shifts: validateWithCells(reading, () =>
      mayBeOpen ? [...validatePublished(document, place).shifts] : validateSchedule(document, place),
    ),
    sectionOf: [...listed.keys()].map(({ employee }) => employee.id),
    warnings: [
      ...sheets.flatMap(({ name, warning }) => (warning ? [`${name} ${warning}`] : [])),
      ...fewOf([...reading.warnings]),
    ],
  };
}

/** Mends the ids that a spreadsheet has changed, and says where a column that is not read contradicts one that is. */
function restorer(table: Table, company: Company): Restore {
  const people = new IdMatcher([...company.people.values()].map(({ employee }) => employee));
  const jobs = new IdMatcher([...company.instance.jobs, ...(company.instance.tasks ?? [])]);
  const [[name, jobLabel], [hours]] = [NAME_COLUMNS, DERIVED_COLUMNS];
  const compare = (row: Row, column: Column<string>, id: string, expected: string | undefined): void => {
    if (expected && row.has(column) && keyOf(row.get(column) ?? '') !== keyOf(expected))
      row.warn(column, `is not the name of ${show(id)}. The id counts.`);
  };
  return {
    employee(written, row) {
      const id = people.idFor(written, table);
      compare(row, name, id, company.people.get(id)?.employee.name);
      return id;
    },
    job(written, row, minutes) {
      const stated = Number(String(table.cell(row.index, hours) || NaN).replace(',', '.'));
      if (Math.abs(60 * stated - minutes) > 1)
        row.warn(hours, `differs from the ${counted(minutes / 60, 'hour')} between From and To. The times count.`);
      if (!written) return written;
      const id = jobs.idFor(written, table);
      compare(row, jobLabel, id, company.job(id)?.name);
      return id;
    },
  };
}
