import type { ShiftRequest } from '../../model/fields/rules.js';
import { daysOf } from '../../model/time/named-shifts.js';
import { hasNamed } from '../day-view.js';
import type { CostRule } from '../rule.js';

/** By day. */
export type Requests = ({ wants: boolean; named: number | undefined; weight: number }[] | undefined)[];

export const requests: CostRule<ShiftRequest[], Requests> = {
  kind: 'cost',
  reads: 'times',
  compile(list, { company: { calendar }, person, numberOf }) {
    const days: Requests = new Array(calendar.days).fill(undefined);
    for (const request of list) {
      const { to, shift, weight } = request;
      for (const day of daysOf(calendar, request).filter((one) => !person.daysOutside.includes(one)))
        (days[day] ??= []).push({
          wants: to === 'work',
          named: shift === undefined ? undefined : numberOf(shift),
          weight,
        });
    }
    return [days];
  },
  amount(days, day) {
    const today = days[day.day];
    let refused = 0;
    if (today)
      for (const { wants, named, weight } of today)
        if ((named === undefined ? day.isOn : hasNamed(day, named)) !== wants) refused += weight;
    return refused;
  },
};
