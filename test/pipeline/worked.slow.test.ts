import { test } from 'vitest';
import { indices } from '../../shared/model/arithmetic.js';
import { expectWorkKept } from '../support/random-repair.js';

test.each(indices(6))('on random repairs, what was worked stays: set %i', async (set) => {
  for (const seed of indices(50)) await expectWorkKept(100 + 50 * set + seed);
});
