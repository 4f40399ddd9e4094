import { execFileSync, spawnSync } from 'node:child_process';
import { FEASIBLE, type LinearModel, withHighs } from '../../shared/partition/highs.js';
import type { Form } from './company.js';

export interface Solution {
  /** By variable. */
  values?: ArrayLike<number>;
  /** Only where the solver runs in a process of its own. */
  seconds?: number;
  peakMegabytes?: number;
}

type Solver = (model: LinearModel, seconds: number, workers: number) => Promise<Solution>;

const PYTHON = process.env.ORTOOLS_PYTHON ?? 'python3';

export const hasOrTools = (): boolean => spawnSync(PYTHON, ['-c', 'import ortools']).status === 0;

const cpSat: Solver = async (model, seconds, workers) => {
  const options = { input: JSON.stringify(model.data()), encoding: 'utf8', maxBuffer: Infinity } as const;
  return JSON.parse(
    execFileSync(PYTHON, ['bench/peer/cp_sat.py', String(seconds), String(workers)], options),
  ) as Solution;
};

const highs: Solver = async (model, seconds) => ({
  values: await withHighs(model, (solver) => {
    solver.options.set({ time_limit: seconds });
    solver.run();
    return solver.info.get('primal_solution_status') === FEASIBLE ? solver.getSolution().colValue : undefined;
  }),
});

export const PEERS = {
  compact: { form: 'shifts', solve: highs },
  'cp-sat': { form: 'shifts', solve: cpSat },
  'cp-sat-periods': { form: 'periods', solve: cpSat },
} satisfies Record<string, { form: Form; solve: Solver }>;

export type PeerName = keyof typeof PEERS;
