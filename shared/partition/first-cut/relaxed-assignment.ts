/**
 * Shares each employee among their jobs so that the jobs' coverage ratios even out (Heutte 2020, section 3.3.1).
 *
 * Each turn divides a job's shares by its ratio, which draws people from jobs that have plenty to jobs that lack them.
 */
import { clamp } from '../../model/arithmetic.js';
import type { Workforce } from './workforce.js';

const TURNS = 20;

/** How far one turn may change a share. Without it, a job with a ratio of 0 would take everybody at once. */
export const dampedRatio = (ratio: number): number => clamp(ratio, 0.1, 10);

/** Starts from `shares`, by skill, and changes them; a share of 0 stays 0. Returns the coverage ratio of each job. */
export function relaxAssignment(workforce: Workforce, shares: Float64Array): number[] {
  const { firstSkill, jobOfSkill, problem } = workforce;
  let ratios = problem.jobs.map(() => 1);
  for (let turn = 0; turn < TURNS; turn++) {
    for (let employee = 0; employee < problem.employees.length; employee++) {
      const [first, end] = [firstSkill[employee], firstSkill[employee + 1]];
      let total = 0;
      for (let skill = first; skill < end; skill++) total += shares[skill] /= dampedRatio(ratios[jobOfSkill[skill]]);
      for (let skill = first; skill < end && total > 0; skill++) shares[skill] /= total;
    }
    ratios = problem.jobs.map((_, job) => workforce.coverageRatio(job, shares));
  }
  return ratios;
}
