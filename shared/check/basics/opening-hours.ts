import type { ShiftRule } from '../rule.js';

export const openingHours: ShiftRule = {
  name: 'openingHours',
  check({ blocks }, _person, company) {
    const { calendar } = company;
    for (const block of blocks) {
      const job = block.job === undefined ? undefined : company.job(block.job);
      const open = job && company.openPeriods(job);
      if (!open) continue;
      for (let moment = block.from; moment < block.to; moment += calendar.periodMinutes) {
        if (open[Math.floor(moment / calendar.periodMinutes)] !== 0) continue;
        return `"${job.id}" is closed at ${calendar.localTime(moment)}`;
      }
    }
    return undefined;
  },
};
