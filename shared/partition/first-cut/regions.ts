import TinyQueue from 'tinyqueue';
import { indices, sum } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import type { JobIndex } from '../../model/units.js';
import type { Ties } from '../ties.js';

/**
 * Splits the jobs into regions of about equal size. It walks from a random job, always on to the job that has the
 * largest share of its ties to those already taken, and starts a new region each time one is full.
 */
export function growRegions(ties: Ties, sizes: readonly number[], count: number, random: Random): Int32Array {
  const regionOf = new Int32Array(ties.size).fill(-1);
  const allTies = indices(ties.size).map((job) => sum(ties.of(job).values()));
  const tiesTaken = new Float64Array(ties.size);
  const frontier = new TinyQueue<{ job: JobIndex; pull: number }>([], (a, b) => b.pull - a.pull || a.job - b.job);
  const regionSize = Math.max(1, sum(sizes)) / count;
  let taken = 0;
  for (const seed of random.shuffle(indices(ties.size))) {
    frontier.push({ job: seed, pull: 0 });
    for (let next = frontier.pop(); next; next = frontier.pop()) {
      const { job } = next;
      if (regionOf[job] >= 0) continue;
      regionOf[job] = Math.min(count - 1, Math.floor((taken + sizes[job] / 2) / regionSize));
      taken += sizes[job];
      for (const [other, strength] of ties.of(job)) {
        if (regionOf[other] < 0) frontier.push({ job: other, pull: (tiesTaken[other] += strength) / allTies[other] });
      }
    }
  }
  return regionOf;
}
