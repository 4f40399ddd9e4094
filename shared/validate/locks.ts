/**
 * Shifts that a planner has locked in the schedule that a run starts from.
 *
 * The search holds them as pins. The verdict does not: a lock lets a shift off no rule.
 */
import { isPinned } from '../check/rule.js';
import { Company } from '../model/company.js';
import type { Shift } from '../model/schedule.js';
import { Calendar } from '../model/time/calendar.js';
import { placeShift } from '../model/worked-shift.js';
import { Findings, show } from './faults/findings.js';
import { refusal } from './limits.js';
import { checkPins } from './pins.js';
import { settlePublished } from './published.js';
import { checkTeamwork } from './teamwork.js';

export interface Locks {
  shifts: Shift[];
  /** The published shifts that the start has given to somebody else, and locked there. A run does not put them back. */
  handedOver: Shift[];
}

export function locksOf(start: readonly Shift[], company: Company): Locks | undefined {
  const shifts = start.filter(({ locked }) => locked);
  if (shifts.length === 0) return undefined;
  const { calendar, replanning } = company;
  const [kept, starts] = [
    new Set(start.map((shift) => keyOf(shift, calendar))),
    new Set(shifts.map((shift) => calendar.momentOf(shift.start))),
  ];
  const isHandedOver = (shift: Shift): boolean =>
    starts.has(calendar.momentOf(shift.start)) && !kept.has(keyOf(shift, calendar));
  return { shifts, handedOver: replanning?.published.shifts.filter(isHandedOver) ?? [] };
}

const keyOf = ({ employee, start }: Shift, calendar: Calendar): string => `${calendar.momentOf(start)} ${employee}`;

/** Those of the locked shifts that lie in the horizon, and that nothing else holds in place already. */
function locksIn(shifts: readonly Shift[], { people, calendar }: Company): Shift[] {
  return shifts.filter((shift) => {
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
export function withLocks(company: Company, given: Locks | undefined): Company {
  const locks = locksIn(given?.shifts ?? [], company);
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
    const gone = new Set(given?.handedOver.map((shift) => keyOf(shift, calendar)));
    const shifts = replanning.published.shifts.filter((shift) => !gone.has(keyOf(shift, calendar)));
    settlePublished(locked, {
      published: { ...replanning.published, shifts },
      now: moment,
      improve: replanning.improves,
    });
  }
  return locked;
}

/** Marks the shifts of a result that were locked in its start. */
export function relocked(shifts: Shift[], locks: Locks | undefined, { calendar }: Company): Shift[] {
  const keys = new Set(locks?.shifts.map((shift) => keyOf(shift, calendar)));
  return locks
    ? shifts.map((shift) => (keys.has(keyOf(shift, calendar)) ? { ...shift, locked: true } : shift))
    : shifts;
}
