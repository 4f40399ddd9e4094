/** Weighted requests. Unlike wishes, they are part of the cost. */

import { z } from 'zod';
import { amount, DATE_AND_DAYS, dayFields, hasOneKindOfDay, id } from '../fields/common.js';
import { daysOf } from '../time/named-shifts.js';
import type { Clause } from './clause.js';
import { timesOf } from './view.js';

export const requestSchema = z
  .strictObject({
    to: z.enum(['work', 'off']),
    ...dayFields,
    shift: id.optional().describe('A named shift.'),
    weight: amount.describe('The cost of refusing it on one day.'),
  })
  .refine(hasOneKindOfDay, DATE_AND_DAYS);

type Request = z.infer<typeof requestSchema>;

/** By day. */
export type Requests = ({ wants: boolean; times: number | undefined; weight: number }[] | undefined)[];

export const requests: Clause<Request[], Requests> = {
  bind(list, { calendar, timesOf: timesNamed }) {
    const days: Requests = new Array(calendar.days).fill(undefined);
    for (const request of list) {
      const { to, shift, weight } = request;
      for (const day of daysOf(calendar, request))
        (days[day] ??= []).push({
          wants: to === 'work',
          times: shift === undefined ? undefined : timesNamed(shift),
          weight,
        });
    }
    return list.length > 0 ? [days] : [];
  },
  ofDay(days, day) {
    const today = days[day.day];
    let refused = 0;
    if (today)
      for (const { wants, times, weight } of today)
        if ((day.isOn && (times === undefined || times === timesOf(day))) !== wants) refused += weight;
    return refused;
  },
  describe: () => 'a request for this day is refused',
};
