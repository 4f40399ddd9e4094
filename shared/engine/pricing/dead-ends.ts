/** Pricing does not follow the sequel. Where its best plan is a dead end, it is asked again with some days taken off. */
import type { Day } from '../../model/units.js';
import { dayOff, type DayView, hasShift } from '../../problem/day-view.js';
import type { Grid } from '../../problem/problem.js';
import type { Sequel } from '../../problem/sequel/sequel.js';
import { wayFinderOf } from '../../problem/sequel/way-finder.js';
import { showForm } from './day-choices.js';
import type { EmployeeSubproblem } from './subproblem.js';

export class DeadEnds {
  /** The roster's days, from the first that the sequel reads. */
  private readonly days: DayView[];
  private readonly offs: DayView[];

  constructor(
    private readonly grid: Grid,
    private readonly subproblem: EmployeeSubproblem,
    private readonly sequel: Sequel,
    days: readonly DayView[],
  ) {
    this.days = days.map((view) => (view.day >= sequel.firstRead ? view.copy() : view));
    this.offs = days.map(({ day }) => dayOff(grid, day));
  }

  /**
   * Undefined if the plan has a way on. Otherwise the steps, one or two neighbours at a time, without whose shifts it would
   * have one. Those whose shifts gain least, by the `costs` of the plan's steps, come first.
   */
  remediesFor(plan: Int32Array, costs: readonly number[]): number[][] | undefined {
    const { days, offs, sequel, grid } = this;
    const { steps, options, employee } = this.subproblem;
    const worked: number[] = [];
    steps.forEach(({ day, isOpen }, step) => {
      if (!isOpen || day < sequel.firstRead) return;
      const { form, parts, view } = options.choices[plan[step]];
      days[day] = form && !parts ? showForm(dayOff(grid, day), grid, options.starts[plan[step]], form) : view;
      if (hasShift(view)) worked.push(step);
    });
    const hasWayWithout = (taken: readonly number[]): boolean => {
      const of = (day: Day): DayView => (taken.some((step) => steps[step].day === day) ? offs[day] : days[day]);
      return wayFinderOf(sequel).hasWayOn({ of }, employee.tables.firstDay, grid.days);
    };
    if (hasWayWithout([])) return undefined;
    const singles = worked.map((step) => [step]).filter(hasWayWithout);
    const pairs = worked
      .flatMap((step) =>
        worked.includes(step + 1) && !singles.some(([one]) => one === step || one === step + 1)
          ? [[step, step + 1]]
          : [],
      )
      .filter(hasWayWithout);
    const lossOf = (taken: readonly number[]): number => taken.reduce((loss, step) => loss - costs[step], 0);
    return [...singles, ...pairs].reverse().sort((a, b) => lossOf(a) - lossOf(b));
  }

  /** The same leaning, with no shift on some steps. */
  without(taken: readonly number[], leaning: Float64Array | undefined): Float64Array {
    const { steps, options } = this.subproblem;
    const barred = leaning?.slice(0, options.starts.length) ?? new Float64Array(options.starts.length);
    for (const step of taken)
      for (const { form, first, end } of steps[step].choices) if (form) barred.fill(Infinity, first, end);
    return barred;
  }
}
