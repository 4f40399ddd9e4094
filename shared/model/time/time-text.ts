/** How dates, times and clock windows are written in files. */
import { type Minutes, MINUTES_PER_DAY } from '../units.js';

const CLOCK = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d|24:00)`;
const DATE = String.raw`\d{4}-\d\d-\d\d`;

export const LOCAL_TIME = new RegExp(`^${DATE}(?:T${CLOCK}(?::00)?)?$`);
export const TIME = new RegExp(String.raw`^${DATE}(?:T${CLOCK}(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?$`);
export const CLOCK_WINDOW = new RegExp(`^${CLOCK}-${CLOCK}$`);

export const hasOffset = (time: string): boolean => /^.{10}T.*(?:Z|[+-]\d\d:\d\d)$/.test(time);

/** Minutes since 1970. A time without an offset is read as if it were UTC. */
export function epochMinutes(time: string): number {
  if (hasOffset(time)) return Date.parse(time) / 60_000;
  return Date.parse(time.includes('T') ? `${time}Z` : `${time}T00:00Z`) / 60_000;
}

/** A large company's demand names the same few hundred times a million times over. */
const realTimes = new Set<string>();
const MOST_REMEMBERED = 100_000;

/** `Date.parse` alone would take 30 February for a day in March. */
export function isRealTime(time: string): boolean {
  if (realTimes.has(time)) return true;
  const date = time.slice(0, 10);
  if (Number.isNaN(epochMinutes(time))) return false;
  if (Number(date.slice(8)) > 28 && !new Date(date).toISOString().startsWith(date)) return false;
  if (realTimes.size === MOST_REMEMBERED) realTimes.clear();
  realTimes.add(time);
  return true;
}

/** Other systems write the year 9999 where there is no end. */
export const isNoEnd = (time: string): boolean => time.startsWith('9999');

export const parseClock = (clock: string): Minutes => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3, 5));

export const parseWindow = (window: string): [from: Minutes, to: Minutes] => [
  parseClock(window),
  parseClock(window.slice(6)),
];

/** Both ends count, and a window may wrap past midnight. */
export function windowHolds([from, to]: [Minutes, Minutes], clock: Minutes): boolean {
  if (from > to) return clock >= from || clock <= to;
  return (clock >= from && clock <= to) || clock + MINUTES_PER_DAY === to;
}

export function formatClock(minutes: Minutes): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`;
}
