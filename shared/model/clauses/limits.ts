/** The one shape of most limits: what is counted, over which window, with a least and a most. */

import { z } from 'zod';
import { indices, sum } from '../arithmetic.js';
import { amount, id } from '../fields/common.js';
import { partOfDay } from '../fields/preferences.js';
import { counted } from '../phrases.js';
import { daysOfLeave, excusedIn, hoursAfterLeave } from '../staff/leave.js';
import type { Day } from '../units.js';
import type { WorkedShift } from '../worked-shift.js';
import {
  type Bend,
  type BoundClause,
  type Bounds,
  boundsOf,
  type Clause,
  type ClauseContext,
  outside,
} from './clause.js';
import { DayView, type RosterView, timesOf } from './view.js';

export const COUNTABLE = ['hours', 'shifts', 'days', 'nights', 'weekends'] as const;

const limitSchema = z.strictObject({
  count: z.enum(COUNTABLE),
  shift: id.optional().describe('Count only this named shift.'),
  per: z
    .union([z.enum(['week', 'horizon']), z.int().min(1).max(366)])
    .describe('Each calendar week, the horizon, or any so many days in a row.'),
  min: amount.optional(),
  max: amount.optional(),
  price: amount.optional().describe('For each unit outside the range. Without it, the limit is hard.'),
  squared: z.boolean().optional(),
});

export type Limit = z.infer<typeof limitSchema>;

export interface LimitTerms extends Limit {
  times: number | undefined;
  /** From the first day up to, and without, the last. */
  windows: (Bounds & { from: Day; to: Day })[];
}

/** A window that the horizon holds only a part of has no minimum. Paid leave lowers hours at both ends, and the least days. */
function bind(limit: Limit, { calendar, timesOf, timeOff }: ClauseContext): LimitTerms {
  const { count, shift, per } = limit;
  const { min, max } = boundsOf(limit);
  const spans =
    per === 'horizon'
      ? [{ from: 0, to: calendar.days, whole: true }]
      : per === 'week'
        ? calendar.weeks.map(({ firstDay, whole }) => ({
            from: firstDay,
            to: Math.min(calendar.days, firstDay + 7),
            whole,
          }))
        : indices(calendar.days).map((day) => ({
            from: day + 1 - per,
            to: day + 1,
            whole: day + 1 >= per || calendar.isCyclic,
          }));
  const times = shift === undefined ? undefined : timesOf(shift);
  const worthOf = ({ start, end, paid, gap, day }: WorkedShift): number =>
    count === 'weekends' && calendar.weekdayOf(day) < SATURDAY
      ? 0
      : countOf(
          { count, times },
          Object.assign(new DayView(day), {
            isOn: true,
            paid,
            gap,
            clock: calendar.clockOf(start),
            endClock: calendar.clockOf(end),
          }),
        );
  const windows = spans.map(({ from, to, whole }) => {
    const window =
      per === 'horizon'
        ? { from: 0, to: calendar.end }
        : { from: calendar.momentAt(from, 0), to: calendar.momentAt(to, 0) };
    const days = count === 'days' || count === 'shifts' ? daysOfLeave(timeOff, window, calendar) : 0;
    const left =
      count === 'hours' && shift === undefined
        ? hoursAfterLeave(limit, timeOff, window, calendar)
        : { min: Math.max(0, min - days - sum(excusedIn(timeOff, window, calendar).map(worthOf))), max };
    return { from, to, min: whole ? left.min : 0, max: left.max };
  });
  return { ...limit, times, windows };
}

/** What one shift adds, a weekend being 1. */
export function countOf({ count, times }: Pick<LimitTerms, 'count' | 'times'>, day: DayView): number {
  if (!day.isOn || (times !== undefined && times !== timesOf(day))) return 0;
  if (count === 'hours') return day.paid / 60;
  if (count === 'nights') return Number(partOfDay(day.clock) === 'night');
  return count === 'shifts' && day.gap > 0 ? 2 : 1;
}

/** Of the shifts before the day `until`. A weekend belongs to the window that holds its Saturday. */
export function totalOf(terms: LimitTerms, view: RosterView, from: Day, to: Day, until = Infinity): number {
  const { days, cycle } = view.frame;
  let total = 0;
  for (let day = from; day < to && day < until; day++) {
    if (terms.count !== 'weekends') total += countOf(terms, view.at(day));
    else if (view.weekdayOf(day) === SATURDAY) {
      const sunday = cycle !== undefined && day + 1 === days ? 0 : day + 1;
      total += countOf(terms, view.at(day)) || (day + 1 < until ? countOf(terms, view.at(sunday)) : 0);
    }
  }
  return total;
}

const SATURDAY = 5;

function judge(terms: LimitTerms, view: RosterView, bend: Bend): void {
  for (const { from, to, min, max } of terms.windows) {
    const total = totalOf(terms, view, from, to);
    // What has happened may be over the limit already. The schedule answers only for adding to it.
    const most =
      total > max && from < view.frame.firstOpen
        ? Math.max(max, totalOf(terms, view, from, to, view.frame.firstOpen))
        : max;
    bend(to - 1, outside(total, min, most), total < min);
  }
}

function describe({ count, shift, per }: LimitTerms, by: number, isMendable: boolean): string {
  const window = typeof per === 'number' ? `${per} days up to this one` : per;
  return `${counted(by, count.slice(0, -1))}${shift === undefined ? '' : ` on ${JSON.stringify(shift)}`} too ${isMendable ? 'few' : 'many'} in the ${window}`;
}

export const limits: Clause<Limit[], LimitTerms> = {
  field: z.array(limitSchema).describe('What is counted, over which window, with a least and a most.'),
  cell: 'limits',
  bind: (list, context) => list.map((limit) => bind(limit, context)),
  judge,
  describe,
};

export const softLimit = (count: Limit['count'], per: Limit['per']): Clause<Partial<Bounds>, LimitTerms> => ({
  bind: (bounds, context) => [bind({ count, per, ...bounds }, context)],
  judge,
  describe,
});

export const isLimit = (clause: BoundClause): clause is BoundClause<LimitTerms> =>
  typeof clause.terms === 'object' && 'per' in (clause.terms as object);
