/** Solves a few people's shifts on a few days by column generation, with everything else held as it is. */
import { largest } from '../../model/arithmetic.js';
import type { EmployeeIndex, JobIndex } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import { joined } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { opened } from '../pricing/opened.js';
import type { PlanningWindow } from '../pricing/subproblem.js';
import { coverOf } from '../score/covered-work.js';
import { withoutCover } from '../score/gap-cost.js';
import { compareScores, scoreRosters } from '../score/score.js';
import type { Search } from '../search/search.js';
import type { SearchState } from '../search/search-state.js';
import { generateColumns } from './column-generation.js';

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

/** The neighbourhood must miss no minimum. Their rosters change only for ones that a fresh score finds no worse. */
export async function solveNeighbourhood(
  state: SearchState,
  neighbourhood: readonly EmployeeIndex[],
  window: PlanningWindow,
  penalty: number,
  effort: Effort,
): Promise<void> {
  if (neighbourhood.length === 0) return;
  const { problem } = state;
  const rosters = state.rosters();
  const open = neighbourhood.map((employee) => opened(problem, problem.employees[employee], rosters[employee], window));
  const free = open.map((one) => one.free);
  const employees = open.map(({ employee }) => employee);
  const [all, own] = [coverOf(problem, rosters), coverOf(problem, free, employees)];
  const known = new Set(neighbourhood.flatMap((employee) => problem.employees[employee].jobs));
  const first = problem.grid.dayStarts[window[0]];
  const end = problem.grid.dayStarts[window[1]] + largest(problem.shapes.map((shape) => shape.maxLength));

  const jobs = problem.jobs.map((job, index) => {
    if (!known.has(index)) return { ...job, demand: new Int32Array(job.demand.length) };
    const rest = withoutCover(job, (period) => all[index][period] - own[index][period]);
    return { ...rest, demand: rest.demand.map((people, period) => (period >= first && period < end ? people : 0)) };
  });
  const part: Problem = { ...problem, jobs, employees, tasks: [], limits: [] };
  effort.spend(Math.ceil((jobs.length * problem.grid.periods) / 10));

  let [best, bestScore] = [free, scoreRosters(part, free)];
  for (const candidate of await generateColumns({ problem: part, rosters: free, window, penalty }, effort)) {
    const score = scoreRosters(part, candidate);
    if (compareScores(score, bestScore) <= 0) [best, bestScore] = [candidate, score];
  }
  if (best === free) return;
  state.tryRosters(
    neighbourhood,
    best.map((shifts, index) => joined(open[index].kept, shifts)),
  );
}
