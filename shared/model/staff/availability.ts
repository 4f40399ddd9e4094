/** When somebody can work at all: while they are employed, and at the times that they have named. */
import { indices } from '../arithmetic.js';
import type { Person } from '../company.js';
import type { Employee } from '../instance.js';
import type { Calendar } from '../time/calendar.js';
import { fallsOn, namedShiftOf, spanOn } from '../time/named-shifts.js';
import type { TimeWindow } from './leave.js';

export function employmentOf({ employed: { from, to } = {} }: Employee, calendar: Calendar): TimeWindow {
  return {
    from: from === undefined ? -Infinity : calendar.momentOf(from),
    to: to === undefined ? Infinity : calendar.momentOf(to),
  };
}

/** In order, and joined where they meet. Undefined for somebody who can work at any time. */
export function availableTimes({ available }: Employee, calendar: Calendar): TimeWindow[] | undefined {
  if (!available) return undefined;
  const days = indices(calendar.dayOf(calendar.latestEnd * calendar.periodMinutes) + 2).map((day) => day - 1);
  const spans = available.flatMap((entry) => {
    const hours = namedShiftOf({ id: '', hours: entry.hours ?? '00:00-24:00' });
    return days.filter((day) => fallsOn(calendar, entry, day)).map((day) => spanOn(calendar, hours, day));
  });
  const times: TimeWindow[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = times.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else times.push({ from, to });
  }
  return times;
}

/** Every time in which a person cannot be at work, for whatever reason. */
export function timesAway({
  absences,
  employed,
  available,
}: Pick<Person, 'absences' | 'employed' | 'available'>): TimeWindow[] {
  const between = (times: readonly TimeWindow[]): TimeWindow[] =>
    indices(times.length + 1).map((index) => ({
      from: times[index - 1]?.to ?? -Infinity,
      to: times[index]?.from ?? Infinity,
    }));
  return [...absences, ...between([employed]), ...(available ? between(available) : [])].filter(
    ({ from, to }) => from < to,
  );
}
