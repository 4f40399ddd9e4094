/**
 * Shifts that a planner has locked in the schedule that a run starts from.
 *
 * The search holds them as pins. The verdict does not: a lock lets a shift off no rule.
 */
import { isPinned } from '../check/rule.js';
import { Company } from '../model/company.js';
import type { Shift } from '../model/schedule.js';
import { placeShift } from '../model/worked-shift.js';
import { Findings, show } from './faults/findings.js';
import { refusal } from './limits.js';
import { checkPins } from './pins.js';
import { settlePublished } from './published.js';
import { checkTeamwork } from './teamwork.js';

/** Those of a start's locked shifts that lie in the horizon, and that nothing else holds in place already. */
export function locksIn(shifts: readonly Shift[], { people, calendar }: Company): Shift[] {
  return shifts.filter((shift) => {
    if (!shift.locked) return false;
    const person = people.get(shift.employee);
    const placed = placeShift(shift, person?.rules ?? {}, calendar);
    if (placed.start < 0 || placed.start >= calendar.end) return false;
    if (!person)
      throw refusal('is of somebody whom the instance lacks. Unlock it, or give it to somebody else.', placeOf(shift));
    return !isPinned(placed, person);
  });
}

const placeOf = ({ employee, start }: Shift): string =>
  `the locked shift of ${show(employee)} at ${start.slice(0, 16)}`;

/** The company with the locks pinned. Throws an `InputError` where they break a rule whatever is planned around them. */
export function withLocks(company: Company, locks: readonly Shift[]): Company {
  if (locks.length === 0) return company;
  const { instance, replanning, calendar, now } = company;
  const pinned = [...locks, ...(instance.pinned ?? [])];
  const locked = new Company({ ...instance, pinned });
  for (const [id, person] of locked.people) person.history = company.people.get(id)?.history ?? [];
  const findings = new Findings(undefined, ([list, index]) =>
    placeOf(pinned[list === 'pinned' ? Number(index) : 0] ?? locks[0]),
  );
  checkPins(locked, findings, 'locked');
  checkTeamwork(locked, findings);
  for (const lock of locks)
    if (calendar.momentOf(lock.start) < (now ?? -Infinity))
      findings.faults.push({
        place: placeOf(lock),
        message: 'starts in the past, and was not published so. Unlock it.',
      });
  findings.throwIfAny();
  if (replanning) {
    const moment =
      now === undefined ? undefined : new Date(calendar.endsAt() + (now - calendar.end) * 60_000).toISOString();
    settlePublished(locked, { published: replanning.published, now: moment, improve: replanning.improves });
  }
  return locked;
}

/** Marks the shifts of a result that were locked in its start. */
export function relocked(shifts: readonly Shift[], locks: readonly Shift[], { calendar }: Company): Shift[] {
  const keyOf = ({ employee, start }: Shift): string => `${calendar.momentOf(start)} ${employee}`;
  const keys = new Set(locks.map(keyOf));
  return shifts.map((shift) => (keys.size > 0 && keys.has(keyOf(shift)) ? { ...shift, locked: true } : shift));
}
