import type { RuleValues } from '../fields/rules.js';
import type { Calendar } from './calendar.js';
import { clockSpanOf, fallsOn, timeOn } from './named-shifts.js';

export type Premiums = RuleValues['premiums'];

/** By period: what is paid on top, as a share of the wage. Of several premiums the highest counts. */
export function premiumRates(premiums: Premiums, calendar: Calendar): Float64Array {
  const { periodMinutes, latestEnd } = calendar;
  const rates = new Float64Array(latestEnd);
  for (const premium of premiums) {
    const hours = clockSpanOf(premium.hours);
    for (let day = -1; day <= calendar.dayOf(latestEnd * periodMinutes); day++) {
      if (!fallsOn(calendar, premium, day)) continue;
      const { from, to } = timeOn(calendar, hours, day);
      const [first, end] = [from, to].map((moment) => Math.round(moment / periodMinutes));
      for (let period = Math.max(0, first); period < Math.min(end, latestEnd); period++)
        rates[period] = Math.max(rates[period], premium.multiplier - 1);
    }
  }
  return rates;
}
