/** The plain ways to cut a company, against which the others are measured. */
import { clamp, indexOfSmallest } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import { componentsOf } from '../../problem/components.js';
import type { Problem } from '../../problem/problem.js';
import { NO_JOB, type Partition } from '../partition.js';
import { jobsOf } from '../split.js';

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

/** Cuts only between components, so it may give fewer parts than `most`, and uneven ones. */
export function components(problem: Problem, most: number): Partition {
  const partition = onePart(problem);
  const groups = componentsOf(problem).sort((a, b) => b.length - a.length);
  const working = groups.filter((people) => jobsOf(problem, people).length > 0).length;
  const loads = new Array<number>(clamp(working, 1, most)).fill(0);
  for (const people of groups) {
    const part = indexOfSmallest(loads);
    loads[part] += people.length;
    for (const employee of people) partition.partOfEmployee[employee] = part;
    for (const job of jobsOf(problem, people)) partition.partOfJob[job] = part;
  }
  return { ...partition, count: loads.length };
}
