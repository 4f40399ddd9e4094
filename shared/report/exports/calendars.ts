/**
 * An iCalendar file (RFC 5545) for each person.
 *
 * An event's id is the person, the week and the shift's place in that week. So a shift that moves to another time or
 * day keeps its id, and importing the new file moves the event where a second one would otherwise appear.
 */
import type { Company } from '../../model/company.js';
import type { Shift } from '../../model/schedule.js';
import type { Minutes } from '../../model/units.js';
import { describeBlocks, jobsIn } from '../../model/worked-shift.js';

/** Each export counts as a later revision: the minutes since 2020. */
const FIRST_REVISION = Date.UTC(2020, 0);

/** By file name. `now` is in milliseconds since 1970. */
export function calendarFiles(company: Company, shifts: readonly Shift[], now: number): Map<string, string> {
  const { calendar, instance } = company;
  const rosters = company.placeShifts(shifts);
  const people = new Map([...company.people].filter(([, person]) => !person.hire || rosters.has(person)));
  const utc = (milliseconds: number): string => new Date(milliseconds).toISOString().replace(/[-:]|\.\d+/g, '');
  const instant = (moment: Minutes): string => utc(calendar.endsAt() + (moment - calendar.end) * 60_000);
  const names = fileNames([...people.keys()]);
  return new Map(
    [...people].map(([id, person], index) => {
      const places = new Map<number, number>();
      const events = (rosters.get(person) ?? []).flatMap((shift) => {
        const week = calendar.weekOf(shift.day);
        places.set(week, 1 + (places.get(week) ?? 0));
        return [
          'BEGIN:VEVENT',
          `UID:${escapeText(id)}/${calendar.dateOf(Math.max(0, calendar.weeks[0].firstDay + 7 * week))}/${places.get(week)}@shiftmill`,
          `DTSTAMP:${utc(now)}`,
          `SEQUENCE:${Math.max(0, Math.floor((now - FIRST_REVISION) / 60_000))}`,
          `DTSTART:${instant(shift.start)}`,
          `DTEND:${instant(shift.end)}`,
          `SUMMARY:${escapeText(
            jobsIn(shift)
              .map((job) => company.label(job, 'jobs'))
              .join(', '),
          )}`,
          `DESCRIPTION:${escapeText(describeBlocks(shift, calendar))}`,
          'END:VEVENT',
        ];
      });
      const title = escapeText(instance.name ? `${instance.name}: ${company.label(id)}` : company.label(id));
      const lines = [
        'BEGIN:VCALENDAR',
        'VERSION:2.0',
        'PRODID:-//shiftmill//EN',
        `X-WR-CALNAME:${title}`,
        ...events,
        'END:VCALENDAR',
      ];
      return [`${names[index]}.ics`, lines.map(folded).join('')];
    }),
  );
}

const escapeText = (text: string): string =>
  text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');

/** A line holds 75 bytes, and is never cut within a character. */
function folded(line: string): string {
  let [text, bytes] = ['', 0];
  for (const character of line) {
    const code = character.codePointAt(0) ?? 0;
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (bytes + size > 75) [text, bytes] = [`${text}\r\n `, 1];
    [text, bytes] = [text + character, bytes + size];
  }
  return `${text}\r\n`;
}

/** Names that are safe on every file system, and differ even where case does not count. */
function fileNames(ids: readonly string[]): string[] {
  const taken = new Set<string>();
  return ids.map((id) => {
    const plain = [...id.replace(/[^\p{L}\p{N}_-]+/gu, '_').replace(/^-|^(?=(con|prn|aux|nul|com\d|lpt\d)$)/i, '_')]
      .slice(0, 50)
      .join('');
    let name = plain;
    for (let count = 2; taken.has(name.toUpperCase().toLowerCase()); count = Math.max(count + 1, taken.size))
      name = `${plain}~${count}`;
    taken.add(name.toUpperCase().toLowerCase());
    return name;
  });
}
