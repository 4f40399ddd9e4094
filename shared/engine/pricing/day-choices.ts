/** What one person may do on one day, and what each such thing costs whatever the prices of work are. */
import { indices, sum } from '../../model/arithmetic.js';
import type { Day, JobIndex, Period } from '../../model/units.js';
import { dayOff, type DayView } from '../../problem/day-view.js';
import type { Grid, Problem, ProblemEmployee } from '../../problem/problem.js';
import { Tally } from '../../problem/rule.js';
import { costRuleOf, tallyDay } from '../../problem/tables.js';
import { type Symbols, symbolsOf } from './day-graph.js';
import { hasRoomFor, type Measure } from './measures.js';
import { plainShift } from './shifts/plain-shift.js';
import { roomFrom, type ShiftForm } from './shifts/shift-forms.js';
import type { ShiftPricer } from './shifts/shift-pricer.js';

/** Prices beyond wages, rules and work, none below 0. An infinite one forbids. */
export interface ExtraPrices {
  shift(day: Day, start: Period, length: Period): number;
  off(day: Day): number;
  /** For a week's paid periods. */
  week?(week: number, paid: Period): number;
}

/** Shifts that the graph and the counters cannot tell apart, or a day off. They differ in their start or their job. */
export interface Choice {
  /** Undefined for a day off, and for a shift that is fixed. */
  form: ShiftForm | undefined;
  view: DayView;
  symbol: number;
  /** Its options, from the first up to the end. Starts rise. */
  first: number;
  end: number;
  /** By measure. */
  units: number[];
  /** Pairs of a limit and what the choice adds to it. */
  adds: number[];
}

/** Stands for the job of an option that a table fills with blocks. */
export const ANY_JOB = -1;

/** The options of all of a subproblem's days, in one list each. */
export class Options {
  readonly choices: Choice[] = [];
  readonly starts: Period[] = [];
  readonly jobs: JobIndex[] = [];
  /** The place in the day's table of shifts. */
  readonly places: number[] = [];
  readonly ownCosts: number[] = [];

  add(choice: Choice, ownCost: number, start = 0, job = ANY_JOB, place = 0): void {
    if (choice.first === choice.end) choice.first = this.starts.length;
    this.choices.push(choice);
    this.starts.push(start);
    this.jobs.push(job);
    this.places.push(place);
    choice.end = this.ownCosts.push(ownCost);
  }
}

/** One day's named shifts. Their symbols begin at 1, after the day off. */
interface NamedDay extends Symbols {
  shifts: { start: Period; form: ShiftForm; place: number; jobs?: JobIndex[] }[];
}

/** What the choices of a day need to know of their person. */
export interface ChoiceContext {
  employee: ProblemEmployee;
  pricer: ShiftPricer;
  isPlain: boolean;
  measures: readonly Measure[];
  extras: ExtraPrices | undefined;
  options: Options;
}

export class DayChoices {
  private readonly named = new Map<ShiftPricer, NamedDay[]>();
  private readonly tally = new Tally();

  constructor(private readonly problem: Problem) {}

  /** A day that stays as it is. A rule that it breaks is not the pricer's to mend. */
  fixed(context: ChoiceContext, view: DayView): Choice {
    const choice = choiceOf(context, undefined, view, 0);
    const cost = this.ownCost(context, view);
    context.options.add(choice, cost < Infinity ? cost : 0);
    return choice;
  }

  /** The first choice is the day off, unless that is forbidden. Where shifts are not named, the graph has no symbols for them. */
  open(context: ChoiceContext, day: Day): { choices: Choice[]; symbols: Symbols | undefined } {
    const { grid, shapes } = this.problem;
    const named = shapes[context.employee.shape].lengthsAt && this.namedDay(context, day);
    const off = choiceOf(context, undefined, named?.views[0] ?? dayOff(grid, day), 0);
    const cost = this.ownCost(context, off.view);
    if (cost < Infinity) context.options.add(off, cost);
    const choices = [off, ...(named ? this.namedChoices(context, named) : this.freeChoices(context, day))];
    const fits = ({ units }: Choice): boolean =>
      context.measures.every((measure, index) => hasRoomFor(measure, day, units[index]));
    return { choices: choices.filter((choice) => choice.first < choice.end && fits(choice)), symbols: named };
  }

  private namedChoices(context: ChoiceContext, { shifts, views }: NamedDay): Choice[] {
    const { employee, options, isPlain } = context;
    const { jobs, shapes } = this.problem;
    return shifts.flatMap((shift, index) => {
      const { start, form, place } = shift;
      const isOpen = (job: JobIndex): boolean =>
        plainShift(this.problem, shapes[employee.shape], job, start, form.length) !== undefined;
      const fitting = isPlain
        ? (shift.jobs ??= indices(jobs.length).filter(isOpen)).filter((job) => employee.jobs.includes(job))
        : [ANY_JOB];
      const cost =
        fitting.length > 0 && roomFrom(employee, start) >= form.length
          ? this.ownCost(context, views[index + 1])
          : Infinity;
      if (cost === Infinity) return [];
      const choice = choiceOf(context, form, views[index + 1], index + 1);
      const work = form.length - sum(form.breaks);
      for (const job of fitting)
        options.add(choice, cost + work * (employee.jobCosts?.[employee.jobs.indexOf(job)] ?? 0), start, job, place);
      return [choice];
    });
  }

  private freeChoices(context: ChoiceContext, day: Day): Choice[] {
    const { employee, pricer, measures, options, extras } = context;
    const { grid } = this.problem;
    const starts = pricer.starts[day];
    const rooms = starts.map((start) => Math.min(roomFrom(employee, start), grid.latestEnd - start));
    const countsTimes = measures.some((measure) => measure.readsStarts);
    const variesWithStart = countsTimes || extras !== undefined || employee.tables.costs.length > 0;
    const view = dayOff(grid, day);
    const choices: Choice[] = [];
    pricer.forms.forEach((form, place) => {
      let choice: Choice | undefined;
      let cost = 0;
      for (let index = 0; index < starts.length; index++) {
        if (rooms[index] < form.length) continue;
        if (!choice || variesWithStart) cost = this.ownCost(context, showForm(view, grid, starts[index], form));
        if (cost === Infinity) continue;
        if (!choice || (countsTimes && measures.some((measure, at) => measure.unitsOf(view) !== choice?.units[at])))
          choices.push((choice = choiceOf(context, form, showForm(dayOff(grid, day), grid, starts[index], form), 0)));
        options.add(choice, cost, starts[index], ANY_JOB, index * pricer.forms.length + place);
      }
    });
    return choices;
  }

  private namedDay({ pricer, employee }: ChoiceContext, day: Day): NamedDay {
    const { grid, shapes } = this.problem;
    const days = this.named.get(pricer) ?? [];
    this.named.set(pricer, days);
    if (days[day]) return days[day];
    const shifts = pricer.starts[day].flatMap((start, index) =>
      pricer.forms.flatMap((form, place) =>
        shapes[employee.shape].lengthsAt?.[start].includes(form.length)
          ? [{ start, form, place: index * pricer.forms.length + place }]
          : [],
      ),
    );
    const views = shifts.map(({ start, form }) => showForm(dayOff(grid, day), grid, start, form));
    return (days[day] = { shifts, ...symbolsOf([dayOff(grid, day), ...views]) });
  }

  /** Wages, daily overtime, extras, and the rules about one day that do not read its blocks. */
  private ownCost({ employee, extras }: ChoiceContext, view: DayView): number {
    const { tally } = this;
    const { periodMinutes } = this.problem.grid;
    tally.reset();
    for (const table of employee.tables.costs) if (costRuleOf(table).reads !== 'blocks') tallyDay(table, view, tally);
    if (!view.isOn) return tally.total() + (extras?.off(view.day) ?? 0);
    const paid = view.paid / periodMinutes;
    const pay = employee.wage * paid + employee.overtimePremium * Math.max(0, paid - employee.dailyOvertimeAfter);
    return (
      tally.total() +
      pay +
      (extras?.shift(view.day, view.start / periodMinutes, (view.end - view.start) / periodMinutes) ?? 0)
    );
  }
}

export function choiceOf(
  { measures }: Pick<ChoiceContext, 'measures'>,
  form: ShiftForm | undefined,
  view: DayView,
  symbol: number,
): Choice {
  return {
    form,
    view,
    symbol,
    first: 0,
    end: 0,
    units: measures.map((measure) => (view.isOn ? measure.unitsOf(view) : 0)),
    adds: [],
  };
}

export function showForm(
  view: DayView,
  grid: Grid,
  start: Period,
  { length, paid, breaks, isSplit }: ShiftForm,
): DayView {
  view.show(grid, start, start + length, paid);
  view.breaks = breaks.length;
  view.gap = isSplit ? breaks[0] * grid.periodMinutes : 0;
  return view;
}
