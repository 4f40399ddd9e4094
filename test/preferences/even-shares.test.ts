import { expect, test } from 'vitest';
import { shift, span } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';
import { alike, ward } from '../support/wards.js';

const shiftsOfEach = ({ shifts }) => ['a', 'b'].map((id) => shifts.filter(({ employee }) => employee === id).length);

test("whoever worked all of last month's Saturdays gets none of this month's", async () => {
  const instance = ward({
    horizon: { days: 28 },
    places: [{ shift: 'early', days: ['saturday'], people: 1 }],
    people: alike(2, { wage: 10 }),
    history: ['2026-12-12', '2026-12-19', '2026-12-26', '2027-01-02'].map((date) =>
      shift(`${date}T06:00`, ['ward', 8]),
    ),
    fairness: { evenShares: ['weekends'] },
  });
  expect(shiftsOfEach(await solveHere(instance, { steps: 200_000 }))).toEqual([0, 4]);
});

test.each([40, undefined])(
  'whoever is on leave for half the time gets half as many nights (credit %s)',
  async (creditedHours) => {
    const instance = ward({
      horizon: { days: 12 },
      places: ['night'],
      people: [{ wage: 10 }, { wage: 10, unavailable: [span('mon', 'sun', { creditedHours })] }],
      fairness: { evenShares: ['nights'] },
    });
    expect(shiftsOfEach(await solveHere(instance, { steps: 200_000 }))).toEqual([8, 4]);
  },
);
