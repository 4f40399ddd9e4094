/**
 * The two classes of Elahipanah (2012, section 4.3): regular shifts that are fixed and have no jobs in them yet, with
 * tasks, temps and room to extend. Her counts, lengths and prices are kept; her demand curves are not published, so
 * demand here is the cover of a hidden assignment, disturbed by peaks and lulls. Regular wages are sunk, as there.
 */

import { addToCurve } from '../engine/score/covered-work.js';
import { indices } from '../model/arithmetic.js';
import { intervalsOfCurve } from '../model/demand.js';
import type { Employee, Instance } from '../model/instance.js';
import { Random } from '../model/random.js';
import type { Shift } from '../model/schedule.js';
import { Calendar } from '../model/time/calendar.js';
import { formatClock } from '../model/time/time-text.js';
import type { Period } from '../model/units.js';
import { PERIODS_PER_DAY } from './hidden-roster.js';
import { numbered } from './staff.js';

export const FLEXIBLE_CLASSES = {
  'flexible-day': { days: 1, employees: 50, temps: 5, tasks: 10, jobs: 10 },
  'flexible-week': { days: 7, employees: 30, temps: 3, tasks: 35, jobs: 6 },
};

/** For an hour. An extension costs `regular` times the multiplier. */
const PRICES = { under: 660, temp: 120, regular: 1, extensionMultiplier: 180, switch: 2, task: 20_000 };
/** In periods. */
const [STRETCH, BLOCK, TASK] = [
  [13, 20],
  [4, 12],
  [2, 12],
];
const BREAK_PERIODS = 2;

export function flexibleCompany(name: keyof typeof FLEXIBLE_CLASSES, seed: number): Instance {
  const size = FLEXIBLE_CLASSES[name];
  const random = new Random(seed);
  const horizon = { start: '2027-03-01', days: size.days, periodMinutes: 15 } as const;
  const calendar = new Calendar(horizon);
  const timeOf = (period: Period): string => calendar.localTime(15 * period);
  const jobIds = numbered('activity', size.jobs);
  const cover = jobIds.map(() => new Int32Array(calendar.periods));
  const published: Shift[] = [];
  const stretches: { job: string; from: Period; to: Period }[] = [];

  const employees = numbered('person', size.employees).map((id): Employee => {
    const jobs = random.shuffle(indices(size.jobs)).slice(0, random.between(Math.ceil(size.jobs / 2), size.jobs));
    const usualStart = random.between(24, 52);
    for (const day of random.shuffle(indices(size.days)).slice(0, 5).sort()) {
      const lengths = [0, 1].map(() => random.between(STRETCH[0] + 1, STRETCH[1] - 3));
      let from = day * PERIODS_PER_DAY + usualStart + random.between(0, 4);
      published.push({
        employee: id,
        start: timeOf(from),
        blocks: [
          { minutes: 15 * lengths[0] },
          { break: true, minutes: 15 * BREAK_PERIODS },
          { minutes: 15 * lengths[1] },
        ],
      });
      for (const length of lengths) {
        const [cut, [first, second]] = [
          from + random.between(Math.max(BLOCK[0], length - BLOCK[1]), Math.min(BLOCK[1], length - BLOCK[0])),
          random.shuffle(jobs),
        ];
        addToCurve(cover[first], from, cut);
        addToCurve(cover[second], cut, from + length);
        stretches.push({ job: jobIds[first], from, to: from + length });
        from += length + BREAK_PERIODS;
      }
    }
    return { id, contract: 'regular', jobs: jobs.toSorted().map((job) => jobIds[job]), wage: PRICES.regular };
  });

  for (const curve of cover) {
    for (let peak = 0; peak < 3 * size.days; peak++) {
      const from = Math.floor(peak / 3) * PERIODS_PER_DAY + random.between(24, 80);
      const change = random.fraction() < 0.65 ? 1 : -1;
      for (let period = from, to = from + random.between(4, 12); period < to; period++)
        curve[period] = Math.max(0, curve[period] + change);
    }
  }
  const tasks = numbered('task', size.tasks).map((id) => {
    const { job, from, to } = random.pick(stretches);
    const length = random.between(TASK[0], TASK[1]);
    return {
      id,
      minutes: 15 * length,
      earliestStart: timeOf(from - random.below(8)),
      latestStart: timeOf(to - length + random.below(8)),
      job,
      cost: PRICES.task,
    };
  });

  return {
    version: 1,
    name,
    description: `Fixed shifts to fill, with tasks and temps, from seed ${seed}.`,
    horizon,
    switchCost: PRICES.switch,
    contracts: [
      {
        id: 'regular',
        shiftHours: { min: 7, max: 10.5 },
        breaks: [{ fromShiftHours: 0, minutes: 15 * BREAK_PERIODS }],
        stretchHours: { min: STRETCH[0] / 4, max: STRETCH[1] / 4 },
        restHours: 10,
      },
      {
        id: 'temp',
        shiftHours: { min: 3, max: 5 },
        startWindows: indices(15).map((hour) => `${formatClock(60 * (6 + hour))}-${formatClock(60 * (6 + hour))}`),
      },
    ],
    jobs: jobIds.map((id, job) => ({
      id,
      demand: intervalsOfCurve(cover[job], timeOf),
      underCost: PRICES.under,
      overCost: 0,
      blockMinutes: { min: 15 * BLOCK[0], max: 15 * BLOCK[1] },
    })),
    employees,
    temps: [
      {
        id: 'temp',
        contract: 'temp',
        jobs: jobIds,
        wage: PRICES.temp,
        available: [{ people: size.temps }],
        share: { min: 3, max: 7 },
      },
    ],
    tasks,
    published,
    replanning: {
      prices: { jobs: 0, break: 0, extended: 0 },
      forbidden: ['shortened', 'moved', 'cancelled', 'added', 'reassigned'],
      extension: { maxHours: 2, multiplier: PRICES.extensionMultiplier },
    },
  };
}
