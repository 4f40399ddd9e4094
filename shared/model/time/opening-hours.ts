import type { OpeningHours } from '../instance.js';
import { type Minutes, MINUTES_PER_DAY, WEEKDAYS } from '../units.js';
import type { Calendar } from './calendar.js';
import { parseWindow } from './time-text.js';

/** 1 for each period, the overhang included, that is open from its start to its end. */
export function openPeriods(hours: OpeningHours, calendar: Calendar): Uint8Array {
  const spans: [from: Minutes, to: Minutes][] = [];
  const lastDay = calendar.dayOf(calendar.latestEnd * calendar.periodMinutes);
  // The evening before the horizon may stay open into it.
  for (let day = -1; day <= lastDay; day++) {
    for (const opening of hours) {
      if (opening.days && !opening.days.includes(WEEKDAYS[calendar.weekdayOf(day)])) continue;
      const [from, to] = parseWindow(opening.hours);
      spans.push([calendar.momentAt(day, from), calendar.momentAt(day, to > from ? to : to + MINUTES_PER_DAY)]);
    }
  }
  spans.sort((a, b) => a[0] - b[0]);

  const open = new Uint8Array(calendar.latestEnd);
  let [openSince, openUntil] = [-Infinity, -Infinity];
  for (const [from, to] of spans) {
    if (from > openUntil) openSince = from;
    openUntil = Math.max(openUntil, to);
    const [first, end] = [
      Math.ceil(openSince / calendar.periodMinutes),
      Math.floor(openUntil / calendar.periodMinutes),
    ];
    open.fill(1, Math.max(0, first), Math.max(0, end));
  }
  return open;
}
