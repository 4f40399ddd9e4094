import { expect, test } from 'vitest';
import { totalsOf } from '../../../tools/bench/totals.js';

const run = (reference, total, more) => ({
  subject: { reference },
  trial: { result: { legal: true, cost: { total }, ...more } },
});

test('a run that is not legal is counted, and left out of both sums', () => {
  const runs = [run(100, 110), run(300, 300, { gapPercent: 0 }), run(500, 1, { legal: false })];
  expect(totalsOf(runs)).toEqual(['2 of 3', '1', '410', '400', '+2.50%', '+5.00%', '+10.00%']);
});

test('a sum is not set against references that some of its runs lack', () => {
  expect(totalsOf([run(100, 110), run(undefined, 300)])).toEqual(['2 of 2', '0', '410', '-', '-', '-', '-']);
});
