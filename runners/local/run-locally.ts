/** The local runner: the pipeline's steps in a loop, with the data in memory and the parts on threads. */
import { availableParallelism } from 'node:os';
import { indices } from '../../shared/model/arithmetic.js';
import type { RunOptions } from '../../shared/model/options.js';
import type { Published } from '../../shared/model/replanning/published.js';
import type { Schedule, Shift } from '../../shared/model/schedule.js';
import { cut } from '../../shared/pipeline/cut.js';
import { finish } from '../../shared/pipeline/finish.js';
import { keys } from '../../shared/pipeline/keys.js';
import { merge } from '../../shared/pipeline/merge.js';
import { type Given, prepare } from '../../shared/pipeline/prepare.js';
import { type Run, type Runner, shareDone } from '../../shared/pipeline/run.js';
import { type Engine, solve } from '../../shared/pipeline/solve.js';
import { MemoryStore } from '../../shared/pipeline/store.js';
import type { Kudos } from '../../shared/preferences/kudos.js';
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

export async function runLocally(
  given: ValidInstance,
  options: SolveOptions & Given,
  runner: Pick<Runner, 'startedAt' | 'formats'>,
): Promise<Schedule> {
  const { signal, onProgress } = options;
  const input = underCircumstances(given, options);
  const workers = options.partition === 'none' ? 1 : (options.workers ?? availableParallelism());
  const store = new MemoryStore();
  const pool = new WorkerPool(workers);
  const engine: Engine = (item, deadline) => pool.solve(item, deadline);
  const hurry = (): void => pool.hurry();
  const report = (run: Run): void => onProgress?.(progressOf(run, input.company.calendar.periodMinutes));
  signal?.addEventListener('abort', hurry);
  if (signal?.aborted) hurry();
  try {
    let run = await prepare(store, input, options, { ...runner, workers });
    pool.warmUp(run.plan.hasSpareWorker ? 2 : run.plan.parts);
    report(run);
    do {
      run = await cut(store, run);
      const { round, cut: { parts = 0, deadline } = {} } = run;
      await Promise.all(indices(parts).map((part) => solve(store, { round, part, deadline }, engine)));
      run = await merge(store, run);
      store.keepOnly([
        keys.problem,
        keys.untouched,
        keys.locks,
        keys.preferences,
        keys.ideals,
        keys.multipliers,
        keys.draft(run.latest.round),
        keys.draft(run.best?.round ?? round),
        ...(run.proof.next === 'bound' ? [keys.values] : []),
      ]);
      report(run);
    } while (!run.isDone && !signal?.aborted);
    return await finish(store, { ...run, isDone: run.isDone && !signal?.aborted }, input);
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
    done: shareDone(run, Date.now()),
    cost: best?.cost,
    missingRequiredHours: best && (best.missing * periodMinutes) / 60,
  };
}
