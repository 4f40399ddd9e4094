import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { SOLVE_METHODS } from '../shared/model/options.js';
import { formatNumber } from '../shared/model/phrases.js';
import type { Schedule, Verdict } from '../shared/model/schedule.js';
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
  /** Missing when it found no schedule. */
  result?: Verdict & Partial<Pick<Schedule, 'bound' | 'gapPercent' | 'run'>>;
}

/** HiGHS can overrun its limit by far. It counts as having found nothing after this many times the limit. */
const PATIENCE = 4;

export function runTrial(
  { path }: Subject,
  contender: string,
  timeLimit: number | undefined,
  flags: string[],
  folder: string,
): Trial {
  if (contender in PEERS) return runPeer(path, contender, timeLimit ?? 60, flags);
  const isMethod = SOLVE_METHODS.some((method) => method === contender);
  const choice = contender === 'default' ? [] : [isMethod ? '--method' : '--partition', contender];
  const limit = timeLimit === undefined ? [] : ['--time-limit', String(timeLimit)];
  const { output, ...figures } = measureSolve(path, join(folder, 'out'), [...choice, ...limit, ...flags]);
  return { contender, ...figures, result: output };
}

/** It gets as many workers as the command does. */
function runPeer(path: string, contender: string, seconds: number, flags: string[]): Trial {
  const workers = flags.includes('--workers') ? flags[flags.indexOf('--workers') + 1] : String(availableParallelism());
  const { output, ...figures } = measure<PeerResult | null>(
    ['build/peer.js', contender, path, String(seconds), workers],
    {
      mostSeconds: contender === 'compact' ? PATIENCE * seconds : undefined,
    },
  );
  const { verdict, ...own } = output ?? {};
  return { contender, ...figures, ...own, result: verdict };
}

/** The best cost against time: what the run recorded on its way, and its result. */
export function traceOf({ result, seconds }: Trial): { seconds: number; cost: number }[] {
  if (!result?.legal) return [];
  return [
    ...(result.run?.trace.filter(({ cost }) => cost > result.cost.total) ?? []),
    { seconds, cost: result.cost.total },
  ];
}

export const SOLVE_COLUMNS = [
  'Instance',
  'Contender',
  'Parts',
  'Cutting s',
  'Raw cost',
  'Cost',
  'Above optimum',
  'Bound',
  'Gap',
  'Seconds',
  'Target at s',
  'Peak MB',
];

/** `target` is the cost whose time is asked for. */
export function rowOf({ name, optimum }: Subject, trial: Trial, target: number | undefined): string[] {
  const { result } = trial;
  const shown = (value: number | undefined, unit = ''): string =>
    value === undefined ? '-' : formatNumber(value) + unit;
  return [
    name,
    trial.contender,
    shown(result?.run?.parts),
    shown(result?.run?.seconds.partition),
    shown(result?.run?.rawCost),
    result ? shown(result.cost.total, result.legal ? '' : ' (not legal)') : (trial.refusal ?? 'none found'),
    shown(result && optimum ? 100 * (result.cost.total / optimum - 1) : undefined, '%'),
    shown(result?.bound),
    shown(result?.gapPercent, '%'),
    trial.seconds.toFixed(1),
    shown(traceOf(trial).find(({ cost }) => cost <= (target ?? -1))?.seconds),
    shown(Math.round(trial.peakMegabytes) || undefined),
  ];
}
