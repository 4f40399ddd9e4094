import type { Day, EmployeeIndex } from '../../model/units.js';
import { LINK_TOLERANCE } from '../../problem/link.js';
import { Ceiling } from '../score/ceiling.js';
import { freeLane, summarize, wholeOf } from '../score/compound-day.js';
import { MOST_EDITS, NO_SHIFT, type Slot } from '../score/shift-table.js';
import type { TeamworkMeter } from '../score/teamwork.js';
import { CoverChange } from './cover-change.js';
import type { Proposal } from './proposal.js';
import type { SearchState } from './search-state.js';

const ROUNDING = 1e-6;

/** Works out what a proposal would change, without changing anything, and carries it out if asked. */
export class MoveEvaluator {
  /** Set by `assess`: the change in cost, the penalty for required demand included. */
  costChange = 0;
  /** Set by `assess`: whether the move reduces the violation of an enforced rule, and whether it raises one. */
  reducesViolation = false;
  raisesViolation = false;
  /**
   * How much more a move may cost for each unit by which it reduces the violation of enforced links, pairs and
   * presence.
   */
  priceOfReduction = Infinity;
  /** By edit, for the first edit of each employee. */
  readonly violation = new Float64Array(MOST_EDITS);

  /** Called for each changed roster that is legal, while the scorer shows it. */
  onRoster: ((employee: EmployeeIndex, firstEdit: number) => void) | undefined;
  private penaltyChange = 0;
  private readonly ceiling = new Ceiling();
  private readonly extraCost = new Float64Array(MOST_EDITS);
  private readonly coverChange: CoverChange;

  constructor(
    private readonly state: SearchState,
    private readonly proposal: Proposal,
  ) {
    this.coverChange = new CoverChange(state, MOST_EDITS * 4 * (state.mostBlocks + 1));
  }

  /**
   * False if the proposal is illegal, or if it reduces no enforced rule's violation and raises the cost and the
   * penalties by more than `allowance`. Unless that is infinite, it may also be false for one that breaks an enforced rule.
   */
  assess(allowance: number): boolean {
    const { state, proposal, coverChange } = this;
    const { shifts } = state;
    let change = 0;

    coverChange.reset();
    for (let edit = 0; edit < proposal.count; edit++) {
      const employee = proposal.employees[edit];
      const before = proposal.before[edit];
      const after = proposal.after[edit];
      if (edit >= proposal.trades) coverChange.compare(before, after);
      change += state.employees[employee].wage * (shifts.paid(after) - shifts.paid(before));

      change += state.problem.switchCost * (shifts.switches(after) - shifts.switches(before));
    }
    change += coverChange.price(proposal.count - proposal.trades > 1);
    if (state.board !== undefined) change += state.board.price(proposal);

    // Most proposals end here, before the slower rules of a roster. Work in closed hours fails the first test.
    if (!(change < Infinity)) return false;
    const room = change > allowance || !state.isBare ? allowance + this.mostSaved() - change : Infinity;
    if (room < 0) return false;
    this.ceiling.room = room + ROUNDING;

    this.costChange = change;
    this.penaltyChange = state.hireRates.price(proposal);
    this.reducesViolation = false;
    this.raisesViolation = false;
    state.links?.beginTrial();
    state.memo.beginTrial();
    for (let edit = 0; edit < proposal.count; edit++) {
      if (proposal.isFirstOfEmployee(edit) && !this.assessRoster(edit)) return false;
    }
    return this.assessShared(allowance);
  }

  private mostSaved(): number {
    const { state, proposal } = this;
    let saved = 0;
    for (let edit = 0; edit < proposal.count; edit++) {
      const employee = proposal.employees[edit];
      const before = proposal.before[edit];
      const after = proposal.after[edit];
      const day = state.shifts.day(before === NO_SHIFT ? after : before);
      saved += proposal.isFirstOfEmployee(edit) ? state.mostSaved(employee, day) : state.mostSavedOn(employee, day);
      if (after !== NO_SHIFT && state.shifts.day(after) !== day)
        saved += state.mostSavedOn(employee, state.shifts.day(after));
    }
    return saved;
  }

  /** The links, and then pairs and presence. */
  private assessShared(allowance: number): boolean {
    const { proposal } = this;
    const { links, teamwork } = this.state;
    // The fall in the violation of the enforced rules.
    let relief = 0;
    if (links !== undefined) {
      links.weighTrial();
      relief = links.relief;
      this.penaltyChange += links.penaltyChange;
      this.costChange += links.costChange;
    }
    if (teamwork !== undefined) {
      const { cost, penalty, enforced } = teamwork;
      const least = this.costChange + this.penaltyChange - this.mostSavedInTeamwork(teamwork);
      if (!this.reducesViolation && relief <= 0 && least > allowance) return false;
      this.countTeamwork(teamwork, proposal.before, proposal.after);
      relief += enforced - teamwork.enforced;
      this.penaltyChange += teamwork.penalty - penalty;
      this.costChange += teamwork.cost - cost;
      this.countTeamwork(teamwork, proposal.after, proposal.before);
      teamwork.cost = cost;
      teamwork.penalty = penalty;
    }
    if (relief > LINK_TOLERANCE && this.costChange <= allowance + this.priceOfReduction * relief)
      this.reducesViolation = true;
    if (relief < -LINK_TOLERANCE / 2) this.raisesViolation = true;
    return this.reducesViolation || this.costChange + this.penaltyChange <= allowance;
  }

  private mostSavedInTeamwork(meter: TeamworkMeter): number {
    const { shifts } = this.state;
    const { count, employees, before, after } = this.proposal;
    let saved = 0;
    for (let edit = 0; edit < count && meter.over + meter.cost > 0; edit++) {
      if (before[edit] !== NO_SHIFT) saved += meter.mostSavedOn(employees[edit], shifts.day(before[edit]));
      if (after[edit] !== NO_SHIFT) saved += meter.mostSavedOn(employees[edit], shifts.day(after[edit]));
    }
    return saved;
  }

  /** False for an enforced rule, whose penalty is infinite. */
  private charge(penalty: number): boolean {
    if (!Number.isFinite(penalty)) return false;
    this.penaltyChange += penalty;
    return true;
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
    for (let edit = 0; edit < proposal.count; edit++)
      if (proposal.before[edit] !== NO_SHIFT) this.closeRanks(proposal.before[edit]);
    for (let edit = 0; edit < proposal.count; edit++) {
      const employee = proposal.employees[edit];
      const after = proposal.after[edit];
      if (after !== NO_SHIFT) {
        const slot = (proposal.placed[edit] = freeLane(shifts, employee, shifts.day(after)));
        state.countPaid(after, 1);
        state.board?.note(after, slot);
        shifts.copy(after, slot);
        summarize(shifts, employee, shifts.day(after));
      }
      if (!proposal.isFirstOfEmployee(edit)) continue;
      state.links?.commit(edit, employee);
      state.violation[employee] = this.violation[edit];
      state.extraCost[employee] = this.extraCost[edit];
    }
  }

  /** After a shift has gone, fills its day's first lane from another. */
  private closeRanks(gone: Slot): void {
    const { shifts, board } = this.state;
    const employee = shifts.employee(gone);
    const day = shifts.day(gone);
    const first = shifts.slot(employee, day);
    for (let lane = 1; lane < shifts.lanes(employee) && shifts.isOff(first); lane++) {
      shifts.copy(shifts.lane(employee, day, lane), first);
      shifts.clear(shifts.lane(employee, day, lane));
      board?.note(first, first);
    }
    summarize(shifts, employee, day);
  }

  private countTeamwork(meter: TeamworkMeter, going: Int32Array, coming: Int32Array): void {
    const { count, employees } = this.proposal;
    for (let edit = 0; edit < count; edit++)
      meter.exchange(this.state.shifts, employees[edit], going[edit], coming[edit]);
  }

  /** Points the scorer at somebody's days as the proposal would leave them. False if one could not hold its shifts. */
  private showProposed(firstEdit: number): boolean {
    const { state, proposal } = this;
    const { shifts, scorer } = state;
    const employee = proposal.employees[firstEdit];
    const isCompound = shifts.hasCompoundDays(employee);
    state.showToScorer(employee);
    for (let edit = firstEdit; edit < proposal.count; edit++) {
      const before = proposal.before[edit];
      if (proposal.employees[edit] !== employee || before === NO_SHIFT) continue;
      if (!isCompound) scorer.slots[shifts.day(before)] = NO_SHIFT;
      else if (!this.showCompound(employee, shifts.day(before), shifts.draftSummary(2 * edit))) return false;
    }
    for (let edit = firstEdit; edit < proposal.count; edit++) {
      const after = proposal.after[edit];
      if (proposal.employees[edit] !== employee || after === NO_SHIFT) continue;
      const day = shifts.day(after);
      if (!isCompound && shifts.isOff(scorer.slots[day])) scorer.slots[day] = after;
      else if (!isCompound || !this.showCompound(employee, day, shifts.draftSummary(2 * edit + 1))) return false;
    }
    return true;
  }

  /** A pinned day takes no further shift. */
  private showCompound(employee: EmployeeIndex, day: Day, summary: Slot): boolean {
    const { state, proposal } = this;
    const { shifts } = state;
    if (shifts.isPinned(shifts.slot(employee, day))) return false;
    shifts.clear(summary);
    for (let lane = 0; lane < shifts.lanes(employee); lane++) {
      const slot = shifts.lane(employee, day, lane);
      if (!shifts.isOff(slot) && !proposal.touches(slot)) shifts.addPart(summary, slot);
    }
    for (let edit = 0; edit < proposal.count; edit++) {
      const after = proposal.after[edit];
      if (proposal.employees[edit] !== employee || after === NO_SHIFT || shifts.day(after) !== day) continue;
      if (shifts.parts(summary) === state.shapeOf(after).shiftsPerDay) return false;
      shifts.addPart(summary, after);
    }
    for (let place = 1; place < shifts.parts(summary); place++)
      if (shifts.start(shifts.part(summary, place)) < shifts.end(shifts.part(summary, place - 1))) return false;
    state.scorer.slots[day] = wholeOf(shifts, summary);
    return true;
  }

  private assessRoster(firstEdit: number): boolean {
    const { state, proposal } = this;
    const { scorer } = state;
    const employee = proposal.employees[firstEdit];
    this.ceiling.priceOfBreach = state.penalties.ofBreach(employee);
    if (!this.showProposed(firstEdit) || !scorer.score(state.employees[employee], employee, this.ceiling)) return false;

    this.onRoster?.(employee, firstEdit);
    state.links?.propose(firstEdit, employee, scorer);
    this.violation[firstEdit] = scorer.violation;
    this.extraCost[firstEdit] = scorer.extraCost;
    this.costChange += scorer.extraCost - state.extraCost[employee];
    if (this.charge(state.penalties.ofPerson(employee, state.violation[employee], scorer.violation))) return true;
    if (scorer.violation < state.violation[employee]) this.reducesViolation = true;
    else this.raisesViolation = true;
    return true;
  }
}
