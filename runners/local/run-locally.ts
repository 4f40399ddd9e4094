/** The local runner: the pipeline's steps in memory, with the parallel ones on threads. */
import { availableParallelism } from 'node:os';
import type { Input } from '../../shared/formats/input.js';
import { sum } from '../../shared/model/arithmetic.js';
import { timeNow } from '../../shared/model/clock.js';
import type { RunOptions } from '../../shared/model/options.js';
import type { Published } from '../../shared/model/replanning/published.js';
import type { Schedule, Shift, Summary } from '../../shared/model/schedule.js';
import type { Given } from '../../shared/pipeline/prepare.js';
import { type Result, runHere, scheduleOf } from '../../shared/pipeline/run-here.js';
import { type Run, type Runner, shareDone } from '../../shared/pipeline/run.js';
import type { Engine } from '../../shared/pipeline/tasks.js';
import type { Kudos } from '../../shared/preferences/kudos.js';
import { type Content, type Format, needsWhole, resultFiles } from '../../shared/report/output.js';
import { joinedFiles } from '../../shared/report/sections.js';
import type { ValidInstance } from '../../shared/validate/instance.js';
import { underCircumstances } from '../../shared/validate/published.js';
import { WorkerPool } from './worker-pool.js';

/** Where a run stands. */
export interface Progress {
  /** Merges so far. */
  merges: number;
  /** The time limit in seconds, if there is one. */
  timeLimit?: number;
  /** The share of the budget that is used, from 0 to 1. */
  done: number;
  /** Of the best schedule so far. Both are missing before the first merge. */
  cost?: number;
  missingRequiredHours?: number;
}

export interface SolveOptions extends RunOptions {
  /** Threads to solve parts on. Default: one for each core. */
  workers?: number;
  /** A schedule to start from. If it is legal, the result is never worse. Shifts with `locked` stay as they are. */
  start?: { shifts: readonly Shift[] };
  /** A schedule that the staff have seen. The run then changes as little as it can. */
  published?: Published;
  /** Published shifts that began before this time stay, and so do those within the notice period. */
  now?: string;
  /** What people carry over from earlier horizons. `recordKudos` adds the result to it. */
  kudos?: Kudos;
  /** Ends the run early. It then gives the best schedule so far, and does not reject. */
  signal?: AbortSignal;
  /** Called when the run has been planned, and after each merge. */
  onProgress?: (progress: Progress) => void;
}

type Setting = Pick<Runner, 'startedAt' | 'formats' | 'shards'>;

export const runLocally = async (
  input: ValidInstance,
  options: SolveOptions & Given,
  setting: Setting,
): Promise<Schedule> => scheduleOf(await runOnThreads(input, options, setting));

/** A large company's shifts are never all in memory as objects, so the summary has only their number. */
export async function runToFiles(
  input: Input,
  options: SolveOptions & Given,
  setting: Setting & { formats: readonly Format[] },
): Promise<{ summary: Summary; files: Map<string, Content> }> {
  const result = await runOnThreads(input, options, { ...setting, ...(needsWhole(input.source) && { shards: 1 }) });
  if ('schedule' in result) {
    const { schedule } = result;
    const files = await resultFiles(input, schedule, setting.formats);
    return { summary: { ...schedule, shifts: schedule.shifts.length }, files };
  }
  const { head, sections } = result.pieces;
  return {
    summary: { ...head, shifts: sum(sections.map(({ shifts }) => shifts)) },
    files: new Map<string, Content>([...joinedFiles(result.pieces, setting.formats), ...result.files]),
  };
}

async function runOnThreads(given: ValidInstance, options: SolveOptions & Given, setting: Setting): Promise<Result> {
  const { signal, onProgress } = options;
  const input = underCircumstances(given, options);
  const workers = options.partition === 'none' ? 1 : (options.workers ?? availableParallelism());
  const pool = new WorkerPool(workers);
  const hurry = (): void => pool.hurry();
  const engine: Engine = async (name, task, deadline) => {
    const output = await pool.engine(name, task, deadline);
    if ('hasWon' in output && output.hasWon) pool.hurryThoseInHand();
    return output;
  };
  const onRun = (run: Run): void => {
    if (run.round === 0) pool.warmUp(run.plan.hasSpareWorker ? 2 : run.plan.parts);
    onProgress?.(progressOf(run, input.company.calendar.periodMinutes));
  };
  signal?.addEventListener('abort', hurry);
  if (signal?.aborted) hurry();
  try {
    const isStopped = (): boolean => signal?.aborted ?? false;
    return await runHere(input, options, { ...setting, workers }, engine, { onRun, isStopped });
  } finally {
    signal?.removeEventListener('abort', hurry);
    await pool.close();
  }
}

function progressOf(run: Run, periodMinutes: number): Progress {
  const { plan, round, best } = run;
  return {
    merges: round,
    timeLimit: plan.timeLimit,
    done: shareDone(run, timeNow()),
    cost: best?.cost,
    missingRequiredHours: best && (best.missing * periodMinutes) / 60,
  };
}
