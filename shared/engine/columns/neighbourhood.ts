import type { EmployeeIndex, JobIndex } from '../../model/units.js';
import type { PlanningWindow } from '../pricing/subproblem.js';
import type { Search } from '../search/search.js';

/** People who know a job, and people who could take over the work of those already chosen. */
export function drawNeighbourhood(
  { state, shifts, random }: Search,
  job: JobIndex,
  [from, to]: PlanningWindow,
  size: number,
): EmployeeIndex[] {
  const neighbourhood = new Set<EmployeeIndex>();
  const jobs = [job];
  for (let tries = 0; neighbourhood.size < size && tries < 20 * size; tries++) {
    const employee = random.pick(state.qualified[random.coin() ? job : random.pick(jobs)]);
    if (employee === undefined || neighbourhood.has(employee) || state.unmet[employee] > 0) continue;
    neighbourhood.add(employee);
    for (let day = from; day < to; day++) {
      const slot = shifts.slot(employee, day);
      for (let block = 0; block < shifts.blocks(slot); block++) jobs.push(shifts.workNear(slot, block));
    }
  }
  return [...neighbourhood];
}
