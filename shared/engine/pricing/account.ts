import { type Day, type Period, UNLIMITED } from '../../model/units.js';
import type { WeekLimits } from '../../problem/problem.js';
import type { DayChoices } from './day-choices.js';
import { atLeast } from './work-segments.js';

/** Limits on the hours and days of a span of days, such as a week. */
export interface AccountTerms extends Omit<WeekLimits, 'overtimeAfter' | 'offInARow'> {
  from: Day;
  to: Day;
  /** What is owed at its end for so many paid periods, all that comes after it included. */
  closing(paid: Period): number;
}

/**
 * The least that a roster can still cost, given the hours and days that it has on one account.
 * Rest and runs are left out, so it is never too high, and can guide and prune the search for the best roster.
 */
export class Account {
  /** Inner steps taken, as a measure of work. */
  work = 0;
  private table = new Float64Array(0);
  private from = 0;
  private mostPaid = 0;
  private mostDays = 0;
  /** 0 where days have no limit, so that they need no place in the table. */
  private dayStep = 0;

  open(days: readonly DayChoices[], terms: AccountTerms): void {
    const { from, to, minPaid, maxPaid, minDays, maxDays } = terms;
    let [shortest, longest] = [UNLIMITED, 0];
    for (let day = from; day < to; day++) {
      for (const { paid } of days[day].choices)
        [shortest, longest] = [Math.min(shortest, paid), Math.max(longest, paid)];
    }
    const dayStep = (this.dayStep = minDays > 0 || maxDays < to - from ? 1 : 0);
    const mostDays = (this.mostDays = dayStep * Math.min(maxDays, to - from));
    const mostPaid = (this.mostPaid = Math.min(maxPaid, longest * (to - from)));
    this.from = from;
    const table = (this.table = atLeast(this.table, this.place(to + 1, 0, 0)));

    for (let day = to; day >= from; day--) {
      for (let worked = 0; worked <= Math.min(mostDays, day - from); worked++) {
        const here = this.place(day, worked, 0);
        const least = worked * shortest;
        const most = Math.min(mostPaid, longest * (dayStep ? worked : day - from));
        if (day === to) {
          for (let paid = least; paid <= most; paid++)
            table[here + paid] = paid < minPaid || worked < minDays ? Infinity : terms.closing(paid);
          continue;
        }
        const off = this.place(day + 1, worked, 0);
        for (let paid = least; paid <= most; paid++)
          table[here + paid] = days[day].isPinned ? Infinity : days[day].off.cheapest + table[off + paid];
        if (worked + dayStep > mostDays) continue;
        for (const choice of days[day].choices) {
          const on = this.place(day + 1, worked + dayStep, choice.paid);
          const last = Math.min(most, mostPaid - choice.paid);
          for (let paid = least; paid <= last; paid++) {
            const cost = choice.cheapest + table[on + paid];
            if (cost < table[here + paid]) table[here + paid] = cost;
          }
          this.work += Math.max(1, last - least);
        }
      }
    }
  }

  toGo(day: Day, worked: number, paid: Period): number {
    const counted = worked * this.dayStep;
    return counted > this.mostDays || paid > this.mostPaid ? Infinity : this.table[this.place(day, counted, paid)];
  }

  private place(day: Day, worked: number, paid: Period): number {
    return ((day - this.from) * (this.mostDays + 1) + worked) * (this.mostPaid + 1) + paid;
  }
}
