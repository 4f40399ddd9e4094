import type { EmployeeIndex, JobIndex } from '../../model/units.js';
import type { Reach } from '../reach.js';
import { dampedRatio } from './relaxed-assignment.js';
import { AMPLY_COVERED, type Workforce } from './workforce.js';

/** The holistic method's `w`: the share of each employee that each of their jobs gets on each day. */
export class DailyShares {
  /** By skill: the mean over the days, as `update` last left it. */
  readonly means: Float64Array;

  private readonly days: number;
  /** By skill and day. */
  private readonly shares: Float64Array;
  /** By job and day. */
  private readonly ratios: Float64Array;
  /** By employee: triples of day, first period and end. */
  private readonly reachByDay: number[][];
  /** By employee: capacity, spread over the days on which they can work. */
  private readonly dailyCapacity: number[];

  constructor(
    private readonly workforce: Workforce,
    initial: () => number,
  ) {
    const { problem, jobOfSkill } = workforce;
    this.days = problem.grid.days;
    this.means = new Float64Array(jobOfSkill.length);
    this.shares = Float64Array.from({ length: jobOfSkill.length * this.days }, initial);
    this.ratios = new Float64Array(problem.jobs.length * this.days).fill(1);
    const split = new Map<Reach, number[]>();
    this.reachByDay = workforce.reach.map((reach) => {
      if (!split.has(reach)) split.set(reach, this.splitByDay(reach));
      return split.get(reach) ?? [];
    });
    this.dailyCapacity = this.reachByDay.map((triples, employee) => {
      const days = new Set(triples.filter((_, at) => at % 3 === 0));
      return workforce.capacity[employee] / Math.max(1, days.size);
    });
    problem.employees.forEach((_, employee) => this.update(employee, 0, () => 1));
  }

  /** Works out each job's coverage ratio for each day. */
  measure(): void {
    const { grid, jobs } = this.workforce.problem;
    const supply = new Float64Array(grid.periods + 1);
    const periods = new Float64Array(this.days);
    for (let job = 0; job < jobs.length; job++) {
      this.gather(job, supply.fill(0), periods.fill(0));
      const wanted = this.workforce.wanted[job];
      for (let day = 0, people = 0; day < this.days; day++) {
        let ratio = AMPLY_COVERED;
        let total = 0;
        for (let period = grid.dayStarts[day], end = grid.dayStarts[day + 1]; period < end; period++) {
          people += supply[period];
          total += wanted[period];
          if (wanted[period] > 0 && people < ratio * wanted[period]) ratio = people / wanted[period];
        }
        this.ratios[job * this.days + day] = dampedRatio(total > 0 ? Math.min(ratio, periods[day] / total) : ratio);
      }
    }
  }

  /** Draws an employee to short jobs (step 1), and by `loyalty`, the thesis's α, to the jobs of their own cluster (step 2). */
  update(employee: EmployeeIndex, loyalty: number, inCluster: (job: JobIndex) => number): void {
    const { shares, ratios, days, means } = this;
    const { firstSkill, jobOfSkill } = this.workforce;
    const [first, end] = [firstSkill[employee], firstSkill[employee + 1]];
    const belonging = Array.from(jobOfSkill.subarray(first, end), inCluster);
    means.fill(0, first, end);
    for (let day = 0; day < days; day++) {
      let all = 0;
      let inside = 0;
      for (let skill = first; skill < end; skill++) {
        // The floor lets a share come back after a turn has taken it to nothing.
        const share = Math.max(1e-4, shares[skill * days + day]) / ratios[jobOfSkill[skill] * days + day];
        shares[skill * days + day] = share;
        all += share;
        inside += share * belonging[skill - first];
      }
      for (let skill = first; skill < end; skill++) {
        const factor = inside > 0 ? (1 - loyalty) / all + (loyalty * belonging[skill - first]) / inside : 1 / all;
        means[skill] += (shares[skill * days + day] *= factor) / days;
      }
    }
  }

  private gather(job: JobIndex, supply: Float64Array, periods: Float64Array): void {
    for (const skill of this.workforce.skillsFor[job]) {
      const employee = this.workforce.employeeOfSkill[skill];
      const reach = this.reachByDay[employee];
      for (let at = 0; at < reach.length; at += 3) {
        const share = this.shares[skill * this.days + reach[at]];
        supply[reach[at + 1]] += share;
        supply[reach[at + 2]] -= share;
        if (at === 0 || reach[at] !== reach[at - 3]) periods[reach[at]] += share * this.dailyCapacity[employee];
      }
    }
  }

  private splitByDay(reach: Reach): number[] {
    const { dayOfPeriod, dayStarts } = this.workforce.problem.grid;
    const triples: number[] = [];
    for (let at = 0; at < reach.length; at += 2) {
      for (let from = reach[at]; from < reach[at + 1]; from = triples[triples.length - 1]) {
        const day = dayOfPeriod[from];
        triples.push(day, from, Math.max(from + 1, Math.min(reach[at + 1], dayStarts[day + 1])));
      }
    }
    return triples;
  }
}
