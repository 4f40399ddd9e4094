import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { peakMegabytes } from '../harness/peak-memory.js';
import { formatJson } from '../../shared/formats/format-json.js';
import { indices } from '../../shared/model/arithmetic.js';
import type { Instance } from '../../shared/model/instance.js';
import type { Schedule, Verdict } from '../../shared/model/schedule.js';
import { JSON_FILE } from '../../shared/report/output.js';

export const CLI = 'dist/cli.js';
export const TWO_WORKERS = ['--workers', '2'];
export const LEAST_COST_ONLY = ['--preference-budget', '0'];
/** What figures for cost and gap are measured with. */
export const STANDARD_FLAGS = [...TWO_WORKERS, ...LEAST_COST_ONLY];
/** A schedule that is not legal is a result too. */
export const RESULT_STATUSES = [0, 3];

/** Reads a flag or an argument. */
export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export interface Measured<Output> {
  output: Output;
  seconds: number;
  /** On all of its threads. */
  coreSeconds: number;
  peakMegabytes: number;
}

/** Loaded into the measured process, where it reports the peak of resident memory and the processor time, threads included. */
const PROBE = `import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
const used = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify([(${peakMegabytes})(), used()])));`;

/** Runs a script that prints JSON, in a process of its own.
 * One that is killed after `mostSeconds` gives null, as does one of which only a `status` is expected. */
export function measure<Output>(
  args: string[],
  {
    env,
    mostSeconds,
    status,
    alsoStatus = [],
  }: { env?: Record<string, string>; mostSeconds?: number; status?: number; alsoStatus?: number[] } = {},
): Measured<Output> {
  const began = performance.now();
  const child = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(PROBE)}`, ...args],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: mostSeconds && 1000 * mostSeconds,
      killSignal: 'SIGKILL',
    },
  );
  const seconds = (performance.now() - began) / 1000;
  if (mostSeconds && child.signal) return { output: null as Output, seconds, coreSeconds: 0, peakMegabytes: 0 };
  if (!(status === undefined ? [...RESULT_STATUSES, ...alsoStatus] : [status]).includes(child.status ?? -1))
    throw new Error(`${args.join(' ')} failed:\n${child.stderr}`);
  const [peak, coreSeconds] = JSON.parse(child.output[3] as string);
  const output: Output = status === undefined ? JSON.parse(child.stdout) : null;
  return { output, seconds, coreSeconds, peakMegabytes: peak };
}

/** Runs a trial with the seeds from 1 on, and gives the one in the middle. No result, or one that is not legal, is the worst. */
export function medianOf<Trial>(
  seeds: number,
  run: (seed: number) => Trial,
  verdictOf: (trial: Trial) => Verdict | undefined,
): Trial {
  const rankOf = (trial: Trial): number => {
    const verdict = verdictOf(trial);
    return verdict?.legal ? verdict.cost.total : verdict ? Number.MAX_VALUE / 2 : Number.MAX_VALUE;
  };
  return indices(seeds)
    .map((index) => run(index + 1))
    .sort((a, b) => rankOf(a) - rankOf(b))[seeds >> 1];
}

/** Prints a row of a benchmark's table. */
export type Report = (row: string[]) => void;

/** Solves a file with the command. The result has a count in place of its shifts. */
export function measureSolve<Result = Schedule>(
  path: string,
  folder: string,
  flags: readonly string[],
  command = CLI,
): Measured<Result> {
  return measure<Result>([command, 'solve', path, '--out', folder, '--formats', 'json', '--json', ...flags]);
}

/** Returns the file's path. */
export function writeInstance(instance: Instance, folder: string): string {
  const path = join(folder, 'instance.json');
  writeFileSync(path, formatJson(instance));
  return path;
}

/** With two workers, in a new folder inside `folder`, where the instance and its schedule stay. `path` is the schedule's. */
export function solvedApart<Result = Schedule>(
  instance: Instance,
  folder: string,
  flags: string,
): { result: Result; path: string } {
  const own = mkdtempSync(join(folder, `${instance.name ?? 'run'}-`));
  const all = [...TWO_WORKERS, ...flags.split(' ').filter(Boolean)];
  return { result: measureSolve<Result>(writeInstance(instance, own), own, all).output, path: join(own, JSON_FILE) };
}

export const solved = <Result = Schedule>(instance: Instance, folder: string, flags: string): Result =>
  solvedApart<Result>(instance, folder, flags).result;

/** Solves with each seed, and gives the schedule in the middle. */
export function medianSolved(seeds: number, instance: Instance, folder: string, flags: string): Schedule {
  return medianOf(
    seeds,
    (seed) => solved(instance, folder, `${flags} --seed ${seed}`),
    (schedule) => schedule,
  );
}
