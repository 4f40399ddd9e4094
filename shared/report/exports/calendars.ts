/**
 * An iCalendar file (RFC 5545) for each person.
 *
 * An event's id is the person and the date, so no other shift's fate can change it, and importing a later file updates
 * the event. Somebody who may have several shifts a day has the start in it too. A published shift whose id is gone is
 * written as cancelled.
 */
import { jobName, namedShiftFor } from '../../explain/rota.js';
import type { Company, Person } from '../../model/company.js';
import type { Shift } from '../../model/schedule.js';
import { Calendar } from '../../model/time/calendar.js';
import type { Minutes } from '../../model/units.js';
import { describeBlocks, jobsIn, placeShift, type WorkedShift } from '../../model/worked-shift.js';

/** Each export counts as a later revision: the minutes since 2020. */
const FIRST_REVISION = Date.UTC(2020, 0);

/** By file name. `now` is in milliseconds since 1970. */
export function calendarFiles(company: Company, shifts: readonly Shift[], now: number): Map<string, string> {
  const { calendar, instance } = company;
  const rosters = company.placeShifts(shifts);
  const published = publishedByEmployee(company);
  const ids = [...company.people].flatMap(([id, person]) => (!person.hire || rosters.has(person) ? [id] : []));
  const everybody = [...new Set([...ids, ...published.keys()])];
  const utc = (milliseconds: number): string => new Date(milliseconds).toISOString().replace(/[-:]|\.\d+/g, '');
  const instant = (moment: Minutes): string => utc(calendar.endsAt() + (moment - calendar.end) * 60_000);
  const names = fileNames(everybody);
  return new Map(
    everybody.map((id, index) => {
      const person = company.people.get(id);
      const held = byEventId((person && rosters.get(person)) ?? [], person, calendar);
      const events = [...new Map([...byEventId(published.get(id) ?? [], person, calendar), ...held])].flatMap(
        ([key, shift]) => {
          const named = person && namedShiftFor(shift, person, company);
          const work = jobsIn(shift)
            .map((job) => jobName(company, job))
            .join(', ');
          return [
            'BEGIN:VEVENT',
            `UID:${escapeText(id)}/${key}@shiftmill`,
            `DTSTAMP:${utc(now)}`,
            `SEQUENCE:${Math.max(0, Math.floor((now - FIRST_REVISION) / 60_000)) + Number(!held.has(key))}`,
            `STATUS:${held.has(key) ? 'CONFIRMED' : 'CANCELLED'}`,
            `DTSTART:${instant(shift.start)}`,
            `DTEND:${instant(shift.end)}`,
            `SUMMARY:${escapeText(`${held.has(key) ? '' : 'Cancelled: '}${named ? `${named.id}, ` : ''}${work}`)}`,
            `DESCRIPTION:${escapeText(describeBlocks(shift, calendar))}`,
            'END:VEVENT',
          ];
        },
      );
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

/** Those within the horizon, and of people who have left too. */
function publishedByEmployee({ replanning, people, calendar }: Company): Map<string, WorkedShift[]> {
  const rosters = new Map<string, WorkedShift[]>();
  for (const shift of replanning?.published.shifts ?? []) {
    const placed = placeShift(shift, people.get(shift.employee)?.rules ?? {}, calendar);
    if (placed.start >= 0 && placed.start < calendar.end)
      rosters.set(shift.employee, [...(rosters.get(shift.employee) ?? []), placed]);
  }
  return rosters;
}

function byEventId(
  shifts: readonly WorkedShift[],
  person: Person | undefined,
  calendar: Calendar,
): Map<string, WorkedShift> {
  const events = new Map<string, WorkedShift>();
  for (const shift of shifts) {
    const date = calendar.dateOf(shift.day);
    events.set(
      (person?.rules.shiftsPerDay ?? 1) > 1 || events.has(date) ? calendar.localTime(shift.start) : date,
      shift,
    );
  }
  return events;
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
