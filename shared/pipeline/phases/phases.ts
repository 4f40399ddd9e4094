/** The phases that a plan can list. Each is some rounds of cutting, solving and merging. */
import type { Assignment, Merged, Phase, RoundBudget, RoundStart, Run, Standing } from '../run.js';
import { calmPhase } from './calm.js';
import { costPhase } from './cost.js';
import { preferencesPhase } from './preferences.js';
import { requiredPhase } from './required.js';

export interface PhaseSteps {
  /** Readies the run, and says whether there is anything to do. */
  begin(run: Run): boolean;
  /** How much the next round may do. Like all but `cut`, it needs nothing but the run. */
  budget(run: Run): RoundBudget;
  /** When its work must end, whatever is left. */
  deadline(run: Run): number | undefined;
  /** The round's work on a company, or on one of its regions. */
  cut(start: RoundStart): Promise<Assignment[]>;
  /** Takes note of the round's merged schedule, which may become the best. */
  judge(run: Run, standing: Standing & { round: number }): void;
  /** Whether the phase is over. `before` is the run as the round found it. */
  end(run: Run, round: { before: Run; budget: RoundBudget; merged: Merged }): boolean;
}

const PHASES: Record<Phase['name'], PhaseSteps> = {
  cost: costPhase,
  required: requiredPhase,
  preferences: preferencesPhase,
  calm: calmPhase,
};

export const phaseInHand = ({ plan, phase }: Run): PhaseSteps => PHASES[plan.phases[phase].name];

/** Moves on to the next phase that has something to do, or to the end. */
export function advance(run: Run): void {
  do run.phase++;
  while (run.phase < run.plan.phases.length && !phaseInHand(run).begin(run));
  run.isDone = run.phase === run.plan.phases.length;
}
