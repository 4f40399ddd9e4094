/** What `consecutiveDays` and `consecutiveDaysOff` have in common. */
import type { Company, Person } from '../../model/company.js';
import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import { settledRun } from '../../model/runs.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import type { Breach } from './rule.js';

/**
 * Checks each run of days on, or of days off.
 *
 * A run whose start or end is unknown is exempt from the minimum: the last one always, and the first one when
 * the person has no history. What history alone has settled is not held against the schedule.
 */
export function checkRuns(
  kind: 'on' | 'off',
  range: Range | undefined,
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
): Breach[] {
  if (!range) return [];
  const { min = 0, max = Infinity } = range;
  const [{ history }, { calendar }] = [person, company];
  const worked = new Set([...history, ...shifts].map((shift) => shift.day));
  const firstUndecided = settledRun(person, company).firstDay;
  const breaches: Breach[] = [];
  for (let from = history[0]?.day ?? 0, to = from; from < calendar.days; from = to) {
    while (to < calendar.days && worked.has(to) === worked.has(from)) to++;
    if (worked.has(from) !== (kind === 'on')) continue;
    const length = to - from;
    const openEnded = to === calendar.days || (from === 0 && history.length === 0);
    const tooShort = length < min && !openEnded && to >= firstUndecided;
    const tooLong = length > max && to > firstUndecided;
    if (!tooShort && !tooLong) continue;
    const message = `${counted(length, 'day')} ${kind === 'on' ? 'worked' : 'off'} in a row; ${passedLimit(length, range)}`;
    breaches.push({ day: from, message, mendable: kind === 'off' || tooShort });
  }
  return breaches;
}
