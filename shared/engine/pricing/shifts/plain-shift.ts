import { sum } from '../../../model/arithmetic.js';
import type { JobIndex, Period } from '../../../model/units.js';
import type { Problem, ShiftShape } from '../../../problem/problem.js';
import { BREAK, type Roster } from '../../../problem/roster.js';

/** A shift on one job, with its breaks laid evenly. Undefined where that is not legal for the job. */
export function plainShift(
  { jobs, grid }: Problem,
  shape: ShiftShape,
  job: JobIndex,
  start: Period,
  length: Period,
): Roster | undefined {
  const { minBlock, maxBlock, open } = jobs[job];
  const [breaks, day] = [shape.breaks[length], grid.dayOfPeriod[start]];
  const shift: Roster = [];
  for (let index = 0, from = start, work = length - sum(breaks); index <= breaks.length; index++) {
    const size = Math.round(work / (breaks.length + 1 - index));
    if (size < minBlock || size > maxBlock || open?.subarray(from, from + size).includes(0)) return undefined;
    shift.push(day, job, from, from + size);
    if (index < breaks.length) shift.push(day, BREAK, from + size, from + size + breaks[index]);
    [from, work] = [from + size + breaks[index], work - size];
  }
  return shift;
}
