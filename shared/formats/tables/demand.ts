/** Demand in three layouts: a list of intervals, a grid of times by jobs, and a row for each job and time with a column for each weekday. */
import { indexOfSmallest } from '../../model/arithmetic.js';
import { intervalsOfCurve, isCurve } from '../../model/demand.js';
import { counted } from '../../model/phrases.js';
import type { Calendar } from '../../model/time/calendar.js';
import { MINUTES_PER_DAY, WEEKDAYS } from '../../model/units.js';
import { show } from '../../validate/faults/findings.js';
import { suggest } from '../../validate/faults/suggest.js';
import type { OutCell } from '../sheets/sheet.js';
import type { When } from './cells/dates.js';
import { keyOf, NUMBER, TEXT, WHEN, YES_NO } from './cells/kinds.js';
import { formatWeekdays, parseWeekdays, type Weekday } from './cells/weekdays.js';
import { cellFor, column, type Column, type Item } from './column.js';
import { DAY, FROM, type Interval, INTERVAL_COLUMNS, intervalCells, intervalsIn, TO } from './intervals.js';
import { isRemark, type Row, type Table } from './table.js';
import type { TableFormat, TablesDraft } from './table-format.js';

const JOB = column('Job|Job id|Activity|Role', 'job', TEXT, "The job's id.", { from: 'Jobs' });
const PEOPLE = column(
  'People|Demand|Staff|Needed|Required|Head count',
  'people',
  NUMBER,
  'How many people are wanted. Rows that overlap add up.',
);

export const LEAST = column('Least', 'least', NUMBER, 'So many of the people are required.');

export const REPLACES = column(
  'Replaces|Replace|Instead',
  'replaces',
  YES_NO,
  'Yes if it stands in place of the other rows for its time, as on a holiday.',
);

export const DEMAND_TABLE: TableFormat = {
  name: 'Demand',
  aliases: ['Demands', 'Forecast'],
  note: 'How many people each job wants, and when. It may also be a grid: columns Day and Time, then a column for each job.',
  columns: [JOB, ...INTERVAL_COLUMNS, PEOPLE, LEAST, REPLACES],
  required: true,
  read: (table, draft) => (table.has(JOB) ? readList(table, draft) : readGrid(table, draft)),
  write({ instance, calendar }, isTemplate) {
    return instance.jobs.flatMap(({ id, demand = [] }) => {
      const intervals = isCurve(demand)
        ? intervalsOfCurve(demand, (period) => calendar.plainTime(period * calendar.periodMinutes))
        : demand;
      const rows = intervals.map((interval) => [
        TEXT.write(id),
        ...intervalCells(interval),
        NUMBER.write(interval.people),
        cellFor(LEAST, interval),
        cellFor(REPLACES, interval),
      ]);
      return isTemplate ? asPattern(rows, calendar) : rows;
    });
  },
};

/** One week's rows by weekday, so that a template still fits when its start is changed. */
function asPattern(rows: readonly OutCell[][], calendar: Calendar): OutCell[][] {
  const patterns = new Map<string, { row: OutCell[]; days: Weekday[] }>();
  for (const row of rows) {
    const key = JSON.stringify(row.slice(2));
    if (!patterns.has(key)) patterns.set(key, { row, days: [] });
    patterns
      .get(key)
      ?.days.push(WEEKDAYS[calendar.weekdayOf(calendar.dayOf(calendar.momentOf((row[1] as { time: string }).time)))]);
  }
  return [...patterns.values()].map(({ row, days }) => row.with(1, formatWeekdays(days)));
}

function readList(table: Table, draft: TablesDraft): void {
  const amounts: { column: Column<number>; day?: When }[] = [];
  for (const [position, header] of table.has(PEOPLE) ? [] : [...table.others]) {
    const isDay = parseWeekdays(header) !== undefined || /^\d{4}-\d\d-\d\d$/.test(header);
    if (!isDay) continue;
    amounts.push({
      column: { ...PEOPLE, name: header },
      day: table.reading.value(header, WHEN, table.context, () => table.sheet.name),
    });
    table.claim(position, amounts[amounts.length - 1].column);
  }
  for (const row of table.rows()) {
    const job = draft.owner('jobs', row, JOB);
    if (!row.has(JOB)) row.fault(JOB, 'is empty. Fill it in, or clear the row.');
    if (amounts.length === 0 && !row.has(PEOPLE)) row.fault(PEOPLE, 'is empty. Give the number of people wanted.');
    for (const { column, day } of amounts.length > 0 ? amounts : [{ column: PEOPLE }]) {
      const people = row.get(column);
      if (people === undefined) continue;
      for (const interval of intervalsIn(row, draft.calendar, { day }))
        if (job) draft.add(row.fill({ ...interval, people }, [LEAST, REPLACES]), 'demand', job);
    }
  }
}

function readGrid(table: Table, draft: TablesDraft): void {
  const { sheet, reading } = table;
  const jobs = new Map<Column<number>, Item>();
  for (const [position, header] of table.headers()) {
    const id = TEXT.read(header, table.context);
    const known = draft.index('jobs');
    const job =
      known.get(id) ??
      (table.others.has(position) ? [...known.values()].find((one) => keyOf(String(one.id)) === keyOf(id)) : undefined);
    const own = { ...PEOPLE, name: header };
    if (job) jobs.set(own, job);
    if (job) table.claim(position, own);
    else if (table.others.has(position) && !isRemark(header)) {
      table.claim(position, own);
      reading.fault(
        table.headerPlace(own),
        `no job ${show(id)}. ${suggest(id, [...known.keys()].map(String))} A list needs a column "Job"; begin a header with # to have it ignored.`,
      );
    }
  }
  const rows = table.rows();
  if (rows.length > 0 && (jobs.size === 0 || !table.has(table.has(DAY) ? DAY : FROM))) {
    return reading.fault(
      sheet.name,
      'has no demand to read. Give the columns Job, Day, From, To and People, or Day, Time and one for each job.',
    );
  }
  const spans = gridIntervals(rows, draft.calendar);
  rows.forEach((row, index) => {
    for (const [column, job] of jobs) {
      const people = row.get(column);
      if (!people) continue;
      for (const interval of spans[index]) {
        const last = draft.list('demand', job).at(-1);
        if (last?.to === interval.from && last.people === people) last.to = interval.to;
        else draft.add({ ...interval, people }, 'demand', job);
        reading.origins.set(draft.list('demand', job).at(-1), { placeOf: () => table.placeOf(row.index, column) });
      }
    }
  });
}

/** A row without To lasts one step of the grid: the shortest between two rows. A day stands until the next is named. */
function gridIntervals(rows: readonly Row[], calendar: Calendar | undefined): Interval[][] {
  const clocks = rows.map((row) => (row.get(FROM) ?? row.get(DAY))?.clock);
  const steps = clocks.flatMap((clock = NaN, index) =>
    clock > (clocks[index - 1] ?? Infinity) ? [clock - (clocks[index - 1] ?? 0)] : [],
  );
  const step = steps.length > 0 ? steps[indexOfSmallest(steps)] : undefined;
  let day: When | undefined;
  return rows.map((row, index) => {
    if (row.has(DAY) || row.get(FROM)?.date) day = row.get(DAY);
    else if (!row.table.has(DAY)) day = { weekdays: [...WEEKDAYS] };
    const [clock, next] = [clocks[index], clocks[index + 1]];
    if (clock === undefined || step === undefined || row.has(TO)) return intervalsIn(row, calendar, { day });
    if (
      next !== undefined &&
      next > clock + step &&
      rows[index + 1].table.cell(rows[index + 1].index, DAY) === row.table.cell(row.index, DAY)
    ) {
      row.table.context.warnings.add(
        `${row.placeOf(['from'])} is read as lasting ${counted(step, 'minute')}, the grid's shortest step, and not until the next row. Add a column To if that is wrong.`,
      );
    }
    return intervalsIn(row, calendar, { day, to: { clock: (clock + step) % MINUTES_PER_DAY } });
  });
}
