/** A comparison is fair only if the peers' model states the same problem. CP-SAT is tried too, where it is installed. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../tools/bench/peer/company.js';
import { orToolsVersion, PEERS } from '../../../tools/bench/peer/solvers.js';
import { examineOnClocks } from '../../../shared/check/by-clock.js';
import { validateInstance } from '../../../shared/validate/instance.js';
import { tiny, want } from '../../support/instances.js';
import { solveHere } from '../../support/solve-here.js';

const ward = {
  version: 1,
  horizon: { start: '2027-03-01', days: 7, periodMinutes: 60 },
  namedShifts: [
    { id: 'day', hours: '08:00-16:00' },
    { id: 'night', hours: '22:00-06:00' },
  ],
  contracts: [
    {
      id: 'nurse',
      shifts: ['day', 'night'],
      restHours: 11,
      weeklyRestHours: 60,
      wholeWeekends: true,
      consecutiveDays: { min: 2, max: 4 },
      soft: [{ rule: 'consecutiveDays', price: 70 }],
      runs: [{ shift: 'night', max: 2, daysOffAfter: 2 }],
      limits: [{ count: 'weekends', per: 'horizon', max: 0, price: 90 }],
    },
  ],
  jobs: [{ id: 'ward', shiftDemand: ['day', 'night'].map((shift) => ({ shift, people: 1 })) }],
  employees: ['a', 'b', 'c'].map((id, place) => ({
    id,
    contract: 'nurse',
    jobs: ['ward'],
    wage: 20 + place,
    skills: place > 0 ? ['senior'] : [],
    requests: [{ to: 'off', days: ['tuesday'], weight: 35 }],
  })),
  presence: [{ jobs: ['ward'], skills: ['senior'], min: 1 }],
};

const shop = tiny({
  horizon: { days: 1, periodMinutes: 60 },
  rules: {
    shiftHours: { min: 4, max: 8 },
    breaks: [{ fromShiftHours: 6, minutes: 60 }],
    stretchHours: { min: 2, max: 4 },
  },
  jobs: [
    { id: 'till', blockMinutes: { min: 120 }, demand: [want('mon 08:00', 'mon 13:00')] },
    { id: 'floor', overPower: 2, demand: [want('mon 12:00', 'mon 19:00')] },
  ],
  people: [20, 25].map((wage) => ({ wage, jobs: ['till', 'floor'] })),
});

/** Two clocks, a loan with its travel, availability by site, two hard budgets and a priced one. */
const stores = JSON.parse(readFileSync('instances/three-stores.json', 'utf8'));
const withBudgets = (budgets) => ({
  ...stores,
  sites: stores.sites.map((site) => ({ ...site, budgets: budgets[site.id] ?? [] })),
});

/** Each budget binds. York's has Ada's loan in it, and Leeds's the premium. */
const thrifty = {
  ...withBudgets({
    leeds: [{ wages: 333.33, per: 'horizon' }],
    york: [{ wages: 250.5, per: 'week', price: 0.7 }],
    cologne: [{ hours: 17.5, per: 'week' }],
  }),
  contracts: [{ ...stores.contracts[0], premiums: [{ hours: '15:00-17:00', multiplier: 1.15 }] }],
};

/** The first week ends after one day, so each of two weeks has a budget. */
const overSunday = tiny({
  horizon: { start: '2027-01-03', days: 2, periodMinutes: 60 },
  rules: { shiftHours: { min: 4, max: 8 } },
  sites: [{ id: 'hull', budgets: [{ hours: 6, per: 'week' }] }],
  jobs: [
    {
      id: 'till',
      site: 'hull',
      demand: ['03', '04'].map((day) => ({ from: `2027-01-${day}T09:00`, to: `2027-01-${day}T17:00`, people: 1 })),
    },
  ],
  people: [{ site: 'hull', jobs: ['till'], wage: 20 }],
});

/** The two halves of the day round to the same people, and differ in their expected costs. */
const desk = (people, means, forecastError) =>
  tiny({
    horizon: { days: 1, periodMinutes: 60 },
    rules: { shiftHours: { min: 8, max: 8 }, startWindows: ['09:00-09:00'] },
    jobs: [
      {
        id: 'till',
        forecastError,
        demand: [want('mon 09:00', 'mon 13:00', means[0]), want('mon 13:00', 'mon 17:00', means[1])],
      },
    ],
    people: Array.from({ length: people }, (_, place) => ({ id: `p${place}`, wage: 10 + place / 4, jobs: ['till'] })),
  });

const CASES = [
  ['a ward', 'shifts', ward],
  ['a shop', 'periods', shop],
  ['three stores', 'shifts', stores],
  ['stores whose budgets bind', 'shifts', thrifty],
  ['a budget for each week', 'shifts', overSunday],
  ['an uncertain forecast', 'shifts', desk(6, [3.1, 3.3], 20)],
  ['an uncertain forecast, by periods', 'periods', desk(4, [2.1, 2.3], 20)],
  ['a wide forecast that is far short of people', 'shifts', desk(20, [40, 41], 30)],
];

describe.each(['compact', 'cp-sat'])('%s', (peer) => {
  test.skipIf(peer === 'cp-sat' && !orToolsVersion()).each(CASES)(
    "the optimum of %s is legal, has the checker's cost, and is as good as the product's",
    async (_, form, instance) => {
      const { companies } = validateInstance(instance);
      const { refusal, model, shiftsIn } = modelOf(companies, form);
      expect(refusal).toBeUndefined();
      const { values } = await PEERS[peer].solve(model, { seconds: 60, workers: 8, seed: 1 });
      const { legal, cost } = examineOnClocks(companies, shiftsIn(values)).verdict;

      expect(legal).toBe(true);
      expect(model.data().colCost.reduce((total, one, at) => total + one * values[at], 0)).toBeCloseTo(cost.total, 3);
      expect(cost.total).toBeLessThan((await solveHere(instance, { steps: 300_000 })).cost.total + 0.001);
    },
  );
});

const [ada, ...others] = stores.employees;

test.each([
  ['company limits', 'shifts', { ...ward, wageBudget: 1000 }],
  ['company limits', 'shifts', { ...stores, headCounts: [{ contract: 'hourly', max: 3 }] }],
  [
    'terms that change',
    'shifts',
    { ...stores, employees: [{ ...ada, revisions: [{ from: '2027-03-02', wage: 17 }] }, ...others] },
  ],
  ['loans or budgets', 'periods', stores],
])('a company with %s gets no model of %s', (rule, form, instance) => {
  expect(modelOf(validateInstance(instance).companies, form).refusal).toContain(rule);
});

test('a rule that the model lacks is refused on a later clock too', () => {
  const jobs = stores.jobs.map((job) => (job.site === 'cologne' ? { ...job, underPower: 0.5 } : job));
  expect(modelOf(validateInstance({ ...stores, jobs }).companies, 'shifts').refusal).toContain('concave');
});
