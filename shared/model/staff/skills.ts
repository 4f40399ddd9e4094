import { sum } from '../arithmetic.js';
import type { Company, Person } from '../company.js';
import type { Employee, Job } from '../instance.js';
import { lengthOf, type WorkedShift } from '../worked-shift.js';

/** Gives the jobs that a person may work. People with the same skills share the search. */
export function qualifier(jobs: readonly Job[]): (person: Pick<Employee, 'jobs' | 'skills'>) => readonly string[] {
  const skilled = jobs.filter(({ skills }) => skills !== undefined);
  const known = new Map<string, string[]>();
  return ({ jobs: listed = [], skills = [] }) => {
    if (skilled.length === 0) return listed;
    const key = JSON.stringify(skills.toSorted());
    const allowed =
      known.get(key) ??
      skilled.filter((job) => job.skills?.every((skill) => skills.includes(skill))).map(({ id }) => id);
    known.set(key, allowed);
    return listed.length === 0 ? allowed : [...new Set([...listed, ...allowed])];
  };
}

/** What an hour on a job costs because the person can do more than it needs. */
export function overqualifiedPrice({ skills = [] }: Employee, job: Job | undefined, { withLower }: Company): number {
  if (!job?.overqualifiedCost) return 0;
  const needed = withLower(job.skills ?? []);
  return job.overqualifiedCost * new Set(skills.filter((skill) => !needed.includes(skill))).size;
}

export function overqualifiedCostOf(company: Company, { employee }: Person, shifts: readonly WorkedShift[]): number {
  if (!employee.skills) return 0;
  const blocks = shifts.flatMap((shift) => shift.blocks);
  return sum(
    blocks.map((block) =>
      block.job === undefined
        ? 0
        : (overqualifiedPrice(employee, company.job(block.job), company) * lengthOf(block)) / 60,
    ),
  );
}

export function rankedSkills(ranks: readonly string[][] = []): (skills: readonly string[]) => string[] {
  return (skills) => {
    const all = new Set(skills);
    for (const skill of all)
      for (const rank of ranks) for (const lower of rank.slice(0, Math.max(0, rank.indexOf(skill)))) all.add(lower);
    return [...all];
  };
}

/** What an hour on a job pays above the person's own wage. */
export function extraWage({ wage = 0, jobWages }: Employee, job: Job | undefined): number {
  return Math.max(wage, job?.wage ?? 0, jobWages?.find((entry) => entry.job === job?.id)?.wage ?? 0) - wage;
}

export function extraWagesOf(company: Company, { employee }: Person, shifts: readonly WorkedShift[]): number {
  let total = 0;
  for (const { blocks } of shifts)
    for (const block of blocks)
      if (block.job !== undefined) total += (extraWage(employee, company.job(block.job)) * lengthOf(block)) / 60;
  return total;
}
