import { expect, test } from 'vitest';
import { ratioRows } from '../../../tools/bench/ratios.js';

const points = (trace) => trace.map(([seconds, cost]) => ({ seconds, cost }));
const verdict = (total, legal = true) => ({ legal, cost: { total } });

/** It has 120 after 1 s, and 100 after 3 s of its 6. */
const ours = {
  contender: 'default',
  seconds: 6,
  result: {
    ...verdict(100),
    run: {
      trace: points([
        [1, 120],
        [3, 100],
      ]),
    },
  },
};
const ratios = (peer) =>
  ratioRows({ name: 'shop' }, [ours, { contender: 'cp-sat', seconds: 59, ...peer }])[0].slice(-2);

test.each([
  [
    'reaches the same cost',
    [
      [9, 150],
      [45, 100],
    ],
    verdict(100),
    ['15', '15'],
  ],
  ['ends at a higher cost', [[40, 130]], verdict(130), ['40', 'over 19']],
  [
    'ends at a lower cost',
    [
      [1.5, 100],
      [20, 90],
    ],
    verdict(90),
    ['under 3.4', '0.5'],
  ],
  [
    'overstates its last cost',
    [
      [9, 150],
      [30, 104],
    ],
    verdict(100),
    ['10', '10'],
  ],
  ['finds nothing', [], undefined, ['-', 'over 19']],
  ['finds nothing legal', [[2, 50]], verdict(50, false), ['-', 'over 19']],
])('the ratios of a peer that %s', (_, trace, result, expected) => {
  expect(ratios({ trace: points(trace), result })).toEqual(expected);
});

test('a peer that had no model gets no ratio', () => {
  expect(ratios({ refusal: 'no model for a cycle' })).toEqual(['-', '-']);
});

test('nor does one that does not say when it found its schedule', () => {
  expect(ratios({ result: verdict(100) })).toEqual(['-', '-']);
});
