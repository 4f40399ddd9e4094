import type { ShiftRule } from '../rule.js';

/** It stands in place of the contract's rules on a shift's form. */
export const standby: ShiftRule = {
  name: 'standby',
  waivedByPin: true,
  check: ({ isStandby, blocks: [{ job }, second] }, _person, { tasks }) =>
    isStandby && (second || job === undefined || tasks.has(job)) ? 'a standby has one job, and no break' : undefined,
};
