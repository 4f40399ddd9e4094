/** The jobs, contracts and people of a shop or a restaurant. */
import { clamp } from '../../model/arithmetic.js';
import type { Rules } from '../../model/fields/rules.js';
import type { Contract, Job } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import { numbered } from '../staff.js';
import { addContract, addJob, type Draft, memberOf, type Unit } from './draft.js';
import { clockWindowOf, FreeTimes, type Role, STRETCH_HOURS, SUNDAY_HOURS, usualHours } from './free-times.js';

const SHOP_JOBS = ['floor', 'till', 'stock', 'bakery', 'counter', 'returns', 'garden', 'online'];
const RESTAURANT_JOBS = ['service', 'kitchen', 'bar', 'dishes', 'door'];
const PEOPLE_TO_A_JOB = 6;

const FULL_WEEK = { hoursPerWeek: { min: 35, max: 45 }, daysPerWeek: { max: 5 } };
const TWICE_A_DAY = { hoursPerWeek: { min: 28, max: 45 }, daysPerWeek: { max: 5 } };

const ROLES = {
  'full-time': { days: [5, 5], hours: [7, 8.5], rules: { shiftHours: { min: 6, max: 9.5 }, ...FULL_WEEK } },
  'part-time': {
    days: [3, 4],
    hours: [4, 7],
    rules: { shiftHours: { min: 4, max: 8 }, hoursPerWeek: { min: 12, max: 30 }, daysPerWeek: { max: 4 } },
  },
  casual: {
    days: [2, 3],
    hours: [3, 5.5],
    rules: { shiftHours: { min: 3, max: 5.5 }, hoursPerWeek: { max: 18 }, daysPerWeek: { max: 3 } },
  },
  'two-shifts': {
    days: [4, 5],
    hours: [7, 8.5],
    rules: { shiftHours: { min: 3, max: 5.5 }, shiftsPerDay: 2, ...TWICE_A_DAY },
  },
  'split-shifts': {
    days: [4, 5],
    hours: [7, 8.5],
    rules: { shiftHours: { min: 4, max: 9 }, splitGapHours: { min: 1, max: 6 }, ...TWICE_A_DAY },
  },
} satisfies Record<string, Role>;

export function staffShop(draft: Draft, unit: Unit, random: Random): void {
  const names = unit.kind === 'shops' ? SHOP_JOBS : RESTAURANT_JOBS;
  const count = clamp(Math.round(unit.size / PEOPLE_TO_A_JOB), 2, names.length);
  const jobs = names.slice(0, count).map((name) => addShopJob(draft, unit, name).id);
  const popularity = jobs.map((_, index) => 1 / (2 + index));
  const crossTraining = 0.2 + 0.5 * random.fraction();

  const twice = (['two-shifts', 'split-shifts'] as const).filter((name) => unit.features.has(name));
  const roles = (['full-time', 'part-time', 'casual', ...twice] as const).map((name) => ({
    role: ROLES[name],
    contract: addShopContract(draft, unit, name, ROLES[name]),
    isCasual: name === 'casual',
  }));
  const shares = roles.map(({ isCasual }) => (isCasual ? 0.1 : 0.4) + random.fraction() / 2);
  const times = new FreeTimes(draft, unit, random);
  unit.staff = numbered(unit.id, unit.size).map((id, index) => {
    const { role, contract, isCasual } = roles[index] ?? roles[random.weighted(shares)];
    const main = jobs[index] ?? jobs[random.weighted(popularity)];
    const known = [main, ...jobs.filter((job) => job !== main && random.fraction() < crossTraining)];
    return memberOf(unit, id, { contract, jobs: known, isCasual }, times.roster(role, contract, known));
  });
}

export const addShopJob = (draft: Draft, unit: Unit, name: string): Job =>
  addJob(draft, unit, name, unit.features.has('shift-forms') ? { blockMinutes: { min: 60 } } : {});

export function addShopContract(draft: Draft, unit: Unit, name: string, { days, hours, rules }: Role): Contract {
  const { features } = unit;
  const hasBreaks = features.has('breaks') && hours[1] >= 6 && !rules.shiftsPerDay;
  return addContract(draft, unit, name, {
    ...rules,
    restHours: 11,
    ...(hasBreaks && { breaks: [{ fromShiftHours: 6, minutes: 30 }], stretchHours: STRETCH_HOURS }),
    ...(features.has('shift-forms') && formOfShifts(unit, hasBreaks)),
    ...(features.has('overtime') && {
      overtime: { afterHoursPerDay: hours[1], afterHoursPerWeek: days[1] * hours[1], multiplier: 1.5 },
    }),
  });
}

function formOfShifts(unit: Unit, hasBreaks: boolean): Rules {
  const { from, to } = usualHours(unit);
  return {
    startWindows: [clockWindowOf({ from: Math.min(from, SUNDAY_HOURS.from), to: to - 60 })],
    forbiddenStarts: [clockWindowOf({ from: to - 150, to })],
    forbiddenEnds: ['00:00-06:00'],
    jobsPerShift: 2,
    ...(hasBreaks && { breakWindow: STRETCH_HOURS }),
  };
}
