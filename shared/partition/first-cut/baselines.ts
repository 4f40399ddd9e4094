/** The plain ways to cut a company, against which the others are measured. */
import { indexOfSmallest, indices } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import type { Problem } from '../../problem/problem.js';
import { NO_JOB, type Partition } from '../partition.js';

const firstJobs = ({ employees }: Problem): Int32Array => Int32Array.from(employees, ({ jobs }) => jobs[0] ?? NO_JOB);

export function onePart(problem: Problem): Partition {
  const [partOfJob, partOfEmployee] = [new Int32Array(problem.jobs.length), new Int32Array(problem.employees.length)];
  return { count: 1, homeJob: firstJobs(problem), partOfJob, partOfEmployee };
}

/** Deals the employees out like cards. Each job then goes to the part that has the most people for it. */
export function randomParts({ employees, jobs }: Problem, count: number, random: Random): Partition {
  const partOfEmployee = Int32Array.from(random.shuffle(employees.map((_, employee) => employee % count)));
  const votes = jobs.map(() => new Map<number, number>());
  employees.forEach((employee, index) => {
    const part = partOfEmployee[index];
    for (const job of employee.jobs) votes[job].set(part, (votes[job].get(part) ?? 0) + 1);
  });
  const partOfJob = Int32Array.from(votes, (parts) => [...parts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0);
  return { count, homeJob: new Int32Array(employees.length).fill(NO_JOB), partOfJob, partOfEmployee };
}

/** Cuts only where no qualification joins two jobs, so it may give fewer parts than `most`, and uneven ones. */
export function components(problem: Problem, most: number): Partition {
  const { employees, jobs } = problem;
  const parent = indices(jobs.length);
  const rootOf = (job: number): number => {
    while (parent[job] !== job) job = parent[job] = parent[parent[job]];
    return job;
  };
  for (const employee of employees) for (const job of employee.jobs) parent[rootOf(job)] = rootOf(employee.jobs[0]);

  const homeJob = firstJobs(problem);
  const sizes = new Map<number, number>();
  for (const job of homeJob) if (job !== NO_JOB) sizes.set(rootOf(job), (sizes.get(rootOf(job)) ?? 0) + 1);
  const loads = new Array<number>(Math.max(1, Math.min(most, sizes.size))).fill(0);
  const partOfRoot = new Map<number, number>();
  for (const [root, size] of [...sizes].sort((a, b) => b[1] - a[1])) {
    const part = indexOfSmallest(loads);
    partOfRoot.set(root, part);
    loads[part] += size;
  }
  const partOfJob = Int32Array.from(jobs, (_, job) => partOfRoot.get(rootOf(job)) ?? 0);
  return { count: loads.length, homeJob, partOfJob, partOfEmployee: homeJob.map((job) => partOfJob[job] ?? 0) };
}
