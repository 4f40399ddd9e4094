/** Sets a company against a schedule that its staff have seen. */

import { unavailable } from '../check/basics/unavailable.js';
import { rosterBreaches, shiftFault, siftShifts } from '../check/roster.js';
import { Company, type Person } from '../model/company.js';
import { time } from '../model/fields/common.js';
import { counted, listed } from '../model/phrases.js';
import { CHANGE_KINDS } from '../model/replanning/changes.js';
import { cutShort } from '../model/replanning/cut-short.js';
import {
  DEFAULT_PRICES,
  isOpenShift,
  type Published,
  type PublishedShift,
  type Replanning,
  spanOf,
} from '../model/replanning/published.js';
import { publishedSchema } from '../model/schedule.js';
import { tasksIn } from '../model/tasks.js';
import type { Calendar } from '../model/time/calendar.js';
import type { Minutes } from '../model/units.js';
import { placeShift, type WorkedShift } from '../model/worked-shift.js';
import { Findings, type Locate, show } from './faults/findings.js';
import { type Fault, InputError } from './faults/input-error.js';
import { checkShape } from './faults/shape.js';
import type { ValidInstance } from './instance.js';
import { refusal } from './limits.js';
import { BESIDE_HISTORY, isPinnedBesideHistory } from './pins.js';
import type { Recorded } from './schedule.js';
import { refuseLaterVersion } from './version.js';

/** What a run is told, beside the instance. */
export interface Circumstances {
  /** It replaces the instance's own published shifts. */
  published?: Published;
  /** A time, as in an instance. */
  now?: string;
  improve?: boolean;
  /** The schedule that is being looked at. What it records stands in for whatever else is not given. */
  schedule?: Recorded;
}

export function validatePublished(document: unknown, locate?: Locate): Published {
  refuseLaterVersion(document);
  const findings = new Findings(document, locate);
  const published = checkShape(publishedSchema, document, findings);
  findings.throwIfAny();
  return published as Published;
}

/** The same instance under other circumstances. */
export function underCircumstances<Input extends ValidInstance>(
  input: Input,
  { published, now: given, improve, schedule }: Circumstances,
): Input {
  const now = given ?? schedule?.now;
  if (!published && now === undefined && !improve && !schedule?.excused) return input;
  const { instance, scope } = input.company;
  if (now !== undefined && !time.safeParse(now).success)
    throw refusal(`${show(now)} is not a time. Write it as "2027-01-04T08:00".`, 'now');
  const seen = published ?? (instance.published && { shifts: instance.published });
  if (!seen && schedule && given === undefined)
    return { ...input, company: recall(new Company(instance, scope), schedule) };
  if (!seen)
    throw refusal(
      'has a meaning only against a published schedule. Give one, or leave this out.',
      improve ? 'improve' : 'now',
    );
  const company = new Company(instance, scope);
  const publishedWarnings = settlePublished(company, { published: seen, now, improve });
  const warnings = input.warnings.filter((warning) => !input.publishedWarnings?.includes(warning));
  return { ...input, company, warnings: [...warnings, ...publishedWarnings], publishedWarnings };
}

/** The company as it stood when a schedule was re-planned, as far as the schedule itself tells. */
function recall(company: Company, { shifts, now: moment, excused = [] }: Recorded): Company {
  const { calendar, instance } = company;
  for (const [person, own] of company.placeShifts(excused)) excuse(own, person, company);
  if (moment === undefined) return company;
  const now = (company.now = calendar.momentOf(moment));
  const frozenUntil = now + 60 * (instance.replanning?.noticeHours ?? 0);
  for (const [person, own] of company.placeShifts(shifts)) {
    const isSettled = (shift: WorkedShift): boolean =>
      shift.start < now || (shift.start < frozenUntil && shiftFault(shift, person, company) !== undefined);
    pin(
      person,
      unpinned(own, person).filter((shift) => shift.start >= 0 && isSettled(shift)),
    );
    person.past = person.pinned.filter(({ start }) => start < now);
  }
  return company;
}

/** Excuses those of the shifts that an absence touches, and no more for a day than it may have. */
function excuse(shifts: readonly WorkedShift[], person: Person, company: Company): void {
  const taken = shifts.filter(
    (shift) => shift.start >= 0 && shift.start < company.calendar.end && unavailable.check(shift, person, company),
  );
  person.excused = [
    ...new Map(
      [...taken, ...person.excused].map((shift) => [
        (person.rules.shiftsPerDay ?? 1) > 1 ? shift.start : shift.day,
        shift,
      ]),
    ).values(),
  ];
}

function pin(person: Person, shifts: readonly PublishedShift[]): void {
  person.pinned = [...person.pinned, ...shifts].sort((a, b) => a.start - b.start);
}

const unpinned = (shifts: readonly WorkedShift[], { pinned }: Person): WorkedShift[] =>
  shifts.filter(({ day }) => !pinned.some((own) => own.day === day));

/** Sorts the published shifts into history, the past, the frozen and the rest, and notes those that cannot stay. Returns warnings. */
export function settlePublished(
  company: Company,
  { published, now: moment, improve }: Circumstances & { published: Published },
): string[] {
  const { calendar, instance } = company;
  const { noticeHours = 0, prices, forbidden, extension } = instance.replanning ?? {};
  const rosters = company.placeShifts(published.shifts);
  const isAssignment = [...rosters.values()].some((shifts) => shifts.some(isOpenShift));
  // Where work is still to be assigned, none of it has been done.
  const now = (company.now = moment === undefined || isAssignment ? undefined : calendar.momentOf(moment));
  const [from, to] = published.horizon
    ? [published.horizon.from, published.horizon.to].map((end) => calendar.momentOf(end))
    : [0, calendar.end];
  const replanning: Replanning = (company.replanning = {
    published,
    improves: improve === true || isAssignment,
    days: [Math.max(0, calendar.dayOf(from)), Math.min(calendar.days, calendar.dayOf(to - 1) + 1)],
    prices: {
      ...DEFAULT_PRICES,
      ...Object.fromEntries(Object.entries(prices ?? {}).filter(([, price]) => price !== undefined)),
    },
    forbidden: forbidden ?? (isAssignment ? CHANGE_KINDS.filter((kind) => kind !== 'jobs') : []),
    mostGrowth: 60 * (extension?.maxHours ?? Infinity),
    extensionPremium: (extension?.multiplier ?? 1) - 1,
    orphans: new Map(),
  });

  const faults: Fault[] = [];
  const tasksTaken = new Set([...company.people.values()].flatMap(({ pinned }) => tasksIn(company, pinned)));
  for (const [person, shifts] of company.placeShifts(published.excused ?? [])) excuse(shifts, person, company);
  for (const [person, shifts] of rosters) {
    const inside = shifts.filter(({ start }) => start >= 0 && start < calendar.end);
    faults.push(...misfits(inside, person, calendar));
    if (person.history.length === 0 && !person.temp && !calendar.isCyclic)
      person.history = shifts.filter(({ start }) => start < 0);
    settlePerson(inside, person, company, now === undefined ? -Infinity : now + 60 * noticeHours, tasksTaken);
    const clash =
      person.past.length > 0
        ? rosterBreaches(person.pinned, person, company).find(({ mendable }) => !mendable)
        : undefined;
    if (clash)
      faults.push({
        place: `the pinned shifts of ${show(person.employee.id)}`,
        message: `beside those that have begun, ${clash.message} (${clash.rule}). Change a pinned shift.`,
      });
    if (isPinnedBesideHistory(person))
      faults.push({ place: `the published shifts of ${show(person.employee.id)}`, message: BESIDE_HISTORY });
    for (const { day } of inside)
      replanning.days = [Math.min(replanning.days[0], day), Math.max(replanning.days[1], day + 1)];
  }
  if (faults.length > 0) throw new InputError(faults);

  const strangers = published.shifts.filter(
    ({ employee, start }) => !company.people.has(employee) && calendar.momentOf(start) >= 0,
  );
  for (const shift of strangers)
    replanning.orphans.set(spanOf(placeShift(shift, {}, calendar)), { employee: shift.employee, fault: LEFT });
  const isApart =
    published.shifts.length > 0 &&
    !published.horizon &&
    !published.shifts.some(({ start }) => calendar.momentOf(start) >= 0 && calendar.momentOf(start) < calendar.end);
  if (isApart) replanning.days = [0, 0];
  if (replanning.days[0] >= replanning.days[1]) company.replanning = company.now = undefined;
  return [
    ...(strangers.length > 0
      ? [
          `The published shifts of ${listed([...new Set(strangers.map(({ employee }) => employee))])} are cancelled: ${LEFT}.`,
        ]
      : []),
    ...(company.replanning
      ? []
      : ['The published schedule is for other days, so only its shifts before the horizon count, as history.']),
    ...(company.replanning && !replanning.improves && !published.imbalance
      ? [
          "The published schedule has no record of its gaps, so those that it has against today's demand are left alone. Give its schedule.json, or allow improvements.",
        ]
      : []),
  ];
}

export const LEFT = 'the instance has no such employee';

/** What the model cannot hold at all. */
function misfits(
  shifts: readonly WorkedShift[],
  { employee, rules: { shiftsPerDay = 1 } }: Person,
  calendar: Calendar,
): Fault[] {
  const { periodMinutes, latestEnd } = calendar;
  return shifts.flatMap(({ start, end, day, blocks }, index) => {
    const place = `the published shift of ${show(employee.id)} at ${calendar.localTime(start)}`;
    if (day === shifts[index - shiftsPerDay]?.day)
      return [
        {
          place,
          message:
            shiftsPerDay > 1
              ? 'is one too many on that day. Remove one, or raise shiftsPerDay.'
              : 'is their second on that day. Join the two, or remove one.',
        },
      ];
    if (day === shifts[index - 1]?.day && start < shifts[index - 1].end)
      return [{ place, message: 'overlaps the one before it on that day. Shorten one, or remove it.' }];
    if (end > latestEnd * periodMinutes)
      return [{ place, message: 'runs past the end of the horizon. Raise overhangHours.' }];
    if (start % periodMinutes === 0 && blocks.every(({ to }) => to % periodMinutes === 0)) return [];
    return [{ place, message: `is off the grid of ${counted(periodMinutes, 'minute')}. Use shorter periods.` }];
  });
}

function settlePerson(
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
  frozenUntil: Minutes,
  tasksTaken: Set<string>,
): void {
  const { now = -Infinity } = company;
  const { orphans } = company.replanning as Replanning;
  const coming: WorkedShift[] = [];
  excuse(unpinned(shifts, person), person, company);
  for (const shift of unpinned(shifts, person)) {
    const fault = shift.start < now ? unavailable.check(shift, person, company) : undefined;
    const begun = fault ? cutShort(shift, person, company, now) : shift;
    if (!begun || begun.start >= now) coming.push(shift);
    else if (!fault) pin(person, [shift]);
    else {
      pin(person, [{ ...begun, fault: `${fault} (${unavailable.name})` }]);
      orphans.set(spanOf({ start: begun.end, end: shift.end }), { employee: person.employee.id, fault });
    }
  }
  person.past = person.pinned.filter(({ start }) => start < now);

  const faults = new Map<WorkedShift, string>();
  const sound = coming.filter((shift) => {
    const taken = tasksIn(company, [shift]).find((task) => tasksTaken.size === tasksTaken.add(task).size);
    const fault =
      shiftFault(shift, person, company, shift.start < frozenUntil) ??
      (taken && `the task "${taken}" is in another shift too (tasks)`);
    if (fault) faults.set(shift, fault);
    return !fault;
  });
  const { kept, refused } = siftShifts(sound, person, company);
  // The shifts of one day are frozen together.
  const frozenDays = new Set(
    [...person.past, ...kept.filter(({ start }) => start < frozenUntil)].map(({ day }) => day),
  );
  const frozen = kept.filter(({ day }) => frozenDays.has(day));
  pin(person, frozen);
  person.published = coming
    .filter((shift) => !frozen.includes(shift))
    .map((shift) => ({ ...shift, fault: faults.get(shift) ?? refused.get(shift) }));
  for (const shift of person.published)
    if (shift.fault) orphans.set(spanOf(shift), { employee: person.employee.id, fault: shift.fault });
}
