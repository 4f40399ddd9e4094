import type { ShiftRule } from './rule.js';

export const jobsPerShift: ShiftRule = {
  name: 'jobsPerShift',
  waivedByPin: true,
  check({ blocks }, { rules: { jobsPerShift: most = Infinity } }, { tasks }) {
    if (blocks.length <= most) return undefined;
    const jobs = new Set(blocks.flatMap(({ job }) => (job === undefined || tasks.has(job) ? [] : [job]))).size;
    return jobs > most ? `the shift has ${jobs} different jobs; the most is ${most}` : undefined;
  },
};
