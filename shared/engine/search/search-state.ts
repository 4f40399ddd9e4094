import { largest, sum } from '../../model/arithmetic.js';
import type { Day, EmployeeIndex, JobIndex, Period } from '../../model/units.js';
import { shapeOn } from '../../problem/day-terms.js';
import type { Grid } from '../../problem/grid.js';
import { LINK_TOLERANCE } from '../../problem/link.js';
import type { Problem, ProblemEmployee, ProblemJob, ShiftShape } from '../../problem/problem.js';
import { BREAK, type Roster } from '../../problem/roster.js';
import { taskAsJob } from '../../problem/task-jobs.js';
import { forEachSlot, laneCountOf, placePins, placeRoster, summarize, withBlocksOf } from '../score/compound-day.js';
import { coversBreak } from '../score/covered-work.js';
import { LinkMeter } from '../score/link-meter.js';
import { gapOfOutline } from '../score/paid-time.js';
import { RosterScorer } from '../score/roster-scorer.js';
import type { Score } from '../score/score.js';
import { NO_SHIFT, ShiftTable, type Slot } from '../score/shift-table.js';
import { TableMemo } from '../score/table-memo.js';
import { hasTeamwork, TeamworkMeter } from '../score/teamwork.js';
import { Cover } from './cover.js';
import { HireRates } from './hire-rates.js';
import { Penalties } from './penalties.js';
import { TaskBoard } from './task-board.js';

/** A part's schedule while the search works on it. Every shift in it is legal, and no roster passes a maximum. */
export class SearchState {
  readonly grid: Grid;
  /** The jobs, and then the tasks. */
  readonly jobs: ProblemJob[];
  readonly employees: ProblemEmployee[];
  /** By employee. */
  readonly shapes: ShiftShape[];
  /** By job. */
  readonly qualified: EmployeeIndex[][];
  readonly shifts: ShiftTable;
  readonly cover: Cover;
  readonly scorer: RosterScorer;
  readonly memo: TableMemo;
  readonly mostBlocks: number;
  /** Whether any break may count for a job. */
  readonly coversBreaks: boolean;
  /** Undefined where the problem has nothing of the kind. */
  readonly board: TaskBoard | undefined;
  readonly links: LinkMeter | undefined;
  readonly teamwork: TeamworkMeter | undefined;
  readonly penalties: Penalties;
  readonly hireRates: HireRates;
  readonly barred = new Set<EmployeeIndex>();

  /** By employee, as `RosterScorer` last gave them. */
  readonly violation: Float64Array;
  readonly extraCost: Float64Array;
  /** By employee, and by employee and week. */
  readonly totalPaid: Int32Array;
  readonly weekPaid: Int32Array;
  readonly weeks: number;

  /**
   * Whether there are no tables, hires, links, pairs or presence rows, so that little can be saved beside wages and
   * cover.
   */
  readonly isBare: boolean;

  private readonly skills: Int32Array;
  private readonly skillWords: number;

  constructor(
    readonly problem: Problem,
    rosters: readonly Roster[],
    flatMultiplier = 0,
  ) {
    const { grid, employees, tasks } = problem;
    const unwanted = new Int32Array(grid.periods);
    const jobs = [...problem.jobs, ...tasks.map((task) => taskAsJob(task, grid, unwanted))];
    this.grid = grid;
    this.jobs = jobs;
    this.employees = employees;
    this.shapes = employees.map((employee) => problem.shapes[employee.shape]);
    this.qualified = jobs.map(() => []);
    this.skillWords = (jobs.length + 31) >> 5;
    this.skills = new Int32Array(employees.length * this.skillWords);
    employees.forEach((employee, index) => {
      for (const job of [...employee.jobs, ...(employee.tasks ?? []).map((task) => problem.jobs.length + task)]) {
        this.qualified[job].push(index);
        this.skills[index * this.skillWords + (job >> 5)] |= 1 << job;
      }
    });

    this.mostBlocks = mostBlocksIn(problem);
    this.coversBreaks =
      jobs.some((job) => job.isCoveredOnBreak) &&
      problem.shapes.some(({ breaks }) => breaks.some((due) => due.length > 0));
    this.shifts = new ShiftTable(
      employees.map((employee) => laneCountOf(problem, employee)),
      grid.days,
      this.mostBlocks,
    );
    this.cover = new Cover(
      { ...problem, jobs },
      this.qualified.map((people) => people.length),
      flatMultiplier,
    );
    this.memo = new TableMemo(problem);
    this.scorer = new RosterScorer(problem, this.shifts, new Int32Array(grid.days), this.memo);
    this.board = tasks.length > 0 ? new TaskBoard(tasks, problem.jobs.length, this.shifts) : undefined;
    this.links = problem.links.length > 0 ? new LinkMeter(problem) : undefined;
    this.teamwork = hasTeamwork(problem) ? new TeamworkMeter(problem) : undefined;
    this.isBare =
      !this.links && !this.teamwork && employees.every(({ tables, hireCost }) => !tables.reads && !hireCost);
    this.penalties = new Penalties(this);
    this.hireRates = new HireRates(this);
    this.violation = new Float64Array(employees.length);
    this.extraCost = new Float64Array(employees.length);
    this.weeks = grid.weekStarts.length - 1;
    this.totalPaid = new Int32Array(employees.length);
    this.weekPaid = new Int32Array(employees.length * this.weeks);
    employees.forEach((employee, index) => {
      placePins(problem, this.shifts, index, employee);
      forEachSlot(this.shifts, index, (slot) => this.countPaid(slot, 1));
      this.setRoster(index, rosters[index]);
    });
  }

  /** From now on, somebody who has no shifts gets none. */
  bar(employee: EmployeeIndex): void {
    this.barred.add(employee);
    this.skills.fill(0, employee * this.skillWords, (employee + 1) * this.skillWords);
    this.qualified.forEach(
      (people, job) => people.length > 1 && (this.qualified[job] = people.filter((one) => one !== employee)),
    );
  }

  /** The shape that a shift with this start must have. It is the person's only one, unless their terms change. */
  shapeAt(employee: EmployeeIndex, start: Period): ShiftShape {
    const shape = this.shapes[employee];
    return shape.members === undefined
      ? shape
      : shapeOn(this.problem, this.employees[employee], this.grid.dayOfPeriod[start]);
  }

  /** The same for a shift or a draft. */
  shapeOf(slot: Slot): ShiftShape {
    return this.shapeAt(this.shifts.employee(slot), this.shifts.start(slot));
  }

  canWork(employee: EmployeeIndex, job: JobIndex): boolean {
    return (this.skills[employee * this.skillWords + (job >> 5)] & (1 << job)) !== 0;
  }

  /** The job that a block of a finished shift counts for, or `BREAK` for none. */
  coveredJob(slot: Slot, block: number): JobIndex {
    const job = this.shifts.job(slot, block);
    return job === BREAK && this.coversBreaks ? this.jobOnBreak(slot, block) : job;
  }

  private jobOnBreak(slot: Slot, block: number): JobIndex {
    const { shifts } = this;
    const job = shifts.job(slot, block - 1);
    const isCovered =
      coversBreak(this.jobs[job], shifts.blockStart(slot, block), shifts.blockEnd(slot, block)) &&
      gapOfOutline(this.shapeOf(slot), shifts.data, shifts.outline(slot), shifts.blocks(slot)) === 0;
    return isCovered ? job : BREAK;
  }

  /** Adds (1) or takes away (-1) a shift's paid time in its employee's totals. */
  countPaid(slot: Slot, direction: number): void {
    const employee = this.shifts.employee(slot);
    const paid = direction * this.shifts.paid(slot);
    this.totalPaid[employee] += paid;

    this.weekPaid[employee * this.weeks + this.grid.weekOfDay[this.shifts.day(slot)]] += paid;
  }

  /** The violation of the hard links, pairs and presence rows. */
  over(): number {
    return (this.links === undefined ? 0 : this.links.over) + (this.teamwork === undefined ? 0 : this.teamwork.over);
  }

  /** What the priced rules on several people cost. */
  jointCost(): number {
    return (this.links?.cost ?? 0) + (this.teamwork?.cost ?? 0);
  }

  /** The violation of all hard rules but required demand. */
  totalViolation(): number {
    return sum(this.violation) + this.over();
  }

  /** The most that a change to one of somebody's days could save, beside wages and cover. */
  mostSaved(employee: EmployeeIndex, day: Day): number {
    if (this.isBare) return this.violation[employee] > 0 ? Infinity : this.extraCost[employee];
    return this.mostSavedBy(employee) + this.mostSavedOn(employee, day);
  }

  /** The part of `mostSaved` that is the same for every day. */
  mostSavedBy(employee: EmployeeIndex): number {
    const { links, penalties, violation } = this;
    const saved =
      this.extraCost[employee] - this.memo.costOfDays(employee) + penalties.ofPerson(employee, 0, violation[employee]);
    return links === undefined ? saved : saved + links.mostSavedBy(employee);
  }

  /** The rest of `mostSaved`: in the rules about that day alone, those on several people, and a hire's rate. */
  mostSavedOn(employee: EmployeeIndex, day: Day): number {
    if (this.isBare) return 0;
    const own = this.memo.costOfDay(employee, day) + this.hireRates.rates[employee] * this.shapes[employee].maxLength;
    return this.teamwork === undefined ? own : own + this.teamwork.mostSavedOn(employee, day);
  }

  /**
   * Whether the schedule is legal and costs no more than a goal. One that misses a minimum may well cost less than a
   * bound.
   */
  reaches(goal: number, { missing, cost }: Score): boolean {
    return cost <= goal && missing + this.totalViolation() === 0;
  }

  /** Whether `over()` has risen since it was `before`, beyond rounding. */
  isFurtherFromJointRules(before: number): boolean {
    return this.over() > before + LINK_TOLERANCE / 2;
  }

  /** Points the scorer at an employee's present shifts. */
  showToScorer(employee: EmployeeIndex): void {
    const { slots } = this.scorer;
    for (let day = 0; day < slots.length; day++) slots[day] = this.shifts.whole(employee, day);
  }

  roster(employee: EmployeeIndex): Roster {
    const { shifts } = this;
    const roster: Roster = [];
    for (let day = 0; day < this.grid.days; day++) withBlocksOf(shifts, shifts.whole(employee, day), day, roster);
    return roster;
  }

  rosters(): Roster[] {
    return this.employees.map((_, employee) => this.roster(employee));
  }

  /** Replaces all of an employee's shifts but the pinned ones. The roster must pass no maximum. */
  setRoster(employee: EmployeeIndex, roster: Roster): void {
    const { shifts } = this;

    this.teamwork?.count(employee, this.roster(employee), -1);
    this.teamwork?.count(employee, roster, 1);
    forEachSlot(shifts, employee, (slot) => {
      if (!shifts.isMovable(slot)) return;
      this.count(slot, -1);
      shifts.clear(slot);
      summarize(shifts, employee, shifts.day(slot));
    });
    placeRoster(this.problem, shifts, employee, this.employees[employee], roster);
    forEachSlot(shifts, employee, (slot) => shifts.isMovable(slot) && this.count(slot, 1));
    this.showToScorer(employee);
    this.memo.forget(employee);
    if (!this.scorer.score(this.employees[employee], employee))
      throw new Error(`The search was given an illegal roster for employee ${employee}.`);
    this.memo.commit();
    this.violation[employee] = this.scorer.violation;
    this.extraCost[employee] = this.scorer.extraCost;
    this.links?.beginTrial();
    this.links?.propose(0, employee, this.scorer);
    this.links?.commit(0, employee);
  }

  /** `rosters` has everybody's, and differs from the present ones only for `people`. */
  setRosters(rosters: readonly Roster[], people: Iterable<EmployeeIndex> = rosters.keys()): void {
    for (const employee of people) this.setRoster(employee, rosters[employee]);
  }

  /** Adds (1) or takes away (-1) all of an employee's work in the cover alone. */
  countCover(employee: EmployeeIndex, direction: number): void {
    forEachSlot(this.shifts, employee, (slot) => this.countWork(slot, direction));
  }

  private count(slot: Slot, direction: number): void {
    this.countPaid(slot, direction);
    this.countWork(slot, direction);
    this.board?.note(slot, direction > 0 ? slot : NO_SHIFT);
  }

  private countWork(slot: Slot, direction: number): void {
    const { shifts, cover } = this;

    for (let block = 0; block < shifts.blocks(slot); block++) {
      const job = this.coveredJob(slot, block);
      if (job === BREAK) continue;
      cover.change(
        cover.cell(job, shifts.blockStart(slot, block)),
        cover.cell(job, shifts.blockEnd(slot, block)),
        direction,
      );
    }
  }
}

/** The most blocks, breaks included, that a legal shift can have. */
function mostBlocksIn({ employees, jobs, shapes, tasks }: Problem): number {
  const mostBreaks = shapes.map(({ breaks, irregular }) =>
    breaks.reduce((most, due) => Math.max(most, due.length), irregular ? 1 : 0),
  );
  let most = 1;
  for (const employee of employees) {
    const { maxLength, maxJobs } = shapes[employee.shape];
    const shortest = employee.jobs.reduce((least, job) => Math.min(least, jobs[job].minBlock), Infinity);
    const breaks = largest((employee.revised ?? [employee]).map(({ shape }) => mostBreaks[shape]));
    const work = Math.min(employee.jobs.length, maxJobs) > 1 ? Math.floor(maxLength / shortest) : breaks + 1;
    // Each task may cut a block in two.
    const shortestTask =
      employee.tasks?.reduce((least, task) => Math.min(least, tasks[task].length), Infinity) ?? Infinity;
    const mostTasks = Math.min(employee.tasks?.length ?? 0, Math.floor(maxLength / shortestTask));
    most = Math.max(most, Math.min(maxLength, work + breaks + 2 * mostTasks));
  }
  return most;
}
