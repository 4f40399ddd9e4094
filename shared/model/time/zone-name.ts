/**
 * Names of time zones that do not mean what a planner means. `Intl` takes "BST" for Bangladesh and "AST" for Alaska.
 * "EST" and offsets have no summer time. "GMT" and "Etc/GMT+1" are IANA names that nobody takes for a place, and stay.
 */
import { TimeZone } from './time-zone.js';

/** Each place with the abbreviations that its people use. The likelier place comes first. */
const PLACES: [abbreviations: string, name: string][] = [
  ['BST', 'Europe/London'],
  ['CEST', 'Europe/Paris'],
  ['EEST', 'Europe/Athens'],
  ['WEST', 'Europe/Lisbon'],
  ['MSK', 'Europe/Moscow'],
  ['NST NDT', 'America/St_Johns'],
  ['AST ADT', 'America/Halifax'],
  ['ET EST EDT', 'America/New_York'],
  ['CT CST CDT', 'America/Chicago'],
  ['MT MST MDT', 'America/Denver'],
  ['MST', 'America/Phoenix'],
  ['PT PST PDT', 'America/Los_Angeles'],
  ['AKST AKDT', 'America/Anchorage'],
  ['ART', 'America/Argentina/Buenos_Aires'],
  ['BRT', 'America/Sao_Paulo'],
  ['ECT', 'America/Guayaquil'],
  ['WAT', 'Africa/Lagos'],
  ['CAT', 'Africa/Maputo'],
  ['EAT', 'Africa/Nairobi'],
  ['SAST', 'Africa/Johannesburg'],
  ['AST', 'Asia/Riyadh'],
  ['GST', 'Asia/Dubai'],
  ['IST', 'Asia/Kolkata'],
  ['IST', 'Europe/Dublin'],
  ['IST IDT', 'Asia/Jerusalem'],
  ['CST', 'Asia/Shanghai'],
  ['SGT SST', 'Asia/Singapore'],
  ['HKT', 'Asia/Hong_Kong'],
  ['JST', 'Asia/Tokyo'],
  ['KST', 'Asia/Seoul'],
  ['AWST', 'Australia/Perth'],
  ['ACST ACDT', 'Australia/Adelaide'],
  ['ACT AET AEST AEDT', 'Australia/Sydney'],
  ['NZST NZDT', 'Pacific/Auckland'],
];

/** The IANA names of three letters that have their usual meaning, summer time included. */
const SOUND = ['UTC', 'UCT', 'GMT', 'WET', 'CET', 'MET', 'EET', 'HST', 'PRC', 'ROC', 'ROK'];

const OFFSET = /^(?:GMT|UTC)? ?([+\u2212-])(\d\d?):?(\d\d)?$/;
/** Mid-January and mid-July of 2025, in minutes since 1970. */
const SEASONS = [28_948_320, 29_208_960];

/** Finishes "<name> ...". Undefined for a name that can be trusted. */
export function zoneNameFault(name: string): string | undefined {
  const upper = name.trim().toUpperCase();
  const [, sign, hours, minutes = 0] = OFFSET.exec(upper) ?? [];
  const offset = (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes));
  if (sign && (offset !== 0 || !upper.includes('GMT')))
    return `is an offset that has no summer time. ${advice(offset === 0 ? ['Europe/London', 'UTC'] : placesAt(offset))}`;
  const likely = PLACES.filter(([short]) => short.split(' ').includes(upper)).map(([, place]) => place);
  if (likely.length > 0 || (/^[A-Z]{3}$/.test(upper) && !SOUND.includes(upper)))
    return `is an abbreviation, which can mean another place or leave out summer time. ${advice(likely)}`;
  return TimeZone.exists(name) ? undefined : `is not a time zone. ${advice([])}`;
}

/** Those whose standard time has the offset. */
function placesAt(offset: number): string[] {
  const places = [...new Set(PLACES.map(([, place]) => place))];
  return places.filter((place) => Math.min(...SEASONS.map((at) => new TimeZone(place).offsetAt(at))) === offset);
}

function advice(places: readonly string[]): string {
  const names = places.map((place) => `"${place}"`).join(' or ');
  return names ? `Did you mean ${names}?` : 'Use an IANA name, such as "America/Toronto".';
}
