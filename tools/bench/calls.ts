/** A call centre that is planned from a record of its calls. */
import { readFileSync } from 'node:fs';
import { check } from '../../index.js';
import { groupBy, indices, sum } from '../../shared/model/arithmetic.js';
import { Company } from '../../shared/model/company.js';
import type { Instance } from '../../shared/model/instance.js';
import { Random } from '../../shared/model/random.js';
import type { Schedule } from '../../shared/model/schedule.js';
import { shortfallsOf } from '../../shared/check/cover.js';
import { percentAbove, shown, shownChange } from './figures.js';
import { type Report, solvedApart } from './measure.js';
import { simulateQueue } from './queue-simulation.js';

const STAFFING = { serviceLevel: 80, withinSeconds: 20, handleSeconds: 180 };
const [AGENTS, WAGE, PERIOD_MINUTES, WEEKS_BACK, SIMULATIONS] = [320, 20, 30, 4, 20] as const;
export const CENTRE =
  `The centre has ${AGENTS} agents at a wage of ${WAGE}, and periods of ${PERIOD_MINUTES} minutes. A call is taken to last ` +
  `${STAFFING.handleSeconds} s, and the target is ${STAFFING.serviceLevel}% in ${STAFFING.withinSeconds} s. ` +
  `A simulated figure is the mean of ${SIMULATIONS} runs, and a forecast is the mean of the ${WEEKS_BACK} weeks before.`;
const [MINUTE, WEEK] = [60_000, 7 * 86_400_000];
const PERIODS = WEEK / MINUTE / PERIOD_MINUTES;

/** `calls` is by period, and NaN on a day that the record lacks. */
interface Week {
  monday: number;
  calls: number[];
}

/** The file has a header, and then a time and a number of calls in each row. */
function weeksIn(path: string): Week[] {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const entries = rows.map(([time, calls]) => ({ moment: Date.parse(`${time}Z`), calls: Number(calls) }));
  const aMonday = Date.parse('1970-01-05');
  return [...groupBy(entries, ({ moment }) => moment - ((moment - aMonday) % WEEK))].map(([monday, own]) => {
    const calls = indices(PERIODS).map(() => NaN);
    for (const entry of own) {
      const period = Math.floor((entry.moment - monday) / MINUTE / PERIOD_MINUTES);
      calls[period] = (calls[period] || 0) + entry.calls;
    }
    return { monday, calls };
  });
}

function centreFor({ monday, calls }: Week, forecastError?: number): Instance {
  const timeOf = (period: number): string =>
    new Date(monday + period * PERIOD_MINUTES * MINUTE).toISOString().slice(0, 16);
  const workload = calls.flatMap((volume, period) =>
    volume > 0 ? { from: timeOf(period), to: timeOf(period + 1), volume } : [],
  );
  return {
    version: 1,
    horizon: { start: timeOf(0), days: 7, periodMinutes: PERIOD_MINUTES },
    contracts: [
      {
        id: 'agent',
        shiftHours: { min: 4, max: 9 },
        breaks: [{ fromShiftHours: 6, minutes: 30 }],
        restHours: 11,
        hoursPerWeek: { max: 40 },
        daysPerWeek: { max: 5 },
      },
    ],
    jobs: [{ id: 'phones', workload, staffing: STAFFING, forecastError }],
    employees: indices(AGENTS).map((index) => ({ id: `a${index}`, contract: 'agent', jobs: ['phones'], wage: WAGE })),
  };
}

function scheduleFor(instance: Instance, folder: string, flags: string): Schedule {
  return JSON.parse(readFileSync(solvedApart(instance, folder, flags).path, 'utf8'));
}

export const WEEK_COLUMNS = [
  'Calls',
  'Cost',
  'Proven gap',
  'Service level, reported',
  'Simulated, if any leave',
  'If the free leave',
];

export function benchFirstWeek(path: string, seconds: number, folder: string, report: Report): void {
  const [week] = weeksIn(path);
  const instance = centreFor(week);
  const { cost, gapPercent, shifts, forecasts = [] } = scheduleFor(instance, folder, `--time-limit ${seconds}`);
  const company = new Company(instance);
  const people = [...shortfallsOf(company, company.placeShifts(shifts))[0]].map(
    (short, period) => company.demand[0][period] - short,
  );
  const centre = {
    ...STAFFING,
    volumes: week.calls.map((calls) => calls || 0),
    people,
    periodSeconds: 60 * PERIOD_MINUTES,
  };
  const levels = [false, true].map(
    (freeGoFirst) =>
      sum(indices(SIMULATIONS).map((seed) => simulateQueue({ ...centre, freeGoFirst }, new Random(seed)).level)) /
      SIMULATIONS,
  );
  report([
    shown(forecasts[0].volume),
    shown(cost.total),
    shown(gapPercent, '%'),
    shown(forecasts[0].serviceLevel, '%'),
    ...levels.map((level) => shown(100 * level, '%')),
  ]);
}

export const ERROR_COLUMNS = [
  'Plan',
  'Cost on the real calls',
  'Change',
  'Paid hours',
  'Hours short',
  'Hours in excess',
  'Service level',
  'Weeks cheaper',
];

/** Each week is planned from the mean of those before it. A day without a record was a holiday, and is not planned. */
export function benchError(
  path: string,
  terms: Record<'weeks' | 'error' | 'steps', number>,
  folder: string,
  report: Report,
): void {
  const all = weeksIn(path);
  const weeks = all.slice(WEEKS_BACK, WEEKS_BACK + terms.weeks);
  const outcomes = [undefined, terms.error].map((error) =>
    weeks.map((real, index) => {
      const calls = real.calls.map((came, period) => {
        const known = all.slice(index, index + WEEKS_BACK).flatMap((week) => week.calls[period] || []);
        return Number.isNaN(came) ? NaN : sum(known) / known.length;
      });
      const { shifts } = scheduleFor(centreFor({ ...real, calls }, error), folder, `--steps ${terms.steps}`);
      return check(centreFor(real), { shifts });
    }),
  );
  const costs = outcomes.map((own) => own.map(({ cost }) => cost.total));
  outcomes.forEach((own, plan) => {
    const queues = own.flatMap(({ forecasts = [] }) => forecasts);
    report([
      plan === 0 ? 'Certain' : `An error of ${terms.error}%`,
      shown(sum(costs[plan])),
      shownChange(percentAbove(sum(costs[plan]), sum(costs[0]))),
      ...(['paidHours', 'shortHours', 'excessHours'] as const).map((figure) =>
        shown(sum(own.map((verdict) => verdict[figure]))),
      ),
      shown(
        sum(queues.map(({ volume, serviceLevel = 0 }) => volume * serviceLevel)) /
          sum(queues.map(({ volume }) => volume)),
        '%',
      ),
      String(costs[plan].filter((cost, week) => cost < costs[1 - plan][week]).length),
    ]);
  });
}
