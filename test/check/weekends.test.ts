import { expect, test } from 'vitest';
import { breaches, shift } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';
import { alike, ward } from '../support/wards.js';

const weekends = (per, more) => ward({ rules: { limits: [{ count: 'weekends', per, max: 1 }] }, ...more });
const on = (...dates) => dates.map((date) => shift(`2027-01-${date}T06:00`, ['ward', 8]));

test('one weekend in 14 days is every other weekend', () => {
  const instance = weekends(14, { horizon: { days: 28 } });
  expect(breaches(instance, on('09', 10, 23, 24))).toEqual([]);
  expect(breaches(instance, on(10, 16))[0]).toBe('limits 2027-01-16: 1 weekend too many in the 14 days up to this one');
});

test('a Sunday counts in the window of its Saturday, also where that is history or the end of a cycle', () => {
  const history = on('02');
  expect(breaches(weekends(8, { history }), on(10))).toHaveLength(1);
  expect(breaches(weekends(7, { history }), on('09'))).toEqual([]);
  const horizon = { start: '2027-01-03', days: 14, weekStart: 'sunday', cyclic: true };
  expect(breaches(weekends('horizon', { horizon }), on('03', 16))).toEqual([]);
  expect(breaches(weekends('horizon', { horizon }), on('03', '09'))).toHaveLength(1);
});

test('two people take turns', async () => {
  const places = [{ shift: 'early', days: ['saturday', 'sunday'], people: 1 }];
  const instance = weekends(14, { horizon: { days: 28 }, places, people: alike(2, { wage: 10 }) });
  expect(await solveHere(instance, { steps: 200_000 })).toMatchObject({ legal: true, cost: { total: 640 } });
});
