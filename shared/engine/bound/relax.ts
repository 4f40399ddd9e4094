import { largest, sum } from '../../model/arithmetic.js';
import { CHANGE_KINDS } from '../../model/replanning/changes.js';
import { UNLIMITED } from '../../model/units.js';
import type { ChangeTerms, Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import { taskAsJob } from '../../problem/task-jobs.js';
import type { WorkValues } from '../score/prices.js';
import { hasTeamwork } from '../score/teamwork.js';

/**
 * A problem that pricing can hold, whose least cost is no higher than the true one's.
 *
 * Changes are free where they are allowed, since their prices are no part of the cost. Jobs may always change. Limits
 * on the whole company are dropped, as are pairs and presence. All tasks become one last job, which whoever may do any task may work whenever
 * one could be under way; the tasks then buy their time at that job's values.
 */
export function relaxed(problem: Problem): Problem {
  const { changes, tasks, jobs, grid } = problem;
  if (!changes && tasks.length === 0 && problem.limits.length === 0 && !hasTeamwork(problem)) return problem;
  const free = (prices: ChangeTerms['prices']): ChangeTerms['prices'] =>
    Object.fromEntries(
      CHANGE_KINDS.map((kind) => [kind, kind === 'jobs' || prices[kind] < Infinity ? 0 : Infinity]),
    ) as ChangeTerms['prices'];
  const open = new Uint8Array(grid.latestEnd);
  for (const { earliest, latest, length } of tasks) if (earliest <= latest) open.fill(1, earliest, latest + length);
  const shortest = tasks.reduce((least, { length }) => Math.min(least, length), UNLIMITED);
  const anyTask = tasks.slice(0, 1).map((task) => ({
    ...taskAsJob(task, grid, new Int32Array(grid.periods)),
    open,
    minBlock: shortest,
    maxBlock: UNLIMITED,
  }));
  return {
    ...problem,
    jobs: [...jobs, ...anyTask],
    employees: problem.employees.map((employee) => ({
      ...employee,
      ...(employee.tasks && {
        jobs: [...employee.jobs, jobs.length],
        jobCosts: employee.jobCosts && [...employee.jobCosts, 0],
        jobWages: undefined,
      }),
      tasks: undefined,
      limits: undefined,
      rows: undefined,
      teams: undefined,
    })),
    tasks: [],
    limits: [],
    rows: [],
    teams: [],
    changes: changes && {
      ...changes,
      prices: free(changes.prices),
      pricesUnderDuress: free(changes.pricesUnderDuress),
    },
  };
}

/** Rosters in the relaxed problem's numbers. */
export function relaxedRosters({ jobs, tasks }: Problem, rosters: readonly Roster[]): readonly Roster[] {
  return tasks.length === 0
    ? rosters
    : rosters.map((roster) => roster.map((value, at) => (at % 4 === 1 ? Math.min(value, jobs.length) : value)));
}

/** The value of time on tasks: the least that anybody who may do one could earn instead, so that they gain nothing by it. */
export function taskValues({ employees, grid }: Problem, values: WorkValues): Float32Array {
  const least = new Float32Array(grid.periods).fill(Infinity);
  const skills = new Map(employees.filter(({ tasks }) => tasks).map(({ jobs }) => [jobs.join(), jobs]));
  for (const jobs of skills.values()) {
    for (let period = 0; period < least.length; period++)
      least[period] = Math.min(least[period], largest(jobs.map((job) => values[job][period] ?? 0)));
  }
  return least.map((value) => (value < Infinity ? value : 0));
}

/** The least that the tasks cost if each buys its time at these values, or stays undone. */
export function totalTaskValue({ tasks }: Problem, values: Float32Array): number {
  return sum(
    tasks.map(({ earliest, latest, length, cost }) => {
      let least = cost;
      for (let start = earliest; start <= latest; start++)
        least = Math.min(least, sum(values.subarray(start, start + length)));
      return least;
    }),
  );
}
