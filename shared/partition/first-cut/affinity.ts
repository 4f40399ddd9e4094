/**
 * How much two jobs gain from sharing a part (Heutte 2020, section 3.4.1): most when one has hours to spare
 * and people who could give them to the other.
 *
 * The thesis drops the general term for such a pair, so a job whose surplus rounds to nothing loses all ties to its
 * own department. Here every pair keeps at least the tie of two covered jobs.
 */
import { Ties } from '../ties.js';
import type { Assignment } from './assignment.js';
import type { Workforce } from './workforce.js';

/** The thesis's λ3 and λ4: the worth of hours that can move between two short jobs, and between two covered ones. */
const BOTH_SHORT = 0.3;
const BOTH_COVERED = 0.1;

export interface Affinities {
  ties: Ties;
  /** By job: its surplus or shortage, which ties within its cluster gradually make up for. */
  imbalance: number[];
}

export function affinitiesOf(workforce: Workforce, { homeJob, staffing }: Assignment): Affinities {
  const { employees, jobs } = workforce.problem;
  const balances = staffing.map((job) => job.balance());
  /** By job: the periods that its people could work on each other job (3.4). */
  const movable = jobs.map(() => new Map<number, number>());
  employees.forEach((employee, index) => {
    const offers = movable[homeJob[index]];
    for (const job of employee.jobs) offers.set(job, (offers.get(job) ?? 0) + workforce.capacity[index]);
  });

  const ties = new Ties(jobs.length);
  movable.forEach((offers, home) => {
    for (const [job, periods] of offers) {
      const [isHomeShort, isJobShort] = [staffing[home].ratio < 1, staffing[job].ratio < 1];
      ties.add(home, job, (isHomeShort && isJobShort ? BOTH_SHORT : BOTH_COVERED) * periods);
      // A job can be short in one period and still have hours to spare over the week.
      if (isJobShort) ties.add(home, job, Math.min(periods, balances[home].surplus, balances[job].shortage));
    }
  });
  return { ties, imbalance: balances.map(({ surplus, shortage }) => Math.max(surplus, shortage)) };
}
