/** Chooses whatever the options leave open. */
import { STEPS_PER_MILLISECOND } from '../engine/effort.js';
import { Restaffer } from '../engine/search/rosters/restaff.js';
import { clamp } from '../model/arithmetic.js';
import { timeNow } from '../model/clock.js';
import type { RunOptions } from '../model/options.js';
import { counted } from '../model/phrases.js';
import { suitsTimeCut } from '../partition/by-time.js';
import type { Problem } from '../problem/problem.js';
import { finishingTime, sizeOf } from './ending/finishing-time.js';
import { calmingTime } from './phases/calm.js';
import { longestRound } from './phases/round-budget.js';
import type { Phase, Plan, Runner } from './run.js';
import { chooseStrategy, STRATEGIES, type StrategyName } from './strategy.js';

/** Parts of this many people keep their data in a core's cache, and still hold a site or two. */
const PART_SIZE = 250;
/** Below these sizes, what a cut loses outweighs a second thread, and any further one. */
const SMALLEST_HALF = 40;
const SMALLEST_PART = PART_SIZE / 2;
/** For each employee and day. Shorter rounds spend more on cutting; longer ones keep borders in place for too long. */
const STEPS_IN_A_ROUND = 1500;
/** The borders between ranges of days need to move only a few times. */
const ROUNDS_BY_TIME = 8;

/** For a repair, however long the time limit: milliseconds at least, and for each employee and day that it touches. */
const REPAIR_TIME = { least: 600, forEach: 5 };

/** In people. Up to `above`, one process handles the whole company in a moment, and one page shows it. */
const SHARD = { size: 500, above: 6000 };
/** In shards. Borders move only where a region has two, and with a budget of steps the workers must decide nothing. */
const REGION = { least: 2, most: 8, forSteps: 6 };
/** Each time that regions meet costs seconds on AWS, and their few borders need to move only so often. */
const MOST_MEETINGS = 8;

/** A method or a number of parts that the user names is for cutting the company as a whole. */
export function shardsFor(employees: number, { partition = 'auto', parts }: RunOptions, { shards }: Runner): number {
  if (partition !== 'auto' || parts !== undefined) return 1;
  return clamp(shards ?? (employees > SHARD.above ? Math.round(employees / SHARD.size) : 1), 1, Math.max(1, employees));
}

/** As many as there are workers, or a multiple, as far as their sizes allow. */
function regionsFor(shards: number, workers: number | undefined): number {
  const wanted = workers
    ? Math.ceil(shards / REGION.most / workers) * workers
    : 2 * Math.ceil(shards / REGION.forSteps / 2);
  return Math.max(2, Math.min(wanted, Math.floor(shards / REGION.least)));
}

/** A region has one worker, so it is cut only for speed. With smaller parts, the local search loses more to borders than it gains. */
export const partsOfRegion = ({ employees }: Problem, strategy: StrategyName): number =>
  Math.max(1, Math.round(employees.length / PART_SIZE / (strategy === 'anneal' ? 2 : 1)));

/** `pace` says how many times slower than usual this machine has been so far. `whole` differs from `problem` in a repair. */
export function planRun(problem: Problem, options: RunOptions, runner: Runner, pace = 1, whole = problem): Plan {
  const { startedAt, workers } = runner;
  const { steps, seed = 1, partition = 'auto', method = 'auto', gap = 0 } = options;
  const employees = problem.employees.length;
  const employeeDays = Math.max(1, employees * problem.grid.days);
  const warnings: string[] = [];

  const timeLimit =
    options.timeLimit ??
    (steps === undefined
      ? Math.min(900, Math.ceil(2 + pace + (whole.employees.length * whole.grid.days) / 200))
      : undefined);
  if (options.timeLimit === undefined && timeLimit !== undefined) {
    warnings.push(
      `No time limit was given, so the run takes up to ${counted(timeLimit, 'second')}, chosen from the company's size.`,
    );
  }
  const strategy = chooseStrategy(problem, method);
  const { shards = 1 } = runner;
  const hasRegions = shards > 1 && whole === problem;
  const isFree = partition === 'auto' && options.parts === undefined && !hasRegions;
  const cutsByTime = isFree && strategy !== 'dive' && suitsTimeCut(problem) && employees <= PART_SIZE;
  // A ward's people all work on the same cover, and those who could be hired are mostly idle.
  const staysWhole =
    isFree && (strategy === 'dive' || Restaffer.isNeeded(problem)) && employees <= 2 * PART_SIZE && !cutsByTime;
  const wanted =
    partition === 'none' || staysWhole || cutsByTime
      ? 1
      : hasRegions
        ? regionsFor(shards, steps === undefined ? workers : undefined)
        : (options.parts ?? partsFor(problem, steps === undefined ? workers : 2, partition !== 'auto'));
  const parts = clamp(wanted, 1, Math.max(1, employees));
  if (parts < (options.parts ?? 0))
    warnings.push(`There are too few employees for ${wanted} parts, so the run uses ${parts}.`);

  const enough =
    whole === problem || steps !== undefined
      ? Infinity
      : pace * (REPAIR_TIME.least + REPAIR_TIME.forEach * employeeDays);
  const milliseconds = Math.min(enough, 1000 * (timeLimit ?? 0));
  const work = steps ?? milliseconds * Math.min(workers, parts) * STEPS_PER_MILLISECOND;
  const { least, most, mostUncut } = STRATEGIES[strategy].rounds;
  const useful = Math.min(
    Math.max(Math.floor(work / employeeDays / STEPS_IN_A_ROUND), work < 200 * employeeDays ? 0 : least),
    parts > 1 ? most : cutsByTime ? Math.min(most, ROUNDS_BY_TIME) : mostUncut,
  );
  const longest = longestRound({ steps, ...runner }, parts);
  const needed = Math.floor((steps ?? milliseconds) / longest);
  const meetings = hasRegions ? Math.min(useful, MOST_MEETINGS) : useful;
  const rounds = Math.min(options.rounds ?? Math.max(meetings, needed), runner.mostRounds ?? Infinity);
  const finishing = finishingTime(sizeOf(whole), runner, timeLimit, pace);
  const end = timeLimit === undefined ? undefined : startedAt + timeLimit * 1000 - (finishing?.total ?? 0);
  const calms = options.rounds !== 0;
  const deadline = end && Math.min(timeNow() + enough, end - (calms ? calmingTime(problem, timeLimit ?? 0, pace) : 0));
  const phases: Phase[] = [{ name: 'cost' }];
  // A number of rounds that the user gave is final.
  if (options.rounds === undefined) phases.push({ name: 'required' });
  if (calms) phases.push({ name: 'calm', deadline: end });
  const hasSpareWorker = parts === 1 && partition !== 'none' && (steps !== undefined || workers > 1);
  return {
    size: { employees, employeeDays },
    seed,
    partition,
    strategy,
    phases,
    shards,
    hasRegions,
    regionalRounds: options.rounds ?? useful,
    cutsByTime,
    gap,
    hasSpareWorker,
    parts,
    rounds,

    steps,
    timeLimit,
    deadline,
    finishing,

    warnings,
    ...runner,
  };
}

/** A multiple of the workers, so that none stands idle at the end of a round. */
function partsFor({ employees, jobs }: Problem, workers: number, mustCut: boolean): number {
  const even = Math.ceil(employees.length / PART_SIZE / workers) * workers;
  // Under a power, parts that share a job misjudge each other's changes. Only parts of whole sites avoid that.
  const hasPowers = jobs.some((job) => job.overPower !== 1 || job.underPower !== 1);
  const worthwhile = Math.max(
    Math.floor(employees.length / SMALLEST_PART),
    !hasPowers && employees.length >= 2 * SMALLEST_HALF ? 2 : 1,
  );
  return Math.max(mustCut ? 2 : 1, Math.min(even, worthwhile));
}
