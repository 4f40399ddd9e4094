import type { Company } from '../../model/company.js';
import type { Instance } from '../../model/instance.js';
import type { Calendar } from '../../model/time/calendar.js';
import { show, valueAt } from '../../validate/faults/findings.js';
import { suggest } from '../../validate/faults/suggest.js';
import { checkCount, LIMITS } from '../../validate/limits.js';
import type { OutCell } from '../sheets/sheet.js';
import { DAYS, TEXT } from './cells/kinds.js';
import { cellFor, column, type Column, type Item } from './column.js';
import { IdMatcher, type Named } from './id-matcher.js';
import { type Interval, INTERVAL_COLUMNS, intervalCells, intervalsIn } from './intervals.js';
import type { Row, Table } from './table.js';

/** How one table maps to the instance, in both directions. */
export interface TableFormat {
  name: string;
  aliases?: string[];
  note: string;
  columns: Column[];
  required?: boolean;
  /** Planners give this table's name to sheets of their own too. Whether this is such a sheet, and so is left alone. */
  mayBeOther?(table: Table): boolean;
  read(table: Table, draft: TablesDraft): void;
  /** A cell for each column. */
  write(company: Pick<Company, 'instance' | 'calendar'>, isTemplate: boolean): OutCell[][];
}

type Owners = 'jobs' | 'employees' | 'temps';

/** An instance while its tables are read. The settings come first, and the lists before what refers to them. */
export class TablesDraft {
  readonly document: Item = {};
  /** Unknown while the horizon is faulty. */
  calendar: Calendar | undefined;
  /** By the key of a code in a grid of leave: the fields that its days get. */
  readonly leaveCodes = new Map<string, Item>();
  private readonly indexes = new Map<string, Map<unknown, Item>>();
  private readonly fixes = new Map<string, string>();
  private readonly matchers = new Map<Owners, IdMatcher>();
  private items = 0;

  list(name: string, parent = this.document): Item[] {
    return (parent[name] ??= []) as Item[];
  }

  /** A pattern of weekdays makes many items of one row, so they are counted too. */
  add(item: Item, name: string, parent = this.document): void {
    checkCount(++this.items, LIMITS.values / 4, 'intervals');
    this.list(name, parent).push(item);
  }

  index(list: string): Map<unknown, Item> {
    const index = this.indexes.get(list) ?? new Map(this.list(list).map((item) => [item.id, item]));
    this.indexes.set(list, index);
    return index;
  }

  /** The job or the employee that a row names. */
  owner(list: Owners, row: Row, column: Column<string>): Item | undefined {
    const id = row.get(column);
    const item = this.index(list).get(id) ?? (id === undefined ? undefined : this.standIn(list, id, row));
    if (id === undefined || item || (this.list(list).length === 0 && list !== 'temps'))
      return id === undefined ? undefined : item;
    if (!this.fixes.has(id) && this.fixes.size < 200)
      this.fixes.set(id, suggest(id, [...this.index(list).keys()].map(String)));
    row.fault(column, `no ${list.slice(0, -1)} ${show(id)}. ${this.fixes.get(id) ?? ''}`, 'unknown-id');
    return undefined;
  }

  private standIn(list: Owners, written: string, row: Row): Item | undefined {
    const matcher = this.matchers.get(list) ?? new IdMatcher(this.list(list) as unknown as Named[]);
    this.matchers.set(list, matcher);
    return this.index(list).get(matcher.idFor(written, row.table));
  }
}

/** For `mayBeOther`. */
export const lacksRequired = (table: Table): boolean =>
  table.columns.some((column) => column.required && !table.has(column));

type Heading = Omit<TableFormat, 'read' | 'write'>;

/** A row for each item of one of the instance's lists. `blank` has what an item needs even if no column gives it. */
export function listTable(list: keyof Instance, heading: Heading, blank: (row: Row) => Item = () => ({})): TableFormat {
  return {
    ...heading,
    read(table, draft) {
      const columns = heading.columns.filter((column) => table.has(column));
      if (list === 'employees') table.adoptHashIds();
      for (const row of table.rows()) draft.add(row.fill(blank(row), columns), list);
    },
    write: ({ instance }) =>
      ((instance[list] ?? []) as unknown[]).map((item) => heading.columns.map((column) => cellFor(column, item))),
  };
}

export const EMPLOYEE = column(
  'Employee|Employee id|Person|Id|Name|Employee name|Staff name|Staff member|Staff',
  'employee',
  TEXT,
  "The employee's id.",
  {
    required: true,
    from: 'Employees',
  },
);

export const ON_DAYS = column('Day|Date|Days', '', DAYS, 'A date, or weekdays such as Mon-Fri. Empty is every day.');

/** A row for each interval in a list of a job or an employee. The heading's first column names the owner, and the others follow Day, From and To.
 * `complete` adds what a row's fields imply. */
export function intervalTable(
  owners: Owners,
  list: string,
  heading: Heading,
  complete: (fields: Item, interval: Interval, draft: TablesDraft) => Item = (fields) => fields,
): TableFormat {
  const [owner, ...columns] = heading.columns;
  return {
    ...heading,
    columns: [owner, ...INTERVAL_COLUMNS, ...columns],
    read(table, draft) {
      for (const row of table.rows()) {
        const [parent, fields] = [draft.owner(owners, row, owner as Column<string>), row.fill({}, columns)];
        for (const interval of intervalsIn(row, draft.calendar))
          if (parent) draft.add(row.fill({ ...interval, ...complete(fields, interval, draft) }), list, parent);
      }
    },
    write: ({ instance }) =>
      (instance[owners] ?? []).flatMap((parent) =>
        ((valueAt(parent, [list]) ?? []) as Interval[]).map((item) => [
          TEXT.write(parent.id),
          ...intervalCells(item),
          ...columns.map((column) => cellFor(column, item)),
        ]),
      ),
  };
}

/** A row for each item in a list of a job or an employee. The heading's first column names the owner. */
export function ownedTable(owners: Owners, list: string, heading: Heading): TableFormat {
  const [owner, ...columns] = heading.columns;
  return {
    ...heading,
    read(table, draft) {
      for (const row of table.rows()) {
        const [parent, item] = [draft.owner(owners, row, owner as Column<string>), row.fill({}, columns)];
        if (parent) draft.add(item, list, parent);
      }
    },
    write: ({ instance }) =>
      (instance[owners] ?? []).flatMap((parent) =>
        ((valueAt(parent, [list]) ?? []) as unknown[]).map((item) => [
          TEXT.write(parent.id),
          ...columns.map((column) => cellFor(column, item)),
        ]),
      ),
  };
}
