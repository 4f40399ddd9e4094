import { expect, test } from 'vitest';
import { dateAfter, everydayCompany } from '../support/everyday-company.js';
import { judge } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

const HORIZONS = 12;

test.each([7, 10, 30].flatMap((days) => [1, 2, 3].map((seed) => [days, seed])))(
  'twelve horizons of %i days, each from the last, are legal, and are so as one (seed %i)',
  async (days, seed) => {
    // They pass a change of the clocks, and with the second seed they begin in mid-week.
    const first = dateAfter('2027-02-01', seed === 2 ? 3 : 0);
    const shifts = [];
    let published;
    for (let turn = 0; turn < HORIZONS; turn++) {
      published = await solveHere(everydayCompany(seed, dateAfter(first, turn * days), days), {
        published,
        steps: 20_000 * days,
      });
      expect([published.brokenRules, published.lapses], `horizon ${turn}`).toEqual([[], undefined]);
      shifts.push(...published.shifts);
    }
    expect(judge(everydayCompany(seed, first, HORIZONS * days), shifts).brokenRules).toEqual([]);
  },
);
