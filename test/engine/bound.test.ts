import fc from 'fast-check';
import { expect, test } from 'vitest';
import { employeeTerms } from '../../shared/engine/bound/employee-terms.js';

import { costGrain, roundBound } from '../../shared/engine/bound/grain.js';
import { coverTerm, lagrangian } from '../../shared/engine/bound/lagrangian.js';

import { Effort } from '../../shared/engine/effort.js';
import { gapCost } from '../../shared/problem/cover-row.js';
import { generateCompany } from '../../shared/generate/company.js';
import { indices } from '../../shared/model/arithmetic.js';
import { Company } from '../../shared/model/company.js';
import { Random } from '../../shared/model/random.js';
import { cut } from '../../shared/pipeline/cut.js';
import { WRONG_BOUND } from '../../shared/pipeline/ending/conclude.js';
import { finish } from '../../shared/pipeline/ending/whole.js';
import { merge } from '../../shared/pipeline/merge.js';
import { boundWork, mergeBound, mergeMultipliers, multiplierWork } from '../../shared/pipeline/phases/bound-work.js';
import { survey } from '../../shared/pipeline/survey.js';
import { prepare } from '../../shared/pipeline/prepare.js';
import { solve } from '../../shared/pipeline/solve.js';
import { MemoryStore } from '../../shared/pipeline/store.js';
import { engineHere } from '../../shared/pipeline/tasks.js';
import { runWorkItem } from '../../shared/pipeline/work-item.js';
import { compile } from '../../shared/problem/compile.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { at, judge, shift, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

const unlimited = () => new Effort({ steps: Number.MAX_SAFE_INTEGER });
const boundAt = (problem, multipliers) =>
  lagrangian(problem, multipliers, employeeTerms(problem, multipliers, unlimited()));

test("a period's term is the least over every number of people", () => {
  const curve = fc.record({
    underCost: fc.nat(30),
    overCost: fc.nat(9),
    underPower: fc.constantFrom(0.5, 1, 1.5, 2),
    overPower: fc.constantFrom(0.5, 1, 2, 3),
  });
  const property = fc.property(
    fc.record({ curve, required: fc.boolean() }),
    fc.integer({ min: -3, max: 9 }),
    fc.integer({ min: 9, max: 20 }),
    fc.integer({ min: -90, max: 90 }),
    (job, demand, qualified, value) => {
      const people = indices(qualified + 1).filter((count) => !job.required || count >= demand);
      expect(coverTerm(job, demand, qualified, value)).toBeCloseTo(
        Math.min(...people.map((count) => gapCost(job, count - demand, 0) + value * count)),
        8,
      );
    },
  );
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

test('a bound is rounded up to the next cost that there can be, and no further', () => {
  const grainOf = (more) =>
    costGrain(compile(validateInstance(tiny({ people: [{ wage: 21.5 }], ...more })).companies[0]));
  expect([grainOf({}), grainOf({ switchCost: 0.1 }), grainOf({ till: { overPower: 1.5 } })]).toEqual([0.25, 0.05, 0]);
  expect([10.01, 10.25, 10.25 + 1e-9, -4].map((bound) => roundBound(bound, 0.25))).toEqual([10.25, 10.25, 10.25, 0]);
});

test('shifts longer than the search looks are allowed for', async () => {
  const instance = tiny({
    horizon: { days: 2, periodMinutes: 60 },
    rules: { shiftHours: { min: 1 }, restHours: 30 },
    demand: [want('mon', 'wed')],
    people: [{ wage: 1 }],
  });
  expect(judge(instance, [shift('mon', 48)])).toMatchObject({ legal: true, cost: { total: 48 } });
  expect((await solveHere(instance, { steps: 500_000 })).bound).toBe(48);
});

test('pricing proves what the flat bound cannot, and the run stops there', async () => {
  // Two hours are wanted and a shift lasts six: 6 x 20 in wages and 4 x 10 in excess, each day.
  const demand = ['mon', 'tue'].map((day) => want(`${day} 10:00`, `${day} 12:00`));
  const instance = tiny({
    horizon: { days: 2 },
    rules: { shiftHours: { min: 6, max: 8 } },
    demand,
    people: [{ wage: 20 }, { wage: 25 }],
  });
  expect(await solveHere(instance, { steps: 10_000, rounds: 0 })).toMatchObject({
    cost: { total: 320 },
    bound: 80,
    gapPercent: 75,
  });
  const schedule = await solveHere(instance, { steps: 1e10 });
  expect(schedule).toMatchObject({
    cost: { total: 320 },
    bound: 320,
    gapPercent: 0,
    warnings: [],
    run: { repeatable: true },
  });
  expect(schedule.run.steps).toBeLessThan(1e7);
});

test.each([
  ['free', { shiftHours: { min: 4, max: 4 }, startWindows: ['09:00-09:00'] }],
  ['named, with one job', { shiftHours: undefined, shifts: ['morning'], jobsPerShift: 1 }],
])('the bound charges each task for the work that it displaces, where shifts are %s', async (_, rules) => {
  // One shift at 40, and a shortfall of 100 for each hour on the two tasks that pay. The third stays undone, at 30.
  const task = (id, from, to, cost) => ({ id, minutes: 60, earliestStart: at(from), latestStart: at(to), cost });
  const instance = tiny({
    horizon: { days: 1 },
    namedShifts: [{ id: 'morning', hours: '09:00-13:00' }],
    rules,
    demand: [want('mon 09:00', 'mon 13:00')],
    people: [{ wage: 10, jobs: ['till'] }],
    tasks: [
      task('count', 'mon 09:00', 'mon 09:30', 500),
      task('order', 'mon 11:00', 'mon 11:30', 500),
      task('dust', 'mon 12:00', 'mon 12:00', 30),
    ],
  });
  const { cost, bound } = await solveHere(instance, { steps: 3e6 });
  expect([cost.total, bound]).toEqual([270, 270]);
});

test('the multipliers climb to the price of a shortfall where only the breaks are left open', async () => {
  const days = ['mon', 'tue', 'wed', 'thu', 'fri'];
  const instance = tiny({
    horizon: { periodMinutes: 15 },
    rules: {
      shiftHours: { min: 8.5, max: 8.5 },
      breaks: [
        { fromShiftHours: 4, minutes: 15, paid: true },
        { fromShiftHours: 6, minutes: 30 },
      ],
    },
    demand: days.map((day) => want(`${day} 09:00`, `${day} 17:30`)),
    people: [{ wage: 20, jobs: ['till'] }],
  });
  const { cost, bound } = await solveHere(instance, { steps: 2e7 });
  expect([cost.total, bound]).toEqual([5 * (8 * 20 + 75), 5 * (8 * 20 + 75)]);
});

test('a run stops under the gap that it is given', async () => {
  const { instance, planted } = generateCompany({ employees: 20, planted: true });
  const { bound, gapPercent, run } = await solveHere(instance, { steps: 1e10, gap: 20 });
  expect(bound).toBe(planted.cost);
  expect(gapPercent).toBeLessThanOrEqual(20);
  expect(run.rounds).toBe(0);
});

test('work items own each job once and price everybody once, and a missing one gives no bound', async () => {
  const { problem } = survey(compile(new Company(generateCompany({ employees: 600, days: 1 }).instance)), []);
  const finish = (assignments, steps) =>
    Promise.all(
      assignments.map(async ({ work, map }) => ({
        map,
        result: runWorkItem({ ...work, seeds: [1], allowance: { steps } }),
      })),
    );
  const seeking = multiplierWork(
    problem,
    problem.employees.map(() => []),
    new Random(1),
  );
  expect(seeking).toHaveLength(2);
  expect(seeking.flatMap(({ map }) => map.owned.work.filter((job) => job >= 0)).sort((a, b) => a - b)).toEqual(
    indices(problem.jobs.length),
  );

  const values = mergeMultipliers(problem, await finish(seeking, 2e6));
  const priced = await finish(boundWork(problem, values), 1e12);
  expect(priced.length).toBeGreaterThan(2);
  expect(mergeBound(problem, values, priced)).toBeCloseTo(boundAt(problem, values), 2);
  expect(mergeBound(problem, values, priced)).toBeGreaterThan(0);
  expect(mergeBound(problem, values, priced.slice(1))).toBe(-Infinity);
});

test('a bound above the cost of a legal schedule is withheld, with a warning', async () => {
  const input = validateInstance(tiny({ demand: [want('mon 09:00', 'mon 12:00')], people: [{ wage: 10 }] }));
  const store = new MemoryStore();
  let run = await prepare(store, input, { steps: 20_000 }, { startedAt: Date.now(), workers: 1 });
  for (run.proof.bound = 1e6; !run.isDone; run = await merge(store, run)) {
    run = await cut(store, run);
    for (let part = 0; part < run.cut.parts; part++) await solve(store, { round: run.round, part }, engineHere);
  }
  const schedule = await finish(store, run, input);
  expect(schedule).toMatchObject({ legal: true, cost: { total: 30 }, warnings: [WRONG_BOUND] });
  expect([schedule.bound, schedule.gapPercent]).toEqual([undefined, undefined]);
});
