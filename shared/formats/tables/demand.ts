/** Demand in three layouts: a list of intervals, a grid of times by jobs, and a grid of times by days. */
import { indexOfSmallest } from '../../model/arithmetic.js';
import { intervalsOfCurve, isCurve } from '../../model/demand.js';
import { counted } from '../../model/phrases.js';
import type { Calendar } from '../../model/time/calendar.js';
import { MINUTES_PER_DAY, WEEKDAYS } from '../../model/units.js';
import { show } from '../../validate/faults/findings.js';
import { suggest } from '../../validate/faults/suggest.js';
import type { OutCell } from '../sheets/sheet.js';
import type { When } from './cells/dates.js';
import { keyOf, NUMBER, TEXT, YES_NO } from './cells/kinds.js';
import { formatWeekdays, type Weekday } from './cells/weekdays.js';
import { cellFor, column, type Column, type Item } from './column.js';
import { claimDays, type DayColumn } from './day-columns.js';
import { DemandDraft, type DemandTime } from './demand-draft.js';
import { DAY, FROM, INTERVAL_COLUMNS, intervalCells, TO } from './intervals.js';
import { isRemark, type Row, Table } from './table.js';
import { ON_DAYS, ownedTable, type TableFormat, type TablesDraft } from './table-format.js';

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
  note: 'How many people each job wants, and when. It may also be a grid: columns Day and Time, then one for each job; or Job and Time, then one for each day.',
  columns: [JOB, ...INTERVAL_COLUMNS, PEOPLE, LEAST, REPLACES],
  required: true,
  read(table, draft) {
    const namesJobs = !table.has(JOB) && table.headers().some(([, header]) => draft.index('jobs').has(header.trim()));
    const faults = table.reading.faultCount;
    const days = table.has(PEOPLE) || namesJobs ? [] : claimDays(table, PEOPLE, draft.calendar);
    if (table.reading.faultCount > faults) return;
    const demand = new DemandDraft(draft);
    if (days.length > 0) readByDays(table, demand, days);
    else if (table.has(JOB) || (table.has(PEOPLE) && !namesJobs && soleJob(draft))) readList(table, demand);
    else if (draft.calendar) readGrid(table, demand);
    demand.finish();
  },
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

/** A table needs no column Job where there is only one. */
const soleJob = (draft: TablesDraft): Item | undefined =>
  draft.list('jobs').length === 1 ? draft.list('jobs')[0] : undefined;

function readList(table: Table, demand: DemandDraft): void {
  const { draft } = demand;
  const rows = table.rows();
  if (rows.length > 0 && !table.has(PEOPLE) && draft.calendar)
    return table.reading.fault(
      table.sheet.name,
      'has no column "People", and none that is headed by a weekday or a date. Add one.',
    );
  for (const row of table.has(PEOPLE) ? rows : []) {
    const job = table.has(JOB) ? draft.owner('jobs', row, JOB) : soleJob(draft);
    if (table.has(JOB) && !row.has(JOB)) row.fault(JOB, 'is empty. Fill it in, or clear the row.');
    if (!row.has(PEOPLE)) row.fault(PEOPLE, 'is empty. Give the number of people wanted.');
    const people = row.get(PEOPLE);
    for (const { interval, isLater } of people === undefined ? [] : demand.timesIn(row))
      if (job) demand.add(job, row.fill({ ...interval, people }, [LEAST, REPLACES]), isLater);
  }
}

/** A job stands until the next is named. */
function readByDays(table: Table, demand: DemandDraft, days: readonly DayColumn<number>[]): void {
  const { draft } = demand;
  const rows = table.rows();
  let job = soleJob(draft);
  if (!table.has(JOB) && !job)
    return table.reading.fault(
      table.sheet.name,
      'has a column for each day, and does not say for which job. Add a column "Job".',
    );
  const ends = gridEnds(rows, JOB);
  rows.forEach((row, index) => {
    if (row.has(JOB)) job = draft.owner('jobs', row, JOB);
    else if (index === 0 && !job) row.fault(JOB, 'is empty. Fill it in, or clear the row.');
    if (row.has(DAY)) row.warn(DAY, 'is not read, since the headers name the days.');
    for (const { column, day } of days) {
      const people = row.get(column);
      for (const { interval, isLater } of people === undefined ? [] : demand.timesIn(row, { day, to: ends[index] }))
        if (job) demand.add(job, row.fill({ ...interval, people }, [LEAST, REPLACES]), isLater);
    }
  });
}

function readGrid(table: Table, demand: DemandDraft): void {
  const { draft } = demand;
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
  const spans = gridIntervals(rows, demand);
  rows.forEach((row, index) => {
    for (const [column, job] of jobs) {
      const people = row.get(column);
      if (!people) continue;
      for (const { interval, isLater } of spans[index]) {
        const last = isLater ? undefined : draft.list('demand', job).at(-1);
        const item = last?.to === interval.from && last.people === people ? last : { ...interval, people };
        if (item === last) last.to = interval.to;
        else demand.add(job, item, isLater);
        reading.origins.set(item, { placeOf: () => table.placeOf(row.index, column) });
      }
    }
  });
}

/** A day stands until the next is named. */
function gridIntervals(rows: readonly Row[], demand: DemandDraft): DemandTime[][] {
  const ends = gridEnds(rows, DAY);
  let day: When | undefined;
  return rows.map((row, index) => {
    if (row.has(DAY) || row.get(FROM)?.date) day = row.get(DAY);
    else if (!row.table.has(DAY)) day = { weekdays: [...WEEKDAYS] };
    return demand.timesIn(row, { day, to: ends[index] });
  });
}

/** A row without an end lasts one step of the grid: the shortest between two rows. `group` is the column that parts runs of rows. */
function gridEnds(rows: readonly Row[], group: Column): (When | undefined)[] {
  const clocks = rows.map((row) => (row.get(FROM) ?? row.get(DAY))?.clock);
  const steps = clocks.flatMap((clock = NaN, index) =>
    clock > (clocks[index - 1] ?? Infinity) ? [clock - (clocks[index - 1] ?? 0)] : [],
  );
  const step = steps.length > 0 ? steps[indexOfSmallest(steps)] : undefined;
  return rows.map((row, index) => {
    const [clock, next, below] = [clocks[index], clocks[index + 1], rows[index + 1]];
    if (clock === undefined || step === undefined || row.has(TO) || row.get(FROM)?.until) return undefined;
    const isFollowed =
      below && (!below.has(group) || row.table.cell(below.index, group) === row.table.cell(row.index, group));
    if (isFollowed && next !== undefined && next > clock + step) {
      row.table.context.warnings.add(
        `${row.placeOf(['from']).place} is read as lasting ${counted(step, 'minute')}, the grid's shortest step, and not until the next row. Add a column To if that is wrong.`,
      );
    }
    return { clock: (clock + step) % MINUTES_PER_DAY };
  });
}

const SHIFT_PEOPLE = column('People', 'people', NUMBER, 'How many people are wanted.', { required: true });
const SHIFT = column('Shift', 'shift', TEXT, 'A named shift.', { required: true, from: 'Named shifts' });
const SHIFT_JOB = column('Job', 'job', TEXT, "The job's id.", { required: true, from: 'Jobs' });

const SHIFT_LIST = ownedTable('jobs', 'shiftDemand', {
  name: 'Shift demand',
  note: 'People wanted for named shifts. It adds to Demand. In place of Day and People it may have a column for each day.',
  columns: [SHIFT_JOB, SHIFT, ON_DAYS, SHIFT_PEOPLE, LEAST, REPLACES],
});

export const SHIFT_DEMAND_TABLE: TableFormat = {
  ...SHIFT_LIST,
  read(list, draft) {
    const table = new Table(list.sheet, [SHIFT_JOB, SHIFT, LEAST, REPLACES], list.reading);
    const days = list.has(SHIFT_PEOPLE) ? [] : claimDays(table, SHIFT_PEOPLE, draft.calendar);
    if (days.length === 0) return SHIFT_LIST.read(list, draft);
    for (const row of table.rows()) {
      const job = draft.owner('jobs', row, SHIFT_JOB);
      for (const { column, day } of days.filter(({ column }) => row.has(column))) {
        const when = day.date ? { date: day.date } : { days: day.weekdays };
        if (job) draft.add(row.fill(when, [SHIFT, column, LEAST, REPLACES]), 'shiftDemand', job);
      }
    }
  },
};
