/** A small company with nights, part-timers and weekend work, the same demand every day, and people to spare. */
import { indices, sum } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';

export const dateAfter = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

export function everydayCompany(seed, start, days) {
  const random = new Random(seed);
  const daily = (from, to) =>
    indices(days).map((day) => ({
      from: `${dateAfter(start, day)}T${from}`,
      to: `${dateAfter(start, day + Number(to < from))}T${to}`,
      people: 1,
    }));
  const [dayShift, nightShift] = random.pick([
    ['06:00-14:00', '22:00-06:00'],
    ['07:00-19:00', '19:00-07:00'],
  ]);
  const isLong = dayShift.endsWith('19:00');
  const weekly = isLong ? { min: 23, max: 46 } : { min: 30, max: 37.5 };
  const weekends = { count: 'weekends', per: 14, max: 1 };
  const contracts = [
    {
      id: 'nurse',
      shifts: ['day', 'night'],
      shiftHours: isLong ? { min: 12, max: 12 } : { min: 8, max: 8 },
      breaks: [{ fromShiftHours: 6, minutes: 30 }],
      stretchHours: { min: 2, max: isLong ? 6 : 4 },
      restHours: 11,
      hoursPerWeek: weekly,
      consecutiveDays: { max: isLong ? 3 : 5 },
      limits: [weekends],
    },
    {
      id: 'guard',
      shifts: ['watch'],
      hoursPerWeek: { min: 24, max: 32 },
      consecutiveDays: { min: 2, max: 4 },
      weeklyRestHours: 35,
    },
    {
      id: 'clerk',
      shiftHours: { min: 6, max: 8 },
      startWindows: ['08:00-11:00'],
      hoursPerWeek: { min: 38, max: 40 },
      daysPerWeek: { max: 5 },
      consecutiveDays: { max: 5 },
      limits: [weekends],
    },
    {
      id: 'part-time',
      shiftHours: { min: 4, max: 8 },
      startWindows: ['08:00-13:00'],
      hoursPerWeek: { max: 16 },
      limits: [{ count: 'hours', per: 'month', max: random.pick([43, 52]) }],
      noLoneDays: ['off'],
    },
  ];
  const staff = (count, contract, job) =>
    indices(count).map((index) => ({
      id: `${contract}-${index}`,
      contract,
      jobs: [job],
      wage: random.between(10, 50),
    }));
  return {
    version: 1,
    horizon: { start, days, periodMinutes: 30, timeZone: 'Europe/London' },
    namedShifts: [
      { id: 'day', hours: dayShift },
      { id: 'night', hours: nightShift },
      { id: 'watch', hours: '22:00-06:00' },
    ],
    contracts,
    jobs: [
      { id: 'ward', shiftDemand: ['day', 'night'].map((shift) => ({ shift, people: 1 })) },
      { id: 'gate', demand: daily('22:00', '06:00') },
      { id: 'desk', demand: daily('09:00', '17:00') },
    ],
    employees: [
      ...staff(5, 'nurse', 'ward'),
      ...staff(3, 'guard', 'gate'),
      ...staff(2, 'clerk', 'desk'),
      ...staff(2, 'part-time', 'desk'),
    ],
  };
}

export const openHoursOf = ({ shortHours, missingRequiredHours }) => shortHours + missingRequiredHours;

/** The people who are on a job, or on a break from it, so many hours after a date's midnight in UTC. */
export function peopleAt(shifts, job, date, hours) {
  const moment = Date.parse(date) + hours * 3_600_000;
  return sum(
    shifts.map(({ start, end, blocks }) =>
      Number(blocks[0].job === job && Date.parse(start) <= moment && moment < Date.parse(end)),
    ),
  );
}
