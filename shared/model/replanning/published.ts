/** A schedule that the staff have seen, and what it takes to depart from it. */

import { sum } from '../arithmetic.js';
import type { Company, Person } from '../company.js';
import type { Shift } from '../schedule.js';
import type { ZoneRecord } from '../time/zone-record.js';
import type { Day, Minutes } from '../units.js';
import { isBreak, joinedDay, OPEN_WORK, type WorkedShift } from '../worked-shift.js';
import type { ChangeKind } from './changes.js';
import type { EarlierShifts } from './earlier.js';

export interface PublishedShift extends WorkedShift {
  /** Why it cannot stay as it is. Such a shift may always be shortened or cancelled. One that has begun is cut already. */
  fault?: string;
}

/** What a schedule leaves short (above 0) or in excess (below) on one job. */
export interface JobImbalance {
  job: string;
  /** Three numbers for each run: its start and its end, in minutes from the horizon's start, and the people. */
  runs: number[];
}

/** As much of a stored schedule as re-planning reads. */
export interface Published {
  shifts: readonly Shift[];
  horizon?: { from: string; to: string };
  imbalance?: readonly JobImbalance[];
  /** Where `shifts` have been edited since: those that `imbalance` was recorded for. */
  unedited?: readonly Shift[];
  unplacedTasks?: readonly { task: string }[];
  excused?: readonly Shift[];
  zone?: ZoneRecord;
  now?: string;
  earlier?: readonly EarlierShifts[];
  knownFrom?: string;
}

export interface Replanning {
  published: Published;

  /** Whether any change that pays may be made, and not only repairs. */
  improves: boolean;
  /** The days that were published, from the first up to the last. On others, nothing counts as a change. */
  days: [from: Day, to: Day];
  prices: Record<ChangeKind, number>;
  forbidden: readonly ChangeKind[];
  mostGrowth: Minutes;
  /** What added time costs on top of the wage, as a share of it. */
  extensionPremium: number;
  /** By `spanOf`: the published shifts whose people cannot work them, or have left. */
  orphans: Map<string, { employee: string; fault: string }>;
}

/** Against the default of 100 for an hour's gap, a change must close between a quarter of an hour and an hour. */
export const DEFAULT_PRICES: Record<ChangeKind, number> = {
  jobs: 50,
  break: 25,
  extended: 60,
  shortened: 60,
  moved: 80,
  cancelled: 100,
  added: 100,
  reassigned: 50,
};

export const spanOf = ({ start, end }: Pick<WorkedShift, 'start' | 'end'>): string => `${start} ${end}`;

export const isOpenShift = ({ blocks }: WorkedShift): boolean => blocks.some(({ job }) => job === OPEN_WORK);

/** One person's day, where it differs from what was published. */
export interface Departure {
  day: Day;
  before?: PublishedShift;
  after?: WorkedShift;
  /** All that apply. Each pays its price. */
  kinds: ChangeKind[];
  growth: Minutes;
}

/** Several shifts of a day change as one. */
export function publishedOn({ published }: Person, day: Day): PublishedShift | undefined {
  const shift = joinedDay(published, day);
  return shift && { ...shift, fault: published.find((one) => one.day === day && one.fault)?.fault };
}

export function departuresOf(shifts: readonly WorkedShift[], person: Person, { replanning }: Company): Departure[] {
  if (!replanning) return [];
  const days = new Set([...shifts, ...person.published].map(({ day }) => day));
  return [...days].flatMap((day): Departure[] => {
    const [before, after] = [publishedOn(person, day), joinedDay(shifts, day)];
    const isPinned = person.pinned.some((pin) => pin.day === day);
    if (isPinned || day < replanning.days[0] || day >= replanning.days[1]) return [];
    if (!after) return [{ day, before, kinds: ['cancelled'], growth: 0 }];
    // Calling in a temp changes nobody's week.
    if (!before && person.temp) return [];
    if (!before) {
      const isTakenOver = replanning.orphans.has(spanOf(after));
      return [{ day, after, kinds: [isTakenOver ? 'reassigned' : 'added'], growth: 0 }];
    }
    const kinds = kindsBetween(before, after);
    const growth = Math.max(0, after.end - after.start - (before.end - before.start));
    return kinds.length > 0 ? [{ day, before, after, kinds, growth }] : [];
  });
}

/** A shift that moves takes its breaks and jobs along. One that gets another number of breaks has not moved a break. */
function kindsBetween(before: WorkedShift, after: WorkedShift): ChangeKind[] {
  const [earlier, later] = [before.start - after.start, after.end - before.end];
  const sizing: ChangeKind[] = earlier + later > 0 ? ['extended'] : earlier + later < 0 ? ['shortened'] : [];
  if (earlier * later < 0) return ['moved', ...sizing];

  const [was, is] = [before, after].map(({ blocks }) => blocks.filter(isBreak));
  const movesBreak =
    was.length === is.length && was.some(({ from, to }, index) => from !== is[index].from || to !== is[index].to);
  const changesJobs = before.blocks.some(
    (old) =>
      old.job !== undefined &&
      old.job !== OPEN_WORK &&
      after.blocks.some(({ job, from, to }) => job !== undefined && job !== old.job && from < old.to && to > old.from),
  );
  return [...sizing, ...(movesBreak ? ['break' as const] : []), ...(changesJobs ? ['jobs' as const] : [])];
}

/** The prices of a roster's changes, which are no money, and what its extensions cost on top of the wage, which is. */
export function changeCostsOf(
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
): { prices: number; extensions: number } {
  const { replanning } = company;
  if (!replanning) return { prices: 0, extensions: 0 };
  const departures = departuresOf(shifts, person, company);
  return {
    prices: sum(departures.flatMap(({ kinds }) => kinds.map((kind) => replanning.prices[kind]))),
    extensions:
      (sum(departures.map(({ growth }) => growth)) / 60) * (person.employee.wage ?? 0) * replanning.extensionPremium,
  };
}
