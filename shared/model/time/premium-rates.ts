import type { RuleValues } from '../fields/rules.js';
import type { Calendar } from './calendar.js';
import { fallsOn, namedShiftOf, spanOn } from './named-shifts.js';

export type Premiums = RuleValues['premiums'];

/** By period: what is paid on top, as a share of the wage. Of several premiums the highest counts. */
export function premiumRates(premiums: Premiums, calendar: Calendar): Float64Array {
  const { periodMinutes, latestEnd } = calendar;
  const rates = new Float64Array(latestEnd);
  for (const premium of premiums) {
    const hours = namedShiftOf({ id: '', hours: premium.hours ?? '00:00-24:00' });
    for (let day = -1; day <= calendar.dayOf(latestEnd * periodMinutes); day++) {
      if (!fallsOn(calendar, premium, day)) continue;
      const [first, end] = spanOn(calendar, hours, day).map((moment) => Math.round(moment / periodMinutes));
      for (let period = Math.max(0, first); period < Math.min(end, latestEnd); period++)
        rates[period] = Math.max(rates[period], premium.multiplier - 1);
    }
  }
  return rates;
}
