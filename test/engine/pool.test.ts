import { expect, test } from 'vitest';
import { suitsPooling } from '../../shared/engine/methods/pool.js';
import { indices } from '../../shared/model/arithmetic.js';
import { compile } from '../../shared/problem/compile.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

const terms = { overPower: 2, overCost: 1, mustCover: true, blockMinutes: { min: 60 } };
const company = (more) =>
  tiny({
    horizon: { days: 2, periodMinutes: 60 },
    rules: { shiftHours: { min: 6, max: 6 }, startWindows: ['09:00-09:00'], hoursTotal: { min: 6, max: 6 } },
    till: terms,
    demand: [want('mon 09:00', 'mon 15:00')],
    floor: { ...terms, demand: [want('tue 09:00', 'tue 15:00')] },
    people: indices(6).map(() => ({ wage: 0 })),
    ...more,
  });

test('jobs are pooled only where the same people do them on the same terms, and excess has a power', () => {
  const suits = (more) => suitsPooling(compile(validateInstance(company(more)).company));
  const linear = { ...terms, overPower: 1 };
  expect([
    suits({}),
    suits({ people: [{}, { jobs: ['till'] }] }),
    suits({ floor: { ...terms, overCost: 2 } }),
    suits({ till: linear, floor: linear }),
  ]).toEqual([true, false, false, false]);
});

test('the first round alone spreads four spare shifts over two jobs and two days', async () => {
  expect(await solveHere(company(), { rounds: 0 })).toMatchObject({ legal: true, cost: { total: 4 * 6 } });
});
