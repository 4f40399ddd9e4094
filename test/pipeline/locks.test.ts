import { expect, test } from 'vitest';
import { shift, span, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

const shop = tiny({
  rules: { shiftHours: { min: 4, max: 8 }, restHours: 11 },
  demand: [want('mon 09:00', 'mon 17:00'), want('tue 09:00', 'tue 17:00')],
  people: [{ wage: 20 }, { wage: 10 }],
});
const locked = (...args) => ({ ...shift(...args), locked: true });
const startingFrom = (shifts, options) => solveHere(shop, { start: { shifts }, ...options });
const summary = ({ shifts }) => shifts.map(({ employee, start, locked }) => [employee, start.slice(8, 10), locked]);

test('a locked shift stays, and stays locked, while the rest is planned again', async () => {
  const schedule = await startingFrom([locked('mon 09:00', 8), shift('tue 09:00', 8)]);
  expect(summary(schedule)).toEqual([
    ['a', '04', true],
    ['b', '05', undefined],
  ]);
  expect(schedule).toMatchObject({ legal: true, cost: { total: 240 } });
  expect(schedule.bound).toBeUndefined();
});

test('a lock lets a shift off no rule', async () => {
  const schedule = await startingFrom([locked('mon 09:00', 2)]);
  expect(schedule.brokenRules).toMatchObject([{ employee: 'a', rule: 'shiftHours' }]);
});

test('locks that contradict each other are refused by name', () =>
  expect(startingFrom([locked('mon 15:00', 8), locked('tue 06:00', 8)])).rejects.toThrow(
    /the locked shift of "a" at 2027-01-05T06:00: .*restHours.*Change a locked shift/,
  ));

test('against a published schedule, a lock is kept and counts as a change', async () => {
  const published = await solveHere(shop);
  const schedule = await startingFrom([locked('mon 09:00', 8), published.shifts[1]], { published });
  expect(summary(schedule)).toEqual([
    ['a', '04', true],
    ['b', '05', undefined],
  ]);
  expect(schedule.changes).toMatchObject([
    { employee: 'a', kind: 'reassigned', reason: 'The planner locked it.' },
    { employee: 'b' },
  ]);
});

test.each([1, 2])('a published lock lasts, and lapses only with its shift, in %i shards', async (shards) => {
  const published = await startingFrom([locked('mon 09:00', 6)]);
  const longer = { ...shop, jobs: [{ id: 'till', demand: [want('mon 09:00', 'mon 17:00')] }, shop.jobs[1]] };
  const alone = { ...published, imbalance: [], shifts: [published.shifts[0]] };
  const options = { published: alone, shards, steps: 5000 };
  expect((await solveHere(longer, options)).shifts[0]).toEqual(published.shifts[0]);
  const sick = {
    ...longer,
    employees: shop.employees.with(0, { ...shop.employees[0], unavailable: [span('mon', 'tue')] }),
  };
  expect(summary(await solveHere(sick, options))).toEqual([['b', '04', undefined]]);
});
