/** The jobs, contracts and people of a care home, who work named shifts round the clock. */
import { indexOfSmallest, indices, sum } from '../../model/arithmetic.js';
import type { Rules } from '../../model/fields/rules.js';
import { OFF } from '../../model/fields/teamwork.js';
import type { Contract } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import { breaksDue } from '../../model/staff/contract.js';
import type { Calendar } from '../../model/time/calendar.js';
import { namedShiftOf, spanOn } from '../../model/time/named-shifts.js';
import { type Day, SUNDAY } from '../../model/units.js';
import { shiftAt } from '../../model/worked-shift.js';
import { numbered } from '../staff.js';
import { addContract, addJob, type Draft, FIRST_DAY, type KnownShift, memberOf, priceIn, type Unit } from './draft.js';

const WORKED = [
  { id: 'early', hours: '07:00-15:00' },
  { id: 'late', hours: '14:00-22:00' },
  { id: 'night', hours: '21:30-07:30' },
];
const STANDBY = { id: 'on-call', hours: '18:00-08:00', paidHours: 3, standby: true };
const SHIFTS = new Map([...WORKED, STANDBY].map((shift) => [shift.id, namedShiftOf(shift)]));
const SHARES: Record<string, number> = { early: 0.4, late: 0.35, night: 0.25 };
const BREAKS = [
  { fromShiftHours: 6, toShiftHours: 9, minutes: 30 },
  { fromShiftHours: 9, minutes: 60, paid: true },
];
const MINUTES_BEFORE_BREAK = 240;
/** A standby is longer than this, so it cannot stand in for a night's work. */
const LONGEST_BLOCK = { max: 660 };
const NURSES_PAY = 1.5;
/** So many rosters are drawn for each person, and the one that best levels the cover is kept. */
const TRIES = 12;

/** Days on in runs that rotate forward, each followed by at least two days off. It can be worked as a cycle. */
function drawPattern(
  length: number,
  mostOff: number,
  splitsWeekend: (index: number) => boolean,
  random: Random,
): string[] {
  const days: string[] = [];
  const lengthened = (count: number): number => count + Number(splitsWeekend(days.length + count));
  for (;;) {
    const isNights = random.fraction() < 0.3;
    const count = lengthened(isNights ? random.between(2, 3) : random.between(3, 4));
    if (days.length + count + 2 > length) return indices(length).map((day) => days[day] ?? OFF);
    const earlies = random.between(0, count);
    days.push(...indices(count).map((day) => (isNights ? 'night' : day < earlies ? 'early' : 'late')));
    days.push(...indices(lengthened(random.between(2, mostOff))).map(() => OFF));
  }
}

/** A person's named shift on each day, or `OFF`. */
type Line = (day: Day) => string;

const repeated =
  (pattern: readonly string[], first: Day): Line =>
  (day) =>
    pattern.at((day - first) % pattern.length) as string;

function drawLine(calendar: Calendar, keepsWeekends: boolean, mostOff: number, random: Random): Line {
  const splitsWeekend = (day: Day): boolean => keepsWeekends && calendar.weekdayOf(day) === SUNDAY;
  const drawn = FIRST_DAY - random.below(7);
  const first = drawn - Number(splitsWeekend(drawn));
  const length = calendar.isCyclic ? calendar.days : calendar.days - first + 7;
  return repeated(
    drawPattern(length, mostOff, (index) => splitsWeekend(first + index), random),
    first,
  );
}

/** Takes the line whose shifts have the fewest people so far, and counts it. Returns its index. */
function takeLevellest(lines: readonly Line[], job: string, load: Map<string, number>, days: number): number {
  const placesOf = (line: Line): [key: string, share: number][] =>
    indices(days).flatMap((day) => (line(day) === OFF ? [] : [[`${job} ${day} ${line(day)}`, SHARES[line(day)]]]));
  const crowding = lines
    .map(placesOf)
    .map(
      (places) => sum(places.map(([key, share]) => ((load.get(key) ?? 0) + 0.5) / share)) / places.length || Infinity,
    );
  const best = indexOfSmallest(crowding);
  for (const [key] of placesOf(lines[best])) load.set(key, (load.get(key) ?? 0) + 1);
  return best;
}

function placeNamed(id: string, day: Day, job: string, contract: Contract, calendar: Calendar): KnownShift[] {
  const named = SHIFTS.get(id);
  if (!named) return [];
  const [start, end] = spanOn(calendar, named, day);
  const [pause] = named.standby ? [] : breaksDue(contract, end - start);
  const blocks = pause
    ? [
        { job, minutes: MINUTES_BEFORE_BREAK },
        { break: true, minutes: pause.minutes },
        { job, minutes: end - start - MINUTES_BEFORE_BREAK - pause.minutes },
      ]
    : [{ job, minutes: end - start }];
  const rules = { ...contract, specialShifts: named.standby ? [named] : [] };
  return [{ ...shiftAt(start, blocks, rules, calendar), named: id }];
}

export function staffCareHome(draft: Draft, unit: Unit, random: Random): void {
  const { instance, calendar } = draft;
  const { features } = unit;
  instance.namedShifts ??= structuredClone([...WORKED, ...(draft.features.has('standby') ? [STANDBY] : [])]);
  const hasStandby = features.has('standby');
  const [care, nursing] = ['care', 'nursing'].map((name) =>
    addJob(draft, unit, name, { coveredOnBreak: true, ...(hasStandby && { blockMinutes: { ...LONGEST_BLOCK } }) }),
  );
  const onCall = hasStandby ? addJob(draft, unit, 'on-call').id : undefined;
  if (features.has('skills')) {
    (instance.skillRanks ??= []).push([care.id, nursing.id]);
    care.overqualifiedCost = random.between(1, 3);
  }
  if (features.has('wages')) nursing.wage = NURSES_PAY * unit.wage;

  const contractFor = (name: string, more: Rules = {}): Contract =>
    addContract(draft, unit, name, {
      shifts: WORKED.map(({ id }) => id),
      restHours: 11,
      ...(features.has('breaks') && { breaks: BREAKS }),
      ...more,
    });
  const nurse = contractFor('nurse', hasStandby ? { shifts: [...SHIFTS.keys()] } : {});
  const [carer, bank] = [contractFor('carer'), contractFor('bank')];
  const crew = features.has('rotations') ? contractFor('crew') : undefined;
  const turn = calendar.isCyclic && calendar.days % 14 !== 0 ? 7 : 14;
  const rotation = { id: unit.id, from: calendar.dateOf(0), days: drawPattern(turn, 2, () => false, random) };
  if (crew) (instance.rotations ??= []).push(rotation);

  const contracts = [nurse, carer, bank, crew ?? carer, nurse];
  const load = new Map<string, number>();
  const daysOnCall = new Set<Day>();
  unit.staff = numbered(unit.id, unit.size).map((id, index) => {
    const contract = contracts[index] ?? contracts[random.weighted([2, 4, 1, 2, 1])];
    const job = contract === nurse ? nursing.id : care.id;
    const lines =
      contract === crew
        ? indices(turn).map((offset) => repeated(rotation.days, -offset))
        : indices(TRIES).map(() => drawLine(calendar, features.has('weekends'), contract === bank ? 6 : 3, random));
    const chosen = takeLevellest(lines, job, load, calendar.days);
    const line = lines[chosen];
    const roster = indices(calendar.days - FIRST_DAY).flatMap((offset) => {
      const day = FIRST_DAY + offset;
      // The day after a run is followed by another day off, into which a standby may reach.
      const isFreeForCall = line(day) === OFF && ['early', 'late'].includes(line(day - 1)) && !daysOnCall.has(day);
      if (!onCall || contract !== nurse || !isFreeForCall) return placeNamed(line(day), day, job, contract, calendar);
      daysOnCall.add(day);
      return placeNamed(STANDBY.id, day, onCall, contract, calendar);
    });
    const jobs = contract === nurse ? [nursing.id, care.id, ...(onCall ? [onCall] : [])] : [care.id];
    const member = memberOf(unit, id, { contract, jobs, isCasual: contract === bank }, roster);
    if (contract === nurse) member.employee.wage = NURSES_PAY * unit.wage;
    // A nurse has the skill for care by rank.
    if (contract === nurse) member.employee.skills &&= jobs.filter((one) => one !== care.id);
    if (contract === crew)
      member.employee.rotation = {
        id: rotation.id,
        ...(random.coin() && { offset: chosen }),
        ...priceIn(unit, random),
      };
    return member;
  });
}
