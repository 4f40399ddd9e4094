/**
 * Gives each employee one job, the least covered job first (Heutte 2020, section 3.3.2).
 *
 * It departs from the thesis in three ways. The modified priority is `P (1 - C^s)^(1/s)` with `s = 0.5 + 3 P`, as its
 * text describes rather than as it is printed. A job prefers people who can be there when it is shortest. And it
 * compares a bounded number of candidates, so that one huge job does not take quadratic time.
 */
import TinyQueue from 'tinyqueue';
import { clamp, power } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import type { EmployeeIndex, JobIndex, Period } from '../../model/units.js';
import { NO_JOB } from '../partition.js';
import type { Reach } from '../reach.js';
import { relaxAssignment } from './relaxed-assignment.js';
import { AMPLY_COVERED, type Workforce } from './workforce.js';

const MOST_CANDIDATES = 64;

/** The people that one job has been given so far. */
export class Staffing {
  /** The coverage ratio (3.1). */
  ratio: number;
  /** The period in which the job is shortest. */
  tightest: Period;
  private capacity = 0;
  private readonly present: Int32Array;

  constructor(
    private readonly wanted: Int32Array,
    readonly totalWanted: number,
  ) {
    this.present = new Int32Array(wanted.length);
    this.ratio = totalWanted > 0 ? 0 : AMPLY_COVERED;
    this.tightest = wanted.findIndex((people) => people > 0);
  }

  add(reach: Reach, capacity: number): void {
    const { present, wanted } = this;
    this.capacity += capacity;
    for (let at = 0; at < reach.length; at += 2)
      for (let period = reach[at]; period < reach[at + 1]; period++) present[period]++;
    let lowest = AMPLY_COVERED;
    for (let period = 0; period < wanted.length; period++) {
      if (present[period] >= lowest * wanted[period]) continue;
      lowest = present[period] / wanted[period];
      this.tightest = period;
    }
    if (this.totalWanted > 0) this.ratio = Math.min(lowest, this.capacity / this.totalWanted);
  }

  /** Periods of work that the job could give away (3.5), and that it lacks (3.6, taking the larger term). */
  balance(): { surplus: number; shortage: number } {
    let [above, below] = [0, 0];
    for (let period = 0; period < this.wanted.length; period++) {
      above += Math.max(0, this.present[period] - this.wanted[period]);
      below += Math.max(0, this.wanted[period] - this.present[period]);
    }
    const spare = this.capacity - this.totalWanted;
    return { surplus: Math.max(0, Math.min(above, spare)), shortage: Math.max(below, -spare) };
  }
}

export interface Assignment {
  homeJob: Int32Array;
  /** By job. */
  staffing: Staffing[];
}

export function assignEmployees(workforce: Workforce, random: Random): Assignment {
  const { employees, jobs } = workforce.problem;
  const shares = Float64Array.from(workforce.jobOfSkill, () => 0.9 + 0.2 * random.fraction());
  const priorities = relaxAssignment(workforce, shares).map((ratio) => 1 / Math.max(ratio, 0.1));
  const staffing = jobs.map((_, job) => new Staffing(workforce.wanted[job], workforce.totalWanted[job]));
  const homeJob = new Int32Array(employees.length).fill(NO_JOB);
  const assign = (employee: EmployeeIndex, job: JobIndex): void => {
    homeJob[employee] = job;
    staffing[job].add(workforce.reach[employee], workforce.capacity[employee]);
  };

  /** The modified priority of each job that is still open, and 0 for the others. */
  const urgency = priorities.map((priority, job) => modifiedPriority(priority, staffing[job].ratio));
  const candidates = jobs.map((_, job) => random.shuffle(workforce.qualifiedFor(job)));
  const regret = (employee: EmployeeIndex, job: JobIndex): number =>
    employees[employee].jobs.reduce((total, other) => (other === job ? total : total + urgency[other]), 0) +
    (isWithinReach(workforce.reach[employee], staffing[job].tightest) ? 0 : 1);

  // Among jobs that are equally covered, which at first is all of them, the one with the most work goes first.
  const open = new TinyQueue(
    jobs.map((_, job) => job),
    (a, b) => staffing[a].ratio - staffing[b].ratio || staffing[b].totalWanted - staffing[a].totalWanted || a - b,
  );
  for (let job = open.pop(); job !== undefined; job = open.pop()) {
    const current = job;
    const employee =
      staffing[job].ratio < 1 ? bestCandidate(candidates[job], homeJob, (one) => regret(one, current)) : undefined;
    urgency[job] = 0;
    if (employee === undefined) continue;
    assign(employee, job);
    urgency[job] = modifiedPriority(priorities[job], staffing[job].ratio);
    open.push(job);
  }

  employees.forEach(({ jobs: known }, employee) => {
    if (homeJob[employee] !== NO_JOB || known.length === 0) return;
    assign(
      employee,
      known.reduce((best, job) => (staffing[job].ratio < staffing[best].ratio ? job : best)),
    );
  });
  return { homeJob, staffing };
}

function modifiedPriority(priority: number, ratio: number): number {
  const sharpness = 0.5 + 3 * priority;
  return priority * power(1 - power(clamp(ratio, 0, 1), sharpness), 1 / sharpness);
}

/** Looks at the end of the list, and drops the people there who already have a job. */
function bestCandidate(
  candidates: EmployeeIndex[],
  homeJob: Int32Array,
  regret: (employee: EmployeeIndex) => number,
): EmployeeIndex | undefined {
  const free: EmployeeIndex[] = [];
  let [best, leastRegret] = [-1, Infinity];
  while (free.length < MOST_CANDIDATES && candidates.length > 0) {
    const employee = candidates.pop() as EmployeeIndex;
    if (homeJob[employee] !== NO_JOB) continue;
    free.push(employee);
    const value = regret(employee);
    if (value < leastRegret) [best, leastRegret] = [employee, value];
  }
  candidates.push(...free);
  return best < 0 ? undefined : best;
}

function isWithinReach(reach: Reach, period: Period): boolean {
  for (let at = 0; at < reach.length; at += 2) if (period >= reach[at] && period < reach[at + 1]) return true;
  return false;
}
