/**
 * Higher pay for nights, weekends and holidays. Where several premiums hold, the highest counts.
 *
 * The amount is in hours of the person's wage. Unpaid time is spread evenly over the shift, wherever it lies.
 */

import { z } from 'zod';
import { clamp } from '../arithmetic.js';
import { clockWindow, DATE_AND_DAYS, dayFields, hasOneKindOfDay } from '../fields/common.js';
import { fallsOn, namedShiftOf, spanOn } from '../time/named-shifts.js';
import type { Minutes } from '../units.js';
import type { Clause } from './clause.js';

const premiumSchema = z
  .strictObject({
    hours: clockWindow.optional().describe('Such as "22:00-06:00". Default: the whole day.'),
    ...dayFields,
    multiplier: z.number().min(1).max(100),
  })
  .refine(hasOneKindOfDay, DATE_AND_DAYS);

export type Premium = z.infer<typeof premiumSchema>;

export interface PremiumTerms {
  periodMinutes: Minutes;
  /** By period: the sum of the premiums before it, each as a share of the wage. */
  before: Float64Array;
}

export const premiums: Clause<Premium[], PremiumTerms> = {
  field: z.array(premiumSchema).describe('Times that are paid at a multiple of the wage.'),
  cell: 'premiums',
  bind(list, { calendar }) {
    const { periodMinutes, latestEnd } = calendar;
    const rates = new Float64Array(latestEnd);
    for (const premium of list) {
      const window = namedShiftOf({ id: '', hours: premium.hours ?? '00:00-24:00' });
      for (let day = -1; day <= calendar.dayOf(latestEnd * periodMinutes); day++) {
        if (!fallsOn(calendar, premium, day)) continue;
        const [from, to] = spanOn(calendar, window, day).map((moment) =>
          clamp(Math.round(moment / periodMinutes), 0, latestEnd),
        );
        for (let period = from; period < to; period++) rates[period] = Math.max(rates[period], premium.multiplier - 1);
      }
    }
    const before = new Float64Array(latestEnd + 1);
    rates.forEach((rate, period) => (before[period + 1] = before[period] + rate));
    return list.length > 0 ? [{ periodMinutes, before }] : [];
  },
  ofDay({ periodMinutes, before }, { isOn, start, end, paid }) {
    if (!isOn) return 0;
    const shares =
      before[Math.min(before.length - 1, Math.round(end / periodMinutes))] - before[Math.round(start / periodMinutes)];
    return (shares * periodMinutes * paid) / (end - start) / 60;
  },
  describe: () => 'a premium is due',
};
