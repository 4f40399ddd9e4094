/**
 * Crowe's two set-ups (2012, sections 3.5.1 and 5.4.1). His curves exist only as figures, so these are drawn afresh to
 * his descriptions, and his costs cannot be reproduced. His breaks of 45 and 75 minutes are one period of an hour here.
 */

import { indices, sum } from '../model/arithmetic.js';
import type { Contract, Employee, Instance, Job } from '../model/instance.js';
import { counted } from '../model/phrases.js';
import { Random } from '../model/random.js';
import { Calendar } from '../model/time/calendar.js';
import { numbered } from './staff.js';

/** Each peak's hour, height and half-width, over a floor. */
const CURVES = {
  'double-peak': {
    floor: 0.5,
    peaks: [
      [8, 0.9, 4],
      [17, 0.9, 4],
    ],
  },
  'early-peak': {
    floor: 0.4,
    peaks: [
      [6, 1.6, 4],
      [17, 0.7, 3],
    ],
  },
  'late-peak': {
    floor: 0.4,
    peaks: [
      [6, 0.7, 3],
      [18, 1.6, 4],
    ],
  },
  'midday-peak': { floor: 0.35, peaks: [[13, 1.5, 8]] },
  flat: { floor: 1, peaks: [] as number[][] },
};

export const DEMAND_SHAPES = Object.keys(CURVES) as [keyof typeof CURVES];
const MEAN_DEMAND = 30;

/** Two weeks round the clock, to be covered by any number of two kinds of roster. */
export function toursCompany(shape: keyof typeof CURVES): Instance {
  const { floor, peaks } = CURVES[shape];
  const curve = indices(24).map(
    (hour) => floor + sum(peaks.map(([at, height, width]) => height * Math.max(0, 1 - Math.abs(hour - at) / width))),
  );
  // Rounding the running total gives every shape the same hours.
  const upTo = (hour: number): number => Math.round((24 * MEAN_DEMAND * sum(curve.slice(0, hour))) / sum(curve));
  const tour = (id: string, shifts: number, hours: number, longestRun: number): Contract => ({
    id,
    shiftHours: { min: hours, max: hours },
    breaks: [{ fromShiftHours: 0, minutes: 60, paid: true }],
    stretchHours: { min: hours / 2 - 2, max: hours / 2 + 1 },
    hoursTotal: { min: shifts * hours, max: shifts * hours },
    consecutiveDays: { max: longestRun },
    forwardRotation: true,
    forbiddenStarts: ['02:00-05:00'],
    forbiddenEnds: ['02:00-05:00'],
    soft: [
      { rule: 'forwardRotation', price: 30 },
      { rule: 'consecutiveDays', price: 500 },
      { rule: 'forbiddenStarts', price: 500 },
      { rule: 'forbiddenEnds', price: 500 },
    ],
  });
  return {
    version: 1,
    name: `tours-${shape}`,
    description: 'Two weeks round the clock, for rosters of ten 8-hour or seven 12-hour shifts.',
    horizon: { start: '2027-03-01', days: 14, periodMinutes: 60, cyclic: true },
    contracts: [tour('eights', 10, 8, 6), tour('twelves', 7, 12, 4)],
    jobs: [
      {
        id: 'service',
        demand: indices(14 * 24).map((period) => upTo((period % 24) + 1) - upTo(period % 24)),
        underCost: 1,
        underPower: 2,
        overCost: 1,
      },
    ],
    employees: [],
    hires: ['eights', 'twelves'].map((id) => ({
      id,
      contract: id,
      jobs: ['service'],
      most: id === 'eights' ? 180 : 60,
    })),
    headCounts: [{ contract: 'twelves', max: 50 }],
  };
}

const SHIFTS = { day: '07:00-15:00', evening: '15:00-23:00', night: '23:00-07:00' };
const WANTED = { day: 7, evening: 5, night: 3 };

/**
 * Four weeks of a ward that needs 21 people's full time. Beyond 21, each further nurse is one more of two who share a
 * post. Two in three are regulars, who keep to one shift.
 */
export function wardCompany(nurses: number, seed: number): Instance {
  const random = new Random(seed);
  const horizon = { start: '2027-03-01', days: 28, periodMinutes: 60, overhangHours: 7 } as const;
  const calendar = new Calendar(horizon);
  const names = Object.keys(SHIFTS) as (keyof typeof SHIFTS)[];
  const posts = names.flatMap((name) => new Array<string>(WANTED[name]).fill(name));
  const contract = (id: string, shifts: number): Contract => ({
    id,
    shifts: names,
    jobsPerShift: 1,
    restHours: 12,
    hoursTotal: { min: 8 * shifts, max: 8 * shifts },
    consecutiveDays: { max: 5 },
    noLoneDays: ['on', 'off'],
    wholeWeekends: true,
    limits: [{ count: 'weekends', per: 'horizon', max: shifts === 20 ? 3 : 2, price: 40, squared: true }],
    soft: [
      { rule: 'noLoneDays', price: 10 },
      { rule: 'wholeWeekends', price: 20 },
    ],
  });
  const employees = numbered('nurse', nurses).map((id, index): Employee => {
    const isPartTime = index >= 2 * 21 - nurses;
    const vacation = random.below(4) === 0 ? 7 * random.below(4) : undefined;
    return {
      id,
      contract: isPartTime ? 'part-time' : 'full-time',
      skills: [index % 2 === 0 ? 'senior' : 'registered'],
      ...(index % 3 > 0 && { rules: { shifts: [posts[(4 * index) % posts.length]] } }),
      ...(vacation !== undefined && {
        unavailable: [
          {
            from: `${calendar.dateOf(vacation)}T07:00`,
            to: `${calendar.dateOf(vacation + 5)}T07:00`,
            creditedHours: isPartTime ? 16 : 32,
          },
        ],
      }),
      requests: indices(3).map(() => ({
        to: 'off',
        date: calendar.dateOf(random.below(28)),
        weight: random.between(1, 5),
      })),
    };
  });
  const job = (id: string, skill: string, people: (name: keyof typeof SHIFTS) => number): Job => ({
    id,
    skills: [skill],
    shiftDemand: names.map((shift) => ({ shift, people: people(shift) })),
    underCost: 12.5,
    underPower: 2,
    overCost: 1,
  });
  return {
    version: 1,
    name: `ward-${nurses}`,
    description: `A made-up ward of ${counted(nurses, 'nurse')} over four weeks, from seed ${seed}.`,
    horizon,
    namedShifts: names.map((id) => ({ id, hours: SHIFTS[id] })),
    skillRanks: [['registered', 'senior']],
    contracts: [contract('full-time', 20), contract('part-time', 10)],
    jobs: [job('charge', 'senior', () => 1), job('care', 'registered', (name) => WANTED[name] - 1)],
    employees,
  };
}
