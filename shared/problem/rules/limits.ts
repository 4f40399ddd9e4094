/** What is counted, over which windows, with a least and a most. The rules on hours and days are such limits too. */
import { indices, sum } from '../../model/arithmetic.js';
import { type NightStarts, partOfDay } from '../../model/fields/preferences.js';
import type { Limit } from '../../model/fields/rules.js';
import type { Range } from '../../model/instance.js';
import { boundsOf } from '../../model/staff/contract.js';
import { daysOfLeave, excusedIn, hoursAfterLeave, lostToEmployment } from '../../model/staff/leave.js';
import { hasStandby, priceOfEntry } from '../../model/staff/terms.js';
import type { TimeWindow } from '../../model/time/calendar.js';
import { type Day, SATURDAY, SUNDAY, UNLIMITED } from '../../model/units.js';
import { type DayView, viewOnCalendar } from '../day-view.js';
import type { Counter, CounterRule, CounterWindow, RuleContext } from '../rule.js';

interface Measure {
  count: Limit['count'];
  named: number | undefined;
  nightStarts: NightStarts;
}

/** Standby counts for its hours, and for a limit that names it. */
function units({ count, named, nightStarts }: Measure, day: DayView): number {
  if (named !== undefined && named !== day.named) return 0;
  if (count === 'hours') return day.paid;
  if (day.isStandby && named === undefined) return 0;
  if (count === 'nights') return Number(partOfDay(day.clock, nightStarts) === 'night');
  if (count === 'weekends') return Number(day.weekday >= SATURDAY);
  return count === 'shifts' && day.gap > 0 ? 2 : 1;
}

/** A window that the horizon holds only a part of has no minimum. */
function counterFor(limit: Limit, { company, person, firstDay, numberOf, longestDay }: RuleContext): Counter<Measure> {
  const { calendar } = company;
  const { count, shift, per } = limit;
  const terms = { count, named: shift === undefined ? undefined : numberOf(shift), nightStarts: company.nightStarts };
  const unitsInOne = count === 'hours' ? 60 : 1;
  const { min, max } = boundsOf(limit);

  const windowOf = (from: Day, to: Day, isWhole: boolean, time: TimeWindow): CounterWindow => {
    const excused = sum(
      excusedIn(person, time, calendar)
        .map((one) => viewOnCalendar(company, one.day, [one]))
        .map((day) => units(terms, day.shifts?.[0] ?? day)),
    );
    const leave = count === 'days' || count === 'shifts' ? daysOfLeave(count, person, time, calendar) : 0;
    const left =
      count === 'hours' && shift === undefined
        ? hoursAfterLeave(limit, person, time, calendar)
        : { min: min - leave - excused / unitsInOne, max };
    // A weekend belongs to the window that holds its Saturday.
    const edge = (day: Day): Day => day + Number(count === 'weekends' && calendar.weekdayOf(day) === SUNDAY);
    const least = isWhole ? left.min - lostToEmployment(limit, person, from, to, calendar) : 0;
    return { from: edge(from), to: edge(to), min: unitsInOne * least, max: unitsInOne * left.max };
  };
  const windows =
    per === 'horizon'
      ? [windowOf(firstDay, calendar.days, true, { from: 0, to: calendar.end })]
      : typeof per === 'string'
        ? (per === 'week'
            ? calendar.weeks.map((week) => ({ ...week, endDay: week.firstDay + 7 }))
            : calendar.months()
          ).map((span) => windowOf(span.firstDay, Math.min(calendar.days, span.endDay), span.whole, span))
        : indices(calendar.days).map((day) => {
            const [from, to] = [day + 1 - per, day + 1];
            return windowOf(from, to, from >= 0 || calendar.isCyclic, {
              from: calendar.momentAt(from, 0),
              to: calendar.momentAt(to, 0),
            });
          });
  const countsDays = count === 'days' || count === 'weekends';
  // A split shift counts as two.
  const mostShifts = (person.rules.shiftsPerDay ?? 1) * (count === 'shifts' && shift === undefined ? 2 : 1);
  const isPlain =
    shift === undefined &&
    (count === 'hours'
      ? per === 'week' || per === 'horizon'
      : count === 'days' && per === 'week' && !hasStandby(person.rules));
  return {
    terms,
    reads: shift === undefined && countsDays ? 'days' : 'times',
    windows,
    unitsInOne,
    mostInADay: countsDays ? 1 : UNLIMITED,
    mostPossible: countsDays ? 1 : count === 'hours' || longestDay === UNLIMITED ? longestDay : mostShifts,
    joinsOn: count === 'weekends' ? SUNDAY : undefined,
    plain: isPlain
      ? { measure: count === 'hours' ? 'paid' : 'days', per: per === 'week' ? 'week' : 'horizon' }
      : undefined,
  };
}

export const limits: CounterRule<Limit[], Measure> = {
  kind: 'counter',
  units,
  compile: (list, context) => list.map((limit) => ({ ...counterFor(limit, context), price: priceOfEntry(limit) })),
};

const oneLimit = (count: Limit['count'], per: Limit['per']): CounterRule<Range, Measure> => ({
  kind: 'counter',
  units,
  compile: (range, context) => [counterFor({ count, per, ...range }, context)],
});

export const hoursPerWeek = oneLimit('hours', 'week');
export const hoursTotal = oneLimit('hours', 'horizon');
export const daysPerWeek = oneLimit('days', 'week');
