import { LIMIT_TOLERANCE } from '../../model/staff/company-limits.js';
import type { EmployeeIndex } from '../../model/units.js';
import { MOST_EDITS, NO_SHIFT } from '../score/shift-table.js';
import type { TeamworkMeter } from '../score/teamwork.js';
import { CoverChange } from './cover-change.js';
import type { Proposal } from './proposal.js';
import type { SearchState } from './search-state.js';

/** Works out what a proposal would change, without changing anything, and carries it out if asked. */
export class MoveEvaluator {
  /** Set by `assess`: the change in cost, the penalty for required demand included. */
  costChange = 0;
  /** Set by `assess`: whether it comes nearer to a minimum or a limit that is missed, and whether it gets further from one. */
  mends = false;
  harms = false;
  /** How much more a move may cost for each unit that it comes nearer to a limit. */
  priceOfRelief = Infinity;
  /** By edit, for the first edit of each employee. */
  readonly unmet = new Float64Array(MOST_EDITS);

  /** Hears of each changed roster that is legal, while the scorer shows it. */
  onRoster: ((employee: EmployeeIndex, firstEdit: number) => void) | undefined;
  private readonly extraCost = new Float64Array(MOST_EDITS);
  private readonly coverChange: CoverChange;

  constructor(
    private readonly state: SearchState,
    private readonly proposal: Proposal,
  ) {
    this.coverChange = new CoverChange(state, MOST_EDITS * 4 * (state.mostBlocks + 1));
  }

  /** False if the proposal is illegal, or if it mends nothing and raises the cost by more than `allowance`. */
  assess(allowance: number): boolean {
    const { state, proposal, coverChange } = this;
    const { shifts } = state;
    let change = 0;
    let mostSaved = 0;
    coverChange.reset();
    for (let edit = 0; edit < proposal.count; edit++) {
      const employee = proposal.employees[edit];
      const before = proposal.before[edit];
      const after = proposal.after[edit];
      if (edit >= proposal.trades) coverChange.compare(before, after);
      change += state.employees[employee].wage * (shifts.paid(after) - shifts.paid(before));
      change += state.problem.switchCost * (shifts.switches(after) - shifts.switches(before));
      mostSaved += state.unmet[employee] > 0 ? Infinity : state.mostSavedBy(employee);
      if (before !== NO_SHIFT) mostSaved += state.memo.costOfDay(employee, shifts.day(before));
      if (after !== NO_SHIFT && (before === NO_SHIFT || shifts.day(after) !== shifts.day(before)))
        mostSaved += state.memo.costOfDay(employee, shifts.day(after));
    }
    change += coverChange.price(proposal.count - proposal.trades > 1);
    if (state.board !== undefined) change += state.board.price(proposal);
    if (state.over() > 0) mostSaved = Infinity;
    // Most proposals end here, before the dearer rules of a roster. Work in closed hours fails the first test.
    if (!(change < Infinity) || change - mostSaved > allowance) return false;

    this.costChange = change;
    this.mends = false;
    this.harms = false;
    state.meter?.beginTrial();
    state.memo.beginTrial();
    for (let edit = 0; edit < proposal.count; edit++) {
      if (proposal.isFirstOfEmployee(edit) && !this.assessRoster(edit)) return false;
    }
    let relief = state.meter === undefined ? 0 : state.meter.relief();
    if (state.teamwork !== undefined) {
      const { over, cost } = state.teamwork;
      this.countTeamwork(state.teamwork, proposal.before, proposal.after);
      relief += over - state.teamwork.over;
      this.costChange += state.teamwork.cost - cost;
      this.countTeamwork(state.teamwork, proposal.after, proposal.before);
      state.teamwork.cost = cost;
    }
    if (relief > LIMIT_TOLERANCE && this.costChange <= allowance + this.priceOfRelief * relief) this.mends = true;
    if (relief < -LIMIT_TOLERANCE / 2) this.harms = true;
    return this.mends || this.costChange <= allowance;
  }

  /** Carries out the proposal that `assess` has just passed. */
  commit(): void {
    const { state, proposal } = this;
    const { shifts } = state;
    this.coverChange.apply(1);
    state.memo.commit();
    if (state.teamwork !== undefined) this.countTeamwork(state.teamwork, proposal.before, proposal.after);
    for (let edit = 0; edit < proposal.count; edit++) {
      const before = proposal.before[edit];
      if (before === NO_SHIFT) continue;
      state.countPaid(before, -1);
      state.board?.note(before, NO_SHIFT);
      shifts.clear(before);
    }
    for (let edit = 0; edit < proposal.count; edit++) {
      const employee = proposal.employees[edit];
      const after = proposal.after[edit];
      if (after !== NO_SHIFT) {
        state.countPaid(after, 1);
        state.board?.note(after, shifts.slot(employee, shifts.day(after)));
        shifts.copy(after, shifts.slot(employee, shifts.day(after)));
      }
      if (!proposal.isFirstOfEmployee(edit)) continue;
      state.meter?.commit(edit, employee);
      state.unmet[employee] = this.unmet[edit];
      state.extraCost[employee] = this.extraCost[edit];
    }
  }

  private countTeamwork(meter: TeamworkMeter, going: Int32Array, coming: Int32Array): void {
    const { count } = this.proposal;
    for (let edit = 0; edit < count; edit++)
      if (going[edit] !== NO_SHIFT) meter.countShift(this.state.shifts, going[edit], -1);
    for (let edit = 0; edit < count; edit++)
      if (coming[edit] !== NO_SHIFT) meter.countShift(this.state.shifts, coming[edit], 1);
  }

  private assessRoster(firstEdit: number): boolean {
    const { state, proposal } = this;
    const { shifts, scorer } = state;
    const employee = proposal.employees[firstEdit];
    state.showToScorer(employee);
    for (let edit = firstEdit; edit < proposal.count; edit++) {
      const before = proposal.before[edit];
      if (proposal.employees[edit] === employee && before !== NO_SHIFT) scorer.slots[shifts.day(before)] = NO_SHIFT;
    }
    for (let edit = firstEdit; edit < proposal.count; edit++) {
      const after = proposal.after[edit];
      if (proposal.employees[edit] !== employee || after === NO_SHIFT) continue;
      if (!shifts.isOff(scorer.slots[shifts.day(after)])) return false;
      scorer.slots[shifts.day(after)] = after;
    }
    if (!scorer.score(state.employees[employee], employee, true)) return false;

    this.onRoster?.(employee, firstEdit);
    state.meter?.propose(firstEdit, employee, scorer.measures);
    this.unmet[firstEdit] = scorer.unmet;
    this.extraCost[firstEdit] = scorer.extraCost;
    this.costChange += scorer.extraCost - state.extraCost[employee];
    if (scorer.unmet < state.unmet[employee]) this.mends = true;
    if (scorer.unmet > state.unmet[employee]) this.harms = true;
    return true;
  }
}
