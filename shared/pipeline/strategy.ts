/** What the engine does with a part in each round, for each method and kind of company. */
import { hasNamedShifts, hasShiftsToFill } from '../engine/columns/tactics.js';
import { SORTING_JOBS, suitsPooling } from '../engine/methods/pool.js';
import type { CoolingRange } from '../engine/search/cool.js';
import type { PartPhase } from '../engine/solve-part.js';
import type { SolveMethod } from '../model/options.js';
import type { Problem } from '../problem/problem.js';
import type { RoundBudget, Run } from './run.js';

export interface Strategy {
  /** The round that makes the raw schedule. */
  first: readonly PartPhase[];
  /** Every round after it. `closing` is the share of the round for closing the last gaps. */
  later(cooling: CoolingRange, closing: number): readonly PartPhase[];
  /** How many later rounds are of use: at least, at most, and at most for a company that is one part. */
  rounds: { least: number; most: number; mostUncut: number };
  /** Whether the first round leaves all of the budget to the later ones, if there are any. */
  onlyConstructsFirst?: true;
  /** Where the later rounds build on the first: its least share of the budget, and where their cooling picks up. */
  buildsOnFirst?: { share: number; cooled: number };
}

const phases = (...methods: PartPhase['method'][]): PartPhase[] => methods.map((method) => ({ method }));
const annealing = (closing: number, method: PartPhase['method'] = 'anneal'): PartPhase[] =>
  closing > 0 ? [{ method, share: 1 - closing }, { method: 'close' }] : phases(method);
const afterTasks = (method: PartPhase['method']): PartPhase[] => [{ method: 'annealTasks', share: 0.3 }, { method }];
const MAKE_LEGAL = phases('mend', 'repair', 'hire', 'keepLimits', 'placeTasks');
/** While no schedule so far is legal. A working schedule alone may well leave required demand open until it has cooled. */
const RESCUE: PartPhase[] = [{ method: 'keepLimits' }, { method: 'rescue', share: 0.3 }];
/** For the methods that choose their own staff. */
const MAKE_LEGAL_WITH_FEWEST = phases('mend', 'repair', 'hireForLimits', 'keepLimits', 'placeTasks');

/** Many rounds keep the borders moving. One part has none, and column generation needs long rounds. */
const MANY_ROUNDS = { least: 4, most: 100, mostUncut: 8 };
const FEW_ROUNDS = { least: 4, most: 8, mostUncut: 8 };
/** Of a cooling. CHAIR finds the mix of kinds to hire far sooner than annealing does, which then finds the better shifts. */
const CHAIR_UNTIL = 0.7;

export const STRATEGIES = {
  anneal: { first: [...MAKE_LEGAL, ...annealing(0)], later: (_, closing) => annealing(closing), rounds: MANY_ROUNDS },
  pool: {
    first: [...phases('pool'), ...MAKE_LEGAL],
    later: (_, closing) => annealing(closing, 'coolPooled'),
    rounds: MANY_ROUNDS,
    buildsOnFirst: { share: 0.3, cooled: SORTING_JOBS.from },
  },
  dive: {
    first: [...phases('construct'), ...MAKE_LEGAL, ...phases('dive')],
    later: () => phases('dive'),
    // A dive that is hurried finds little, so it gets all the time that it can.
    rounds: { least: 3, most: 8, mostUncut: 1 },
    onlyConstructsFirst: true,
  },
  hire: {
    first: [...MAKE_LEGAL, ...annealing(0)],
    later: ({ from, to }, closing) =>
      to <= CHAIR_UNTIL
        ? afterTasks('chair')
        : [...(from <= CHAIR_UNTIL ? phases('balanceHours', 'keepLimits') : []), ...annealing(closing)],
    rounds: MANY_ROUNDS,
  },
  search: { first: [...MAKE_LEGAL, ...annealing(0)], later: () => annealing(0), rounds: MANY_ROUNDS },
  columns: { first: [...MAKE_LEGAL, ...annealing(0)], later: () => phases('columns'), rounds: FEW_ROUNDS },
  sofa: {
    first: [...MAKE_LEGAL_WITH_FEWEST, ...afterTasks('sofa')],
    later: () => afterTasks('sofa'),
    rounds: FEW_ROUNDS,
  },
  chair: {
    first: [...MAKE_LEGAL_WITH_FEWEST, ...afterTasks('chair')],
    later: () => afterTasks('chair'),
    rounds: FEW_ROUNDS,
  },
} satisfies Record<string, Strategy>;

export type StrategyName = keyof typeof STRATEGIES;

export function chooseStrategy(problem: Problem, method: SolveMethod): StrategyName {
  const { employees, changes } = problem;
  if (method !== 'auto') return method;
  if (!changes && employees.some(({ hireCost }) => hireCost !== undefined)) return 'hire';
  if (hasNamedShifts(problem) || hasShiftsToFill(problem)) return 'dive';
  return suitsPooling(problem) ? 'pool' : 'anneal';
}

export function partPhases({ plan, best }: Run, { cooling, closing }: RoundBudget): readonly PartPhase[] {
  const strategy: Strategy = STRATEGIES[plan.strategy];
  if (!best) return strategy.first;
  const opening = best.unmet + best.missing > 0 ? RESCUE : phases('keepLimits');
  return [...opening, ...phases('placeTasks'), ...strategy.later(cooling, closing)];
}

/** For the rounds beyond the budget, whatever the strategy. */
export const COVER_REQUIRED = [...RESCUE, ...phases('coverRequired')];
