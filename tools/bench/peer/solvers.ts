import { execFileSync, spawnSync } from 'node:child_process';
import { FEASIBLE, type LinearModel, withHighs } from '../../../shared/partition/highs.js';
import type { Form } from './person.js';

export interface Solution {
  /** By variable. */
  values?: ArrayLike<number>;
  /** Why the run says nothing about the solver's speed: there is no model, or it is too narrow to have a solution. */
  refusal?: string;
  /** Only where the solver runs in a process of its own. */
  seconds?: number;
  peakMegabytes?: number;
  /** The model's cost of each better solution. */
  trace?: { seconds: number; cost: number }[];
}

export interface Budget {
  seconds: number;
  workers: number;
  seed: number;
}

type Solver = (model: LinearModel, budget: Budget) => Promise<Solution>;

const PYTHON = process.env.ORTOOLS_PYTHON ?? 'python3';

/** Undefined without OR-Tools. Any folder of that name would pass for the bare package, so this asks for the solver. */
export function orToolsVersion(): string | undefined {
  const script = 'import ortools, ortools.sat.python.cp_model; print(ortools.__version__)';
  const { status, stdout } = spawnSync(PYTHON, ['-c', script], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

export const NO_OR_TOOLS = 'CP-SAT needs a Python that has OR-Tools. Give its path in ORTOOLS_PYTHON.';

/**
 * With few workers CP-SAT leaves most of its strategies out, and may then find nothing. These settings run eight on the same
 * cores, and shorten the presolve, which can use up a short time limit.
 */
const PORTFOLIO = { num_workers: 8, cp_model_probing_level: 0, max_presolve_iterations: 1, symmetry_level: 0 };

const cpSat =
  (more = {}): Solver =>
  async (model, { seconds, workers, seed }) => {
    const settings = { max_time_in_seconds: seconds, num_workers: workers, random_seed: seed, ...more };
    const options = { input: JSON.stringify(model.data()), encoding: 'utf8', maxBuffer: Infinity } as const;
    return JSON.parse(
      execFileSync(PYTHON, ['tools/bench/peer/cp_sat.py', JSON.stringify(settings)], options),
    ) as Solution;
  };

const highs: Solver = async (model, { seconds }) => ({
  values: await withHighs(model, (solver) => {
    solver.options.set({ time_limit: seconds });
    solver.run();
    return solver.info.get('primal_solution_status') === FEASIBLE ? solver.getSolution().colValue : undefined;
  }),
});

export const PEERS = {
  compact: { form: 'shifts', solve: highs },
  'cp-sat': { form: 'shifts', solve: cpSat() },
  'cp-sat-portfolio': { form: 'shifts', solve: cpSat(PORTFOLIO) },
  'cp-sat-periods': { form: 'periods', solve: cpSat(PORTFOLIO) },
} satisfies Record<string, { form: Form; solve: Solver }>;

export type PeerName = keyof typeof PEERS;
