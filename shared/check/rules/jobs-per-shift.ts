import { jobsIn } from '../../model/worked-shift.js';
import { onEachShift } from '../rule.js';

export const jobsPerShift = onEachShift((most: number, shift, { company }) => {
  const jobs = jobsIn(shift).filter((job) => !company.tasks.has(job)).length;
  return jobs > most
    ? { amount: jobs - most, message: `the shift has ${jobs} different jobs; the most is ${most}` }
    : undefined;
});
