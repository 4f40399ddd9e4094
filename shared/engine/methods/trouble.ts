import type { Day, JobIndex } from '../../model/units.js';
import type { Search } from '../search/search.js';

/** A job and a day with a gap that might be closed, or any if there is none. */
export function drawTrouble({ state: { cover, grid, jobs }, random }: Search): { job: JobIndex; day: Day } {
  const cells = jobs.length * cover.width;
  let cell = random.below(cells);
  for (let left = cells; left > 0 && !cover.isAmiss(cell); left--) cell = cell + 1 === cells ? 0 : cell + 1;
  return { job: Math.floor(cell / cover.width), day: grid.dayOfPeriod[cell % cover.width] };
}
