import { indices, largest } from '../../model/arithmetic.js';
import type { Period } from '../../model/units.js';
import type { DayView } from '../../problem/day-view.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import { placePins, placeRoster } from './compound-day.js';
import { RosterScorer } from './roster-scorer.js';
import { ShiftTable } from './shift-table.js';

/** Lays any one roster out as the search has it, so that what scores the search's rosters can score it too. */
export class RosterReader {
  readonly shifts: ShiftTable;
  /** By day. */
  readonly slots: Int32Array;

  constructor(private readonly problem: Problem) {
    this.shifts = new ShiftTable(
      1,
      problem.grid.days,
      largest(
        problem.shapes.map(({ maxLength }) => maxLength),
        1,
      ),
    );
    this.slots = Int32Array.from(indices(problem.grid.days), (day) => this.shifts.slot(0, day));
  }

  load(employee: ProblemEmployee, roster: Roster): void {
    const { shifts, slots, problem } = this;
    for (const slot of slots) shifts.clear(slot);
    placeRoster(problem, shifts, 0, problem.shapes[employee.shape], roster);
    placePins(problem, shifts, 0, employee);
  }
}

/** Scores any one roster as the search would. */
export class Appraiser {
  readonly scorer: RosterScorer;
  private readonly reader: RosterReader;

  constructor(private readonly problem: Problem) {
    this.reader = new RosterReader(problem);
    this.scorer = new RosterScorer(problem, this.reader.shifts);
    this.scorer.slots.set(this.reader.slots);
  }

  /** False if it is illegal. Otherwise the scorer has its figures. */
  appraise(employee: ProblemEmployee, roster: Roster): boolean {
    this.reader.load(employee, roster);
    return this.scorer.score(employee);
  }

  /** How far a roster is from the person's minimums and other hard rules. It is infinite if the roster is illegal. */
  unmetOf(employee: ProblemEmployee, roster: Roster): number {
    return this.appraise(employee, roster) ? this.scorer.unmet : Infinity;
  }

  /** Wages, switches, and all that the scorer adds. It is infinite if the roster is illegal. The scorer then has the rest. */
  costOf(employee: ProblemEmployee, roster: Roster): number {
    const { shifts, slots } = this.reader;
    if (!this.appraise(employee, roster)) return Infinity;
    let cost = this.scorer.extraCost;
    for (const slot of slots)
      cost += employee.wage * shifts.paid(slot) + this.problem.switchCost * shifts.switches(slot);
    return cost;
  }

  /** By day, pinned shifts included. */
  paidByDay(employee: ProblemEmployee, roster: Roster): Period[] {
    this.reader.load(employee, roster);
    return Array.from(this.reader.slots, (slot) => this.reader.shifts.paid(slot));
  }

  /** They last until the next roster is read. */
  daysOf(employee: ProblemEmployee, roster: Roster): readonly DayView[] {
    this.reader.load(employee, roster);
    return this.scorer.tables.views.show(employee, 'times').all();
  }
}

const appraisers = new WeakMap<Problem, Appraiser>();

export function appraiserOf(problem: Problem): Appraiser {
  const appraiser = appraisers.get(problem) ?? new Appraiser(problem);
  appraisers.set(problem, appraiser);
  return appraiser;
}
