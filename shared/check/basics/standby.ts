import type { ShiftRule } from '../rule.js';

/** It stands in place of the contract's rules on a shift's form. */
export const standby: ShiftRule = {
  name: 'standby',
  waivedByPin: true,
  check({ isStandby, blocks }, _person, { tasks, standbyJobs }) {
    const [{ job }, second] = blocks;
    if (isStandby)
      return second || job === undefined || tasks.has(job) ? 'a standby has one job, and no break' : undefined;
    const misplaced = blocks.find((block) => standbyJobs.statedJobs.has(block.job ?? ''));
    return misplaced && `"${misplaced.job}" is only for the standby`;
  },
};
