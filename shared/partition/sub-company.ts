/** Whole components as a problem of their own. They share nothing with the others but the company's limits. */
import { scoreRosters } from '../engine/score/score.js';
import type { EmployeeIndex, JobIndex } from '../model/units.js';
import type { Problem, ProblemLimit } from '../problem/problem.js';
import { renumberJobs, type Roster } from '../problem/roster.js';
import { jobsOf, type PartMap, partProblem } from './split.js';

export interface SubCompany extends PartMap {
  problem: Problem;
}

/** It has the company's limits as they are. */
export function subCompany(whole: Problem, people: EmployeeIndex[]): SubCompany {
  const employees = people.map((employee) => whole.employees[employee]);
  const inOrder = (all: number[]): number[] => [...new Set(all)].sort((a, b) => a - b);
  const jobs = jobsOf(whole, people);
  const work = [
    ...jobs,
    ...inOrder(employees.flatMap(({ tasks = [] }) => tasks)).map((task) => whole.jobs.length + task),
  ];
  const rows = inOrder(employees.flatMap((employee) => (employee.rows ?? []).map(({ row }) => row)));
  const problem = partProblem(
    whole,
    people,
    jobs.map((job) => whole.jobs[job]),
    work,
    new Map(rows.map((row) => [row, whole.rows[row]])),
  );
  return { employees: people, jobs: work, problem };
}

/** Its people's rosters, in its own numbers. */
export function rostersIn({ employees, jobs }: PartMap, rosters: readonly Roster[]): Roster[] {
  const local: JobIndex[] = [];
  jobs.forEach((job, index) => (local[job] = index));
  return employees.map((employee) => renumberJobs(rosters[employee], local));
}

/** What the limits leave for some people, once the others have used so much. */
export const limitsBeside = (limits: readonly ProblemLimit[], othersUse: (limit: number) => number): ProblemLimit[] =>
  limits.map((own, limit) => ({ ...own, most: own.most - othersUse(limit), isShare: true }));

/** The same in every schedule: the cost of the pins' switches, and of the jobs, tasks and presence that none of these people could serve. */
export function costBeyond(whole: Problem, people: readonly EmployeeIndex[]): number {
  const employees = people.map((employee) => whole.employees[employee]);
  const without = <Thing>(things: readonly Thing[], served: number[]): Thing[] => {
    const known = new Set(served);
    return things.filter((_, index) => !known.has(index));
  };
  const rest = {
    ...whole,
    employees: [],
    jobs: without(whole.jobs, jobsOf(whole, people)),
    tasks: without(
      whole.tasks,
      employees.flatMap(({ tasks = [] }) => tasks),
    ),
    rows: without(
      whole.rows,
      employees.flatMap(({ rows = [] }) => rows.map(({ row }) => row)),
    ),
    teams: [],
  };
  return scoreRosters(rest, []).cost;
}
