import { availableParallelism } from 'node:os';
import { descentOf } from '../../shared/explain/course-of-run.js';
import { largest } from '../../shared/model/arithmetic.js';
import { SOLVE_METHODS } from '../../shared/model/options.js';
import type { Schedule, Verdict } from '../../shared/model/schedule.js';
import { costChartSvg } from '../../shared/report/cost-chart.js';
import { percentAbove, shown, shownCost } from './figures.js';
import { measure, measureSolve } from './measure.js';
import type { PeerResult } from './peer/main.js';
import { PEERS } from './peer/solvers.js';
import type { Subject } from './subjects.js';

/** The ways to solve an instance that the benchmark compares. `mip` cuts the company; the peers have one model for all of it. */
export const CONTENDERS = [
  'default',
  'sequential',
  'holistic',
  'mip',
  'components',
  'random',
  'none',
  'search',
  'columns',
  'sofa',
  'chair',
  ...Object.keys(PEERS),
];

/** One run of one contender. */
export interface Trial {
  contender: string;
  seconds: number;
  peakMegabytes: number;
  /** Why a peer did not run. */
  refusal?: string;
  trace?: PeerResult['trace'];
  /** Missing when it found no schedule. */
  result?: Verdict & Partial<Pick<Schedule, 'bound' | 'gapPercent' | 'run'>>;
}

/** HiGHS can overrun its limit by far. It counts as having found nothing after this many times the limit. */
const PATIENCE = 4;

export function runTrial(
  { path }: Subject,
  contender: string,
  timeLimit: number | undefined,
  seed: number,
  flags: string[],
  folder: string,
): Trial {
  if (contender in PEERS) return runPeer(path, contender, timeLimit ?? 60, seed, flags, folder);
  const isMethod = SOLVE_METHODS.some((method) => method === contender);
  const choice = contender === 'default' ? [] : [isMethod ? '--method' : '--partition', contender];
  const limit = timeLimit === undefined ? [] : ['--time-limit', String(timeLimit)];
  const { output, ...figures } = measureSolve(path, folder, [...choice, ...limit, '--seed', String(seed), ...flags]);
  return { contender, ...figures, result: output };
}

/** It gets as many workers as the command does. */
function runPeer(
  path: string,
  contender: string,
  seconds: number,
  seed: number,
  flags: string[],
  folder: string,
): Trial {
  const workers = flags.includes('--workers') ? flags[flags.indexOf('--workers') + 1] : String(availableParallelism());
  const { output, ...figures } = measure<PeerResult | null>(
    ['build/peer.js', contender, path, String(seconds), workers, String(seed), folder],
    {
      mostSeconds: contender === 'compact' ? PATIENCE * seconds : undefined,
    },
  );
  const { verdict, ...own } = output ?? {};
  return { contender, ...figures, ...own, result: verdict };
}

/** The best cost against time: what the run recorded on its way, and its result. */
export function traceOf({
  result,
  seconds,
  trace = descentOf(result?.run?.trace ?? []),
}: Trial): { seconds: number; cost: number }[] {
  if (!result?.legal) return [];
  const { total } = result.cost;
  // A peer's last solution is the one that was checked. Short of an optimum, its model may overstate that one's cost.
  const points = result.run
    ? trace
    : trace.map((point, at) => (at + 1 < trace.length ? point : { ...point, cost: total }));
  return [...points.filter(({ cost }) => cost >= total), { seconds, cost: total }];
}

/** Costs that differ by less are the same. */
const HALF_A_CENT = 0.005;

/** When a run first had this cost or less. Undefined if it never had. */
export const secondsTo = (trial: Trial, target: number): number | undefined =>
  traceOf(trial).find(({ cost }) => cost < target + HALF_A_CENT)?.seconds;

/** Each trial's best cost against time. */
export function chartOf({ name }: Subject, trials: readonly Trial[]): string {
  const series = trials.map((trial) => ({ name: trial.contender, points: traceOf(trial) }));
  const bound = largest(trials.map(({ result }) => result?.bound ?? 0));
  return costChartSvg({ title: `${name}: the best cost so far`, series, bound, timeScale: 'logarithmic' });
}

export const SOLVE_COLUMNS = [
  'Instance',
  'Contender',
  'Parts',
  'Cutting s',
  'Raw cost',
  'Cost',
  'Above reference',
  'Hours short',
  'Hours in excess',
  'Bound',
  'Gap',
  'Seconds',
  'Target at s',
  'Peak MB',
];

export const shownResult = ({ result, refusal = 'none found' }: Trial): string =>
  result ? shownCost(result) : refusal;

/** In per cent. */
export function aboveReference({ reference }: Subject, { result }: Trial): number | undefined {
  return result?.legal ? percentAbove(result.cost.total, reference) : undefined;
}

/** `target` is the cost whose time is asked for. */
export function rowOf(subject: Subject, trial: Trial, target?: number): string[] {
  const { result } = trial;
  return [
    subject.name,
    trial.contender,
    shown(result?.run?.parts),
    shown(result?.run?.seconds.partition),
    shown(result?.run?.rawCost),
    shownResult(trial),
    shown(aboveReference(subject, trial), '%'),
    shown(result?.shortHours),
    shown(result?.excessHours),
    shown(result?.bound),
    shown(result?.gapPercent, '%'),
    trial.seconds.toFixed(1),
    shown(target === undefined ? undefined : secondsTo(trial, target)),
    shown(Math.round(trial.peakMegabytes) || undefined),
  ];
}
