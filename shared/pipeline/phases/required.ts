/** A legal schedule comes before the budget: with required demand open, rounds go on while they keep closing it. */
import { STRICT_FROM } from '../../engine/search/cooling.js';
import type { Run, Standing } from '../run.js';
import { COVER_REQUIRED } from '../strategy.js';
import { costPhase, searchesOf } from './cost.js';
import { isMendedWhole, partsForCost, withRival } from './parts.js';
import type { PhaseSteps } from './phases.js';

/** Rounds in a row that may each close less than this share of the open required demand. */
const PATIENCE = 2;
const LEAST_GAIN = 0.02;
/** For each employee and day, in a round. Few, so that demand that cannot be met wastes little. */
const STEPS = 100;

const isWanted = ({ best, record, plan }: Run): boolean =>
  (best as Standing).missing > 0 && record.rounds !== plan.mostRounds;

export const requiredPhase: PhaseSteps = {
  begin(run) {
    run.patience = PATIENCE;
    return isWanted(run);
  },

  budget: ({ plan }) => ({
    kind: 'rosters',
    cooling: { from: STRICT_FROM / 2, to: 1 },
    closing: 0,
    steps: STEPS * Math.max(200, plan.size.employeeDays),
    isLast: true,
  }),

  deadline: () => undefined,

  async cut(start) {
    const { run, problem } = start;
    const parts = await partsForCost(start, isMendedWhole(problem) ? 1 : run.record.parts);
    return withRival(run, searchesOf(start, parts, COVER_REQUIRED));
  },

  judge: (run, standing) => costPhase.judge(run, standing),

  end(run, { before }) {
    const hasGained = (run.best as Standing).missing <= (1 - LEAST_GAIN) * (before.best as Standing).missing;
    run.patience = hasGained ? PATIENCE : (run.patience ?? 0) - 1;
    return run.patience === 0 || !isWanted(run);
  },
};
