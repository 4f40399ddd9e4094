/** Limits on the whole company. Like a minimum, one that is passed is a distance, which the search raises only at a penalty. */

import { LIMIT_TOLERANCE } from '../../model/staff/company-limits.js';
import type { EmployeeIndex } from '../../model/units.js';
import type { Problem, ProblemEmployee, ProblemLimit } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import { appraiserOf } from './roster-reader.js';
import { MOST_EDITS } from './shift-table.js';

/** What limits may add up over the employees. */
export type Measures = Record<ProblemLimit['measure'], number>;

/** Whether any small change to a shift changes its use. Heads and changed days come whole. */
export const isAmount = ({ measure }: ProblemLimit): boolean => measure === 'paid' || measure === 'wages';

/** By limit: what one roster uses of it. */
export function usesOf(problem: Problem, employee: ProblemEmployee, roster: Roster): number[] {
  const appraiser = appraiserOf(problem);
  appraiser.appraise(employee, roster);
  const { measures } = appraiser.scorer;
  return problem.limits.map(({ measure }, limit) => (employee.limits?.[limit].weight ?? 0) * measures[measure]);
}

export function totalUses(problem: Problem, rosters: readonly Roster[]): Float64Array {
  const totals = new Float64Array(problem.limits.length);
  for (let employee = 0; totals.length > 0 && employee < rosters.length; employee++)
    usesOf(problem, problem.employees[employee], rosters[employee]).forEach((use, limit) => (totals[limit] += use));
  return totals;
}

export function overLimits(limits: readonly ProblemLimit[], uses: Float64Array, onlyAmounts = false): number {
  let over = 0;
  for (let limit = 0; limit < limits.length; limit++)
    if (uses[limit] > limits[limit].most + LIMIT_TOLERANCE && (!onlyAmounts || isAmount(limits[limit])))
      over += uses[limit] - limits[limit].most;
  return over;
}

/** What a part uses of each limit while the search works. */
export class LimitMeter {
  /** By how much the limits are passed in all, and those on hours and wages. */
  over = 0;
  overInAmounts = 0;
  private readonly count: number;
  private readonly totals: Float64Array;
  /** By employee and limit, and for the proposal in hand by edit and limit. */
  private readonly uses: Float64Array;
  private readonly proposed: Float64Array;
  private readonly trial: Float64Array;

  constructor(private readonly problem: Problem) {
    const count = (this.count = problem.limits.length);
    this.totals = new Float64Array(count);
    this.trial = new Float64Array(count);
    this.uses = new Float64Array(count * problem.employees.length);
    this.proposed = new Float64Array(count * MOST_EDITS);
    this.addUp();
  }

  beginTrial(): void {
    this.trial.set(this.totals);
  }

  propose(edit: number, employee: EmployeeIndex, measures: Measures): void {
    const { count, problem } = this;
    const { limits = [] } = problem.employees[employee];
    for (let limit = 0; limit < count; limit++) {
      const use = (this.proposed[edit * count + limit] =
        limits[limit].weight * measures[problem.limits[limit].measure]);
      this.trial[limit] += use - this.uses[employee * count + limit];
    }
  }

  /** How much nearer to the limits the trial comes. */
  relief(): number {
    return this.over - overLimits(this.problem.limits, this.trial);
  }

  reliefInAmounts(): number {
    return this.overInAmounts - overLimits(this.problem.limits, this.trial, true);
  }

  commit(edit: number, employee: EmployeeIndex): void {
    const { count, uses, proposed, totals } = this;
    for (let limit = 0; limit < count; limit++) {
      totals[limit] += proposed[edit * count + limit] - uses[employee * count + limit];
      uses[employee * count + limit] = proposed[edit * count + limit];
    }
    this.addUp();
  }

  private addUp(): void {
    this.over = overLimits(this.problem.limits, this.totals);
    this.overInAmounts = overLimits(this.problem.limits, this.totals, true);
  }
}
