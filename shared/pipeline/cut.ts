import { coverOf } from '../engine/score/covered-work.js';
import { Random } from '../model/random.js';
import { splitByTime } from '../partition/by-time.js';
import { onePart } from '../partition/first-cut/baselines.js';
import { firstCut } from '../partition/first-cut/first-cut.js';
import type { Partition } from '../partition/partition.js';
import { recut } from '../partition/recut.js';
import { isWholeOf, type Part, split } from '../partition/split.js';
import type { Preferences } from '../preferences/preference-model.js';
import type { Problem } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import { keys } from './keys.js';
import { calmingDeadline, calmRound, LARGEST_CALM_WHOLE } from './phases/calm-round.js';
import { boundWork, valueWork } from './phases/proof.js';
import { allowancesFor, roundBudget, roundKind } from './phases/round-budget.js';
import { preferenceRound, preferencesFor } from './phases/second-phase.js';
import { cutRequest } from './plan.js';
import { type Assignment, goalOf, type Round, type RoundBudget, type Run } from './run.js';
import type { Store } from './store.js';
import type { Work } from './work-item.js';

/** At first a job's demand stays in its part. Later, people elsewhere who know the job get a turn at its gaps. */
const STRANGER_CLAIM = { first: 1e-6, later: 0.3 };

/** Beside the one task that seeks all the values, a company of up to so many people is searched as one part. */
const LARGEST_WHOLE = 2000;

/** The step that begins a round: cuts the company, and stores a task for each part. */
export async function cut(store: Store, before: Run): Promise<Run> {
  const began = Date.now();
  const run = structuredClone(before);
  const { plan, round, record } = run;
  const problem = await store.read(keys.problem);
  const random = new Random(plan.seed, round);
  // The last round's schedule, whether or not it was the best, so that the cooling carries on.
  const { rosters } = await store.read(keys.draft(run.latest.round));
  const count = run.isCalming && problem.employees.length <= LARGEST_CALM_WHOLE ? 1 : record.parts;
  const { budget, assignments } = run.isCalming
    ? await calmRound(store, run, problem, rosters, await partsOf(run, problem, rosters, count, random))
    : run.pleasing
      ? await preferenceRound(store, run, problem, rosters, await partsOf(run, problem, rosters, count, random))
      : await costRound(store, run, problem, rosters, random);
  const allowances = allowancesFor(
    run,
    budget,
    assignments.map(({ map }) => map.employees.length),
  );
  await Promise.all([
    store.write(
      keys.partMaps(round),
      assignments.map(({ map }) => map),
    ),
    ...assignments.map(({ work }, index) =>
      store.write(keys.task(round, index), { ...work, seeds: [plan.seed, round, index], allowance: allowances[index] }),
    ),
  ]);

  const endedAt = Date.now();
  record.seconds.partition += (endedAt - began) / 1000;
  run.overhead.cut = endedAt - began;
  const deadline = run.isCalming
    ? calmingDeadline(plan)
    : run.pleasing
      ? plan.second?.deadline
      : run.patience === undefined
        ? plan.deadline
        : undefined;
  return { ...run, cut: { parts: assignments.length, budget, endedAt, deadline } };
}

async function costRound(
  store: Store,
  run: Run,
  problem: Problem,
  rosters: readonly Roster[],
  random: Random,
): Promise<Round> {
  const kind = roundKind(run, problem, Date.now());
  let pricing: Assignment[] = [];
  let parts: Part[] = [];
  if (kind === 'bound') pricing = boundWork(problem, await store.read(keys.values));
  if (kind === 'values') pricing = valueWork(problem, rosters, run.proof, random);
  if (kind === 'rosters' || (kind === 'values' && pricing.length <= 1 && problem.employees.length <= LARGEST_WHOLE)) {
    parts = await partsOf(run, problem, rosters, kind === 'rosters' ? run.record.parts : 1, random);
  }
  const budget = roundBudget(run, kind, problem, Date.now());
  if (parts.length === 0) budget.cooling.to = budget.cooling.from;
  const preferences = run.round === 0 && run.plan.second ? await store.read(keys.preferences) : undefined;
  const searches = parts.map((part, index) => searchOf(run, budget, problem, part, index, preferences));
  return {
    budget,
    assignments: [
      ...pricing,
      ...searches,
      ...(kind === 'rosters' && run.plan.hasSpareWorker && parts.length === 1 ? searches : []),
    ],
  };
}

async function partsOf(
  run: Run,
  problem: Problem,
  rosters: readonly Roster[],
  count: number,
  random: Random,
): Promise<Part[]> {
  const isFirst = run.round === 0;
  if (run.plan.cutsByTime && !isFirst && !run.pleasing && !run.isCalming)
    return splitByTime(problem, rosters, run.plan.steps === undefined ? run.plan.workers : 2, random);
  const cover = coverOf(problem, rosters);
  const partition = isFirst
    ? await firstPartition(run, problem)
    : count > 1
      ? recut(problem, rosters, cover, count, random)
      : onePart(problem);
  const parts = split(problem, rosters, cover, partition, STRANGER_CLAIM[isFirst ? 'first' : 'later'], random);
  // The longest start first, so that the workers finish together.
  parts.sort((a, b) => b.employees.length - a.employees.length);
  if (isFirst) run.record.partSizes = parts.map((part) => part.employees.length);
  return parts;
}

/** Notes in the run's record how it was made. */
async function firstPartition({ plan, record }: Run, problem: Problem): Promise<Partition> {
  const request = cutRequest(plan, problem);
  const { method, partition } = await firstCut(problem, request);
  if (method === 'mip' && Date.now() >= request.mipLimit.deadline) record.repeatable = false;
  record.partition = method;
  record.parts = partition.count;
  return partition;
}

function searchOf(
  run: Run,
  { cooling, closing }: RoundBudget,
  whole: Problem,
  part: Part,
  index: number,
  preferences: Preferences | undefined,
): Assignment {
  const { problem, rosters, employees, jobs, days } = part;
  const isFirst = run.round === 0;
  // A part leaves out the jobs that none of its people know, and the pins' switches.
  const goal = isWholeOf(whole, part) ? goalOf(run) - whole.fixedCost : 0;
  const method =
    run.patience !== undefined ? 'required' : isFirst && run.plan.method === 'columns' ? 'search' : run.plan.method;
  const work: Work = {
    kind: 'rosters',
    problem,
    rosters,
    method,
    needsRepair: isFirst,
    isRota: run.plan.isRota,
    cooling,
    closing,
    goal,
    workValue: run.proof.workValue,
    preferences: preferences && preferencesFor(preferences, employees),
  };
  return { work, map: { employees, jobs, days, part: index } };
}
