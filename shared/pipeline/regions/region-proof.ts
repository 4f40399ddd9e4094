/**
 * A large company's bound, in one round. Each region seeks the values of its own jobs, and prices its people at them.
 *
 * Everybody must be priced at the same values, so a job that regions share keeps the flat one. A task that they share
 * buys its time in whichever region is the cheapest.
 */
import { qualifiedCounts, taskValue, totalDemandValue } from '../../engine/bound/demand-value.js';
import { flatValues } from '../../engine/bound/flat-bound.js';
import type { Allowance, Stop } from '../../engine/effort.js';
import { gathered, indices, sum } from '../../model/arithmetic.js';
import { Random } from '../../model/random.js';
import type { JobIndex } from '../../model/units.js';
import type { Roster } from '../../problem/roster.js';
import { boundWork, mergeValues, totalEarnings, valueWork } from '../phases/proof.js';
import type { Assignment, Finished } from '../run.js';
import { runWorkItem } from '../work-item.js';
import type { RegionResult, RegionWork } from './region.js';
import type { Commons, Joined } from './shard.js';
import { contested } from './shares.js';

/** The share of the round for seeking values. The rest is for pricing. */
const SEEKING = 0.8;

export type Contested = Record<'jobs' | 'tasks', number[]>;

export interface RegionProof {
  /** Its people's part in the bound, and that of the jobs and tasks that are its alone. */
  value: number;
  /** By task that it shares. */
  tasks: Map<number, number>;
}

export function proveRegion(
  { run: { proof }, allowance, seeds, shards }: RegionWork,
  contested: Contested,
  { problem, work }: Joined,
  rosters: readonly Roster[],
  stop: Stop,
): Pick<RegionResult, 'proof' | 'steps' | 'isCutShort'> {
  const carryOut = (assignments: Assignment[], allowanceOf: (share: number) => Allowance): Finished[] =>
    assignments.map(({ work: item, map }, index) => {
      const share = map.employees.length / sum(assignments.map((one) => one.map.employees.length));
      return { map, result: runWorkItem({ ...item, seeds: [...seeds, index], allowance: allowanceOf(share) }, stop) };
    });
  const [sharedJobs, sharedTasks] = [new Set(contested.jobs), new Set(contested.tasks)];
  const taskOf = (job: JobIndex): number => work[job] - shards[0].shard.frame.jobCount;
  const isOwn = (job: JobIndex): boolean =>
    job < problem.jobs.length ? !sharedJobs.has(work[job]) : !sharedTasks.has(taskOf(job));
  const { steps, milliseconds = 0 } = allowance;
  const sought = carryOut(valueWork(problem, rosters, proof, new Random(...seeds), isOwn), (share) =>
    steps === undefined
      ? { milliseconds: SEEKING * share * milliseconds }
      : { steps: Math.ceil(SEEKING * share * steps) },
  );
  const values = mergeValues(problem, proof, sought);
  const priced = carryOut(boundWork(problem, values), () => ({ steps: Number.MAX_SAFE_INTEGER }));

  const own = indices(problem.jobs.length).filter(isOwn);
  const qualified = qualifiedCounts(problem);
  const ofJobs = totalDemandValue(
    { ...problem, jobs: own.map((job) => problem.jobs[job]) },
    own.map((job) => values[job]),
    own.map((job) => qualified[job]),
  );
  const tasks = problem.tasks.map((task, index): [number, number] => [
    taskOf(problem.jobs.length + index),
    taskValue(task, values[problem.jobs.length + index][0]),
  ]);
  const ofTasks = sum(tasks.map(([task, value]) => (sharedTasks.has(task) ? 0 : value)));
  const results = [...sought, ...priced].map(({ result }) => result);
  return {
    proof: {
      value: totalEarnings(problem, priced) + ofJobs + ofTasks,
      tasks: new Map(tasks.filter(([task]) => sharedTasks.has(task))),
    },
    steps: sum(results.map((result) => result.steps)),
    isCutShort: results.some(({ cutShort }) => cutShort),
  };
}

/** By region: the jobs and tasks that it has, and that another has too. */
export function contestedIn({ claims }: Commons, regions: readonly number[][]): Contested[] {
  const found = regions.map((): Contested => ({ jobs: [], tasks: [] }));
  for (const kind of ['jobs', 'tasks'] as const)
    for (const [thing, holders] of contested<unknown>(regions, (shard) => claims[shard][kind]))
      for (const region of holders.keys()) found[region][kind].push(thing);
  return found;
}

/** The regions' parts, and that of what they share or nobody can do. It is minus infinity unless every region gave its own. */
export function boundOfAll(
  commons: Commons,
  regions: readonly number[][],
  proofs: readonly RegionProof[],
  workValue: number,
): number {
  if (proofs.length < regions.length) return -Infinity;
  const { frame, claims } = commons;
  const sharedJobs = new Set(contestedIn(commons, regions).flatMap(({ jobs }) => jobs));
  const staff = gathered(claims.map(({ jobs }) => jobs));
  const jobs = [...commons.jobs].filter(([job]) => sharedJobs.has(job) || !staff.has(job));
  const ofJobs = totalDemandValue(
    { ...frame, jobs: jobs.map(([, job]) => job) },
    jobs.map(([, job]) => flatValues(job, workValue)),
    jobs.map(([job]) => sum((staff.get(job) ?? []).map(({ people }) => people))),
  );
  const [able, offers] = [gathered(claims.map(({ tasks }) => tasks)), gathered(proofs.map(({ tasks }) => tasks))];
  const ofTasks = [...commons.tasks].map(([task, { cost }]) =>
    offers.has(task) ? Math.min(...(offers.get(task) ?? [])) : able.has(task) ? 0 : cost,
  );
  return sum(proofs.map(({ value }) => value)) + ofJobs + sum(ofTasks);
}
