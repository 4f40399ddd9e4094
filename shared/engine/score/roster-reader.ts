import { indices, largest } from '../../model/arithmetic.js';
import type { DayView } from '../../problem/day-view.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { forEachBlock, type Roster } from '../../problem/roster.js';
import { sealShift } from './paid-time.js';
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

  load({ pinned, shape }: ProblemEmployee, roster: Roster): void {
    const { shifts, slots, problem } = this;
    for (const slot of slots) shifts.clear(slot);
    forEachBlock(roster, (day, job, from, to) => {
      if (shifts.isOff(slots[day])) shifts.begin(slots[day], 0, from);
      shifts.append(slots[day], job, to);
    });
    slots.forEach((slot, day) => shifts.isOff(slot) || sealShift(shifts, problem.shapes[shape], slot, day));
    for (const pin of pinned) shifts.pin(slots[problem.grid.dayOfPeriod[pin.start]], pin.start, pin.end, pin.paid);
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

  /** They last until the next roster is read. */
  daysOf(employee: ProblemEmployee, roster: Roster): readonly DayView[] {
    this.reader.load(employee, roster);
    return this.scorer.tables.show(employee, 'times');
  }
}

const appraisers = new WeakMap<Problem, Appraiser>();

export function appraiserOf(problem: Problem): Appraiser {
  const appraiser = appraisers.get(problem) ?? new Appraiser(problem);
  appraisers.set(problem, appraiser);
  return appraiser;
}
