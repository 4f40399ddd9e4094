import { OPEN_WORK } from '../../model/worked-shift.js';
import type { ShiftRule } from '../rule.js';

export const qualified: ShiftRule = {
  name: 'jobs',
  check({ blocks }, { jobs }, { tasks }) {
    const foreign = blocks.find(
      ({ job }) => job !== undefined && job !== OPEN_WORK && !jobs.includes(job) && !tasks.has(job),
    );
    return foreign && `"${foreign.job}" is not one of this employee's jobs`;
  },
};
