import { type DemandInterval, isWorkedThrough } from '../../model/demand.js';
import type { When } from './cells/dates.js';
import type { Item } from './column.js';
import { DAY, type Interval, intervalsIn } from './intervals.js';
import type { Row } from './table.js';
import type { TablesDraft } from './table-format.js';

/** `isLater` marks what a row by weekday gives after the horizon's end. */
export interface DemandTime {
  interval: Interval;
  isLater: boolean;
}

/** One table's demand. A row by weekday goes on for a day past the horizon, on the jobs that are worked through its end. */
export class DemandDraft {
  private readonly later = new Map<Item, Item[]>();

  constructor(readonly draft: TablesDraft) {}

  timesIn(row: Row, instead: { day?: When; to?: When } = {}): DemandTime[] {
    const { calendar } = this.draft;
    const goesOn = calendar && !calendar.isCyclic && (instead.day ?? row.get(DAY))?.weekdays;
    return intervalsIn(row, calendar, instead, goesOn ? 1 : 0).map((interval) => ({
      interval,
      isLater: goesOn ? calendar.momentOf(interval.from) >= calendar.end : false,
    }));
  }

  add(job: Item, item: Item, isLater: boolean): void {
    if (!isLater) this.draft.add(item, 'demand', job);
    else if (!this.later.get(job)?.push(item)) this.later.set(job, [item]);
  }

  finish(): void {
    const { draft } = this;
    for (const [job, items] of this.later) {
      const all = [...draft.list('demand', job), ...items] as DemandInterval[];
      if (draft.calendar && isWorkedThrough(all, draft.calendar))
        for (const item of items) draft.add(item, 'demand', job);
    }
  }
}
