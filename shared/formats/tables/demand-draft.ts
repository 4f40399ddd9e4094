import { type DemandInterval, isWorkedThrough } from '../../model/demand.js';
import { MOST_DAYS } from '../../model/instance.js';
import type { When } from './cells/dates.js';
import { NUMBER, YES_NO } from './cells/kinds.js';
import { column, type Column, type Item } from './column.js';
import type { TablesDraft } from './draft.js';
import { DAY, FROM, type Interval, intervalsIn, TO } from './intervals.js';
import type { Origin, Reading } from './reading.js';
import type { Row } from './row.js';

export const LEAST = column('Least', 'least', NUMBER, 'So many of the people are required.');

export const REPLACES = column(
  'Replaces|Replace|Instead',
  'replaces',
  YES_NO,
  'Yes if it stands in place of the other rows for its time, as on a holiday.',
);

/** `isLater` marks what a row by weekday gives after the horizon's end. */
interface DemandTime {
  interval: Interval;
  isLater: boolean;
}

type Instead = Partial<Record<'day' | 'from' | 'to', When>>;

/** One table's demand. A row by weekday goes on for a day past the horizon, on the jobs that are worked through its end. */
export class DemandDraft {
  private readonly later = new Map<Item, Item[]>();
  /** Many jobs have rows for the same times, which share their intervals. */
  private readonly times = new Map<string, DemandTime[]>();

  constructor(
    readonly draft: TablesDraft,
    private readonly reading: Reading,
  ) {}

  /** Refuses a table that would give too many intervals. `daysOf` gives a row's days, once for each of its figures. */
  expect(rows: readonly Row[], daysOf: (row: Row, index: number) => (When | undefined)[]): void {
    const weeks = Math.floor((this.draft.calendar?.days ?? 0) / 7);
    const datesIn = (day: When | undefined): number =>
      day?.weekdays
        ? weeks * new Set(day.weekdays).size
        : 1 + ((Date.parse(day?.until?.date ?? '') - Date.parse(day?.date ?? '')) / 86_400_000 || 0);
    let count = 0;
    rows.forEach((row, index) =>
      daysOf(row, index).forEach(
        (day) => (count += day?.weekdays || day?.until ? Math.min(MOST_DAYS, datesIn(day)) : 1),
      ),
    );
    this.draft.expect(count);
  }

  timesIn(row: Row, instead: Instead): DemandTime[] {
    const { calendar } = this.draft;
    const day = instead.day ?? row.get(DAY);
    const goesOn = calendar && !calendar.isCyclic && day?.weekdays;
    const key = day?.weekdays && JSON.stringify([day, instead.from ?? row.get(FROM), instead.to ?? row.get(TO)]);
    const known = key && this.times.get(key);
    if (known) return known;
    const faults = row.table.reading.faultCount;
    const times = intervalsIn(row, calendar, instead, goesOn ? 1 : 0).map((interval) => ({
      interval,
      isLater: goesOn ? calendar.momentOf(interval.from) >= calendar.end : false,
    }));
    if (key && times.length > 0 && row.table.reading.faultCount === faults) this.times.set(key, times);
    return times;
  }

  add(job: Item | undefined, row: Row, instead: Instead, people: number): void {
    const [least, replaces] = [row.get(LEAST), row.get(REPLACES)];
    for (const {
      interval: { from, to },
      isLater,
    } of this.timesIn(row, instead)) {
      const item: Item = { from, to, people };
      if (least !== undefined) item.least = least;
      if (replaces !== undefined) item.replaces = replaces;
      if (job) this.put(job, item, isLater, row);
    }
  }

  /** The same for a cell of a grid, which lengthens the interval before it where it can. */
  extend(job: Item, row: Row, column: Column, times: readonly DemandTime[], people: number): void {
    const origin = { placeOf: () => row.table.placeOf(row.index, column) };
    const more = row.fill({}, [LEAST, REPLACES]) as Item;
    for (const {
      interval: { from, to },
      isLater,
    } of times) {
      const last = isLater ? undefined : this.draft.list('demand', job).at(-1);
      if (last?.to === from && last.people === people && last.least === more.least && last.replaces === more.replaces)
        last.to = to;
      else this.put(job, { from, to, people, ...more }, isLater, origin);
    }
  }

  finish(): void {
    const { draft } = this;
    for (const [job, items] of this.later) {
      const all = [...draft.list('demand', job), ...items] as DemandInterval[];
      if (draft.calendar && isWorkedThrough(all, draft.calendar))
        for (const item of items) draft.add(item, 'demand', job);
    }
  }

  private put(job: Item, item: Item, isLater: boolean, origin: Origin): void {
    this.reading.origins.set(item, origin);
    if (!isLater) this.draft.add(item, 'demand', job);
    else if (!this.later.get(job)?.push(item)) this.later.set(job, [item]);
  }
}
