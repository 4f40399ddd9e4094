import { expect, test } from 'vitest';
import { span, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

test.each([1, 2, 3])("one person's minimum that is out of reach does not end the search (seed %i)", async (seed) => {
  const days = ['mon', 'tue', 'wed', 'thu', 'fri'];
  const instance = tiny({
    rules: { shiftHours: { min: 4, max: 8 } },
    demand: days.map((day) => want(`${day} 09:00`, `${day} 17:00`)),
    people: [{ wage: 200, rules: { hoursPerWeek: { min: 40 } }, unavailable: [span('tue', '+mon')] }, { wage: 10 }],
  });
  expect(await solveHere(instance, { seed, steps: 100_000 })).toMatchObject({
    legal: false,
    shortHours: 0,
    cost: { total: 8 * 200 + 32 * 10 },
  });
});
