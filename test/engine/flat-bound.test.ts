/** What the bound knows of pay without pricing any shift. */
import { expect, test } from 'vitest';
import { employeeTerms } from '../../shared/engine/bound/employee-terms.js';
import { loosened } from '../../shared/engine/bound/relax.js';
import { Effort } from '../../shared/engine/effort.js';
import { indices, sum } from '../../shared/model/arithmetic.js';
import { survey } from '../../shared/pipeline/survey.js';
import { compile } from '../../shared/problem/compile.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { at, tiny, want } from '../support/instances.js';

const problemOf = (instance) => compile(validateInstance(instance).companies[0]);

function flatBoundOf(instance) {
  const { components, constant } = survey(problemOf(instance), []);
  return constant + sum(components.map(({ bound }) => bound));
}

const evening = {
  rules: { premiums: [{ hours: '20:00-06:00', multiplier: 1.5 }] },
  demand: [want('mon 18:00', 'mon 22:00')],
};

test('it counts the premiums that demand makes unavoidable', () => {
  expect(flatBoundOf(tiny({ ...evening, people: [{ wage: 20 }] }))).toBeCloseTo(4 * 20 + 2 * 10);
});

test.each([
  [24, 2 * 20 + 2 * 24],
  [40, 4 * 20 + 2 * 10],
])('somebody without the premium, at a wage of %i, lowers it only as far as they are cheaper', (wage, bound) => {
  const instance = tiny({ ...evening, people: [{ wage: 20 }, { wage, contract: 'agency' }] });
  instance.contracts.push({ id: 'agency', shiftHours: { min: 1, max: 12 } });
  expect(flatBoundOf(instance)).toBeCloseTo(bound);
});

test('a premium that costs more than the gap counts only up to the gap', () => {
  expect(flatBoundOf(tiny({ ...evening, till: { underCost: 25 }, people: [{ wage: 20 }] }))).toBeCloseTo(
    2 * 20 + 2 * 25,
  );
});

test('a paid break is no cover', () => {
  const rules = { shiftHours: { min: 8, max: 8 }, breaks: [{ fromShiftHours: 6, minutes: 30, paid: true }] };
  const demand = [want('mon 09:00', 'mon 13:00'), want('mon 13:30', 'mon 17:00')];
  expect(flatBoundOf(tiny({ rules, demand, people: [{ wage: 20 }] }))).toBeCloseTo(8 * 20);
});

test("a standby's low pay holds for its own job alone", () => {
  const instance = tiny({
    namedShifts: [
      { id: 'day', hours: '09:00-17:00' },
      { id: 'call', hours: '05:00-21:00', standby: true, paidHours: 2 },
    ],
    rules: { shiftHours: undefined, shifts: ['day', 'call'] },
    demand: [want('mon 09:00', 'mon 17:00')],
    floor: { shiftDemand: [{ shift: 'call', date: '2027-01-06', people: 1 }] },
    people: [{ wage: 20 }],
  });
  expect(flatBoundOf(instance)).toBeCloseTo(8 * 20 + 2 * 20);
});

test('somebody whose shifts are too many to price keeps their premiums and the most of their hours', () => {
  const instance = tiny({
    ...evening,
    horizon: { periodMinutes: 15 },
    rules: { ...evening.rules, shiftsPerDay: 2, hoursPerWeek: { max: 3 } },
    people: [{ wage: 20 }],
  });
  const problem = loosened(problemOf(instance));
  expect(problem.shapes[0].isCapped).toBe(true);
  // Each wanted hour earns 100. The best three are the two at a wage of 20 and one at 30.
  const work = problem.jobs.map(({ demand }) => Float32Array.from(indices(demand.length), (at) => 25 * demand[at]));
  const least = employeeTerms(problem, { work, rows: [], links: [] }, new Effort({ steps: 1e12 }));
  expect(least).toBeCloseTo(-(2 * 80 + 70), 3);
});

test.each([
  ['three hires', 1000, 3 * 50],
  ['two hires, and a task that is cheaper left undone', 30, 2 * 50 + 30],
])('three tasks at one moment need %s, however short they are', (_, cost, bound) => {
  const task = (id, start, own = 1000) => ({
    id,
    minutes: 60,
    earliestStart: at(start),
    latestStart: at(start),
    cost: own,
  });
  const instance = tiny({
    horizon: { days: 1 },
    people: [],
    hires: [{ id: 'new', contract: 'c', jobs: ['till'], fixedCost: 50, most: 5 }],
    tasks: [task('a', 'mon 09:00'), task('b', 'mon 09:00'), task('c', 'mon 09:30', cost), task('d', 'mon 10:00')],
  });
  expect(flatBoundOf(instance)).toBe(bound);
});
