/** Shows shifts on the calendar to the clauses. */

import { clamp } from './arithmetic.js';
import { DayView, type Frame, RosterView } from './clauses/view.js';
import type { Company, Person } from './company.js';
import { isBreak, isSameShift, jobsIn, lengthOf, type WorkedShift } from './worked-shift.js';

export function frameOf({ calendar, now }: Company): Frame {
  const { days, weeks, isCyclic, end } = calendar;
  const firstOpen = now === undefined ? 0 : clamp(calendar.dayOf(now), 0, days);
  return { days, firstWeekday: calendar.weekdayOf(0), weeks, cycle: isCyclic ? end : undefined, firstOpen };
}

function show(shift: WorkedShift, person: Person, { calendar, tasks }: Company, day: DayView): DayView {
  const { start, end, paid, blocks } = shift;
  const stretches = [0];
  for (const block of blocks) {
    if (isBreak(block)) stretches.push(0);
    else stretches[stretches.length - 1] += lengthOf(block);
  }
  return Object.assign(day, {
    isOn: true,
    isPinned: person.pinned.some((pin) => isSameShift(pin, shift)),
    start,
    end,
    paid,
    clock: calendar.clockOf(start),
    endClock: calendar.clockOf(end),
    gap: shift.gap,
    jobs: jobsIn(shift).filter((job) => !tasks.has(job)).length,
    breaks: stretches.length - 1,
    stretches,
  });
}

/** An entry for each day from the first of history up to the horizon. */
export function historyView(person: Person, company: Company): (DayView | undefined)[] {
  const days = new Array<DayView | undefined>(Math.max(0, 0 - (person.history[0]?.day ?? 0))).fill(undefined);
  for (const shift of person.history)
    if (shift.day < 0) days[days.length + shift.day] = show(shift, person, company, new DayView(shift.day));
  return days;
}

export function viewOfShifts(shifts: readonly WorkedShift[], person: Person, company: Company): RosterView {
  const view = new RosterView(frameOf(company));
  for (const shift of shifts)
    if (shift.start >= 0 && shift.start < company.calendar.end) show(shift, person, company, view.at(shift.day));
  view.close(historyView(person, company));
  return view;
}
