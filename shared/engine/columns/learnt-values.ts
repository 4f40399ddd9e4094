/** The values of work that dives on everybody have found. Later dives begin from them, and once every day has some they give a bound. */
import type { Day } from '../../model/units.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import type { Ascent } from '../bound/ascent.js';
import type { Cells } from '../bound/cells.js';
import { totalDemandValue } from '../bound/demand-value.js';
import { relaxed } from '../bound/relax.js';
import { totalRosterValue } from '../bound/roster-values.js';
import type { Effort } from '../effort.js';
import type { PricingCache } from '../pricing/subproblem.js';
import type { LimitTolls } from './limit-tolls.js';
import { hasShiftsToFill } from './tactics.js';

/** A shorter ascent leaves values that prove nothing. */
const PASSES_FOR_A_PROOF = 3;

export class LearntValues {
  /** On the problem's cost. */
  bound = 0;
  /** By cell. */
  readonly values: Float64Array;

  /** Those who take no part in the dives. A bound must still allow for what they could do. */
  outsiders: readonly ProblemEmployee[] = [];

  private readonly days = new Set<Day>();
  /** How many days have had new values since the last proof. */
  private daysSinceProof = 0;

  constructor(
    private readonly problem: Problem,
    private readonly cells: Cells,
    private readonly openDays: readonly Day[],
    private readonly tolls: LimitTolls,
    private readonly cache: PricingCache,
  ) {
    this.values = new Float64Array(cells.jobs.length);
  }

  inherit(earlier: LearntValues): void {
    this.bound = earlier.bound;
    this.values.set(this.cells.gather(earlier.cells.spread(earlier.values)));
    for (const day of earlier.days) this.days.add(day);
  }

  has(days: readonly Day[]): boolean {
    return days.every((day) => this.days.has(day));
  }

  /** From an ascent of everybody on some days, before any pull. */
  learn(ascent: Ascent, days: readonly Day[], effort: Effort): void {
    const { problem, cells, openDays } = this;
    const own = new Set(days);
    cells.firsts.forEach((first, cell) => {
      const day = problem.grid.dayOfPeriod[problem.jobs[cells.jobs[cell]]?.task?.earliest ?? first];
      if (own.has(day) || (own.has(day - 1) && !this.days.has(day))) this.values[cell] = ascent.mean[cell];
    });
    for (const day of days) this.days.add(day);
    if (ascent.passes >= PASSES_FOR_A_PROOF) this.daysSinceProof += days.length;
    // Where each person's hours tie the days together, a window leaves the level of its values open.
    const isSound = days.length === openDays.length || hasShiftsToFill(problem);
    if (isSound && this.has(openDays) && this.daysSinceProof >= openDays.length) this.prove(ascent, effort);
  }

  private prove({ subproblems, combinations }: Ascent, effort: Effort): void {
    const { problem, tolls } = this;
    const eased = { ...problem, employees: [...subproblems.map(({ employee }) => employee), ...this.outsiders] };
    const [loose, values] = [relaxed(eased), this.cells.spread(this.values)];
    const rosterValue = totalRosterValue(loose, values, effort, {
      cache: loose === eased ? this.cache : undefined,
      tollsOf: (index) =>
        [tolls.forBound(eased.employees[index]), combinations[index]?.limits?.forBound()].filter(
          (own) => own !== undefined,
        ),
    });
    const bound = totalDemandValue(loose, values) + (rosterValue ?? -Infinity) - tolls.refund();
    this.daysSinceProof = 0;
    if (bound < Infinity) this.bound = Math.max(this.bound, bound);
  }
}
