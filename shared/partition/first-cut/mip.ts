/**
 * The MIP method (Heutte 2020, section 3.4.2), as an improvement on the sequential result.
 *
 * The thesis's one model for all jobs ran out of memory at 320 of them. Here each model takes a few parts that are
 * tied to each other, and where they hold too many jobs, groups of jobs. No model is ever large.
 */
import { indices } from '../../model/arithmetic.js';
import { timeNow } from '../../model/clock.js';
import type { Random } from '../../model/random.js';
import type { PartIndex } from '../../model/units.js';
import { sizeFloor } from '../balance.js';
import { clusterJobs } from '../clustering.js';
import { headCounts, membersOf, NO_JOB, type Partition, sizeCap } from '../partition.js';
import type { Ties } from '../ties.js';
import { solveClustering } from './clustering-model.js';
import { sequential } from './sequential.js';
import type { Workforce } from './workforce.js';

const PARTS_IN_A_MODEL = 3;
const GROUPS_IN_A_PART = 8;

/** A limit by the clock, or a number of models for a run that must be repeatable. */
export interface MipLimit {
  deadline: number;
  models: number;
}

export async function mip(workforce: Workforce, count: number, random: Random, limit: MipLimit): Promise<Partition> {
  const { partition, ties } = sequential(workforce, count, random);
  const partTies = ties.grouped(partition.partOfJob, count);
  const waiting = new Set(random.shuffle(indices(count)));
  // A set's iterator also visits what is added on the way: parts that changed are tried again.
  let models = 0;
  for (const part of waiting) {
    if (models++ >= limit.models || timeNow() >= limit.deadline) break;
    waiting.delete(part);
    const closest = [...partTies.of(part)].sort((a, b) => b[1] - a[1]).map(([other]) => other);
    const parts = [part, ...closest.slice(0, PARTS_IN_A_MODEL - 1)];
    if (parts.length === 1) continue;
    const improved = await recluster(partition, ties, parts, (limit.deadline - timeNow()) / 1000);
    if (improved) for (const changed of parts) waiting.add(changed);
  }
  return partition;
}

/** Deals the jobs of a few parts among them anew, if that cuts fewer ties. */
async function recluster(partition: Partition, ties: Ties, parts: PartIndex[], seconds: number): Promise<boolean> {
  const { homeJob, partOfJob, partOfEmployee, count } = partition;
  // People who were moved away from their job stay where they are.
  const followedJob = homeJob.map((job, employee) =>
    job !== NO_JOB && partOfJob[job] === partOfEmployee[employee] ? job : NO_JOB,
  );
  const people = headCounts(followedJob, ties.size);
  const { groupOf, start } = groupJobs(partition, ties, people, parts);
  const groupTies = ties.grouped(groupOf, start.length);
  const members = membersOf(partOfEmployee, count);
  const clusters = await solveClustering(
    {
      ties: groupTies,
      sizes: membersOf(groupOf, start.length).map((jobs) => jobs.reduce((total, job) => total + people[job], 0)),
      start,
      guests: parts.map((part) => members[part].filter((employee) => followedJob[employee] === NO_JOB).length),
      floor: sizeFloor(homeJob.length, count),
      cap: sizeCap(homeJob.length, count),
    },
    Math.max(0.01, seconds),
  );
  if (cutStrength(groupTies, clusters) >= cutStrength(groupTies, start) * (1 - 1e-9)) return false;

  groupOf.forEach((group, job) => {
    if (group >= 0) partOfJob[job] = parts[clusters[group]];
  });
  followedJob.forEach((job, employee) => {
    if (job !== NO_JOB) partOfEmployee[employee] = partOfJob[job];
  });
  return true;
}

/** Groups never span parts, so the present partition is one of the model's solutions. */
function groupJobs(
  { partOfJob, count }: Partition,
  ties: Ties,
  people: number[],
  parts: PartIndex[],
): { groupOf: Int32Array; start: number[] } {
  const groupOf = new Int32Array(ties.size).fill(-1);
  const jobsIn = membersOf(partOfJob, count);
  const start: number[] = [];
  parts.forEach((part, cluster) => {
    const jobs = jobsIn[part];
    const position = new Int32Array(ties.size).fill(-1);
    jobs.forEach((job, index) => (position[job] = index));
    const groups = Math.min(jobs.length, GROUPS_IN_A_PART);
    const local =
      jobs.length === groups
        ? indices(groups)
        : clusterJobs({ ties: ties.grouped(position, jobs.length), sizes: jobs.map((job) => people[job]) }, groups);
    jobs.forEach((job, index) => (groupOf[job] = start.length + local[index]));
    start.push(...new Array<number>(groups).fill(cluster));
  });
  return { groupOf, start };
}

function cutStrength(ties: Ties, clusterOf: readonly number[]): number {
  let total = 0;
  ties.forEach((one, other, strength) => (total += clusterOf[one] === clusterOf[other] ? 0 : strength));
  return total;
}
