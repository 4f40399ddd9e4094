/** One contender's runs at one limit, on several subjects, as one row. */
import { sum } from '../../shared/model/arithmetic.js';
import { percentAbove, shown, shownChange } from './figures.js';
import { aboveReference, type Trial } from './solve.js';
import type { Subject } from './subjects.js';

export interface Run {
  subject: Subject;
  trial: Trial;
}

export const TOTAL_COLUMNS = ['Legal', 'Proven optimal', 'Cost', 'Reference', 'Above it', 'Mean', 'Worst'];

/** The sums are of the legal runs. Only if each of those has a reference are they set against it. */
export function totalsOf(runs: readonly Run[]): string[] {
  const legal = runs.filter(({ trial }) => trial.result?.legal);
  const cost = sum(legal.map(({ trial }) => trial.result?.cost.total ?? 0));
  const above = legal.flatMap(({ subject, trial }) => aboveReference(subject, trial) ?? []);
  const reference = sum(legal.map(({ subject }) => subject.reference ?? 0));
  return [
    `${legal.length} of ${runs.length}`,
    String(legal.filter(({ trial }) => trial.result?.gapPercent === 0).length),
    shown(cost),
    ...(legal.length > 0 && above.length === legal.length
      ? [
          shown(reference),
          ...[percentAbove(cost, reference), sum(above) / above.length, Math.max(...above)].map(shownChange),
        ]
      : ['-', '-', '-', '-']),
  ];
}
