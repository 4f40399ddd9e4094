import { indices } from '../model/arithmetic.js';
import type { TempPool } from '../model/fields/flexibility.js';
import type { Instance } from '../model/instance.js';
import { memberId } from '../model/staff/temps.js';
import type { Calendar } from '../model/time/calendar.js';
import { mostTemps } from './expansion.js';
import { type Findings, show } from './faults/findings.js';
import { forEachItem, type Pruned } from './faults/shape.js';

/** Tasks and temps that contradict themselves, the grid or other ids. */
export function checkFlexibility(instance: Pruned<Instance>, calendar: Calendar | undefined, findings: Findings): void {
  const jobs = new Set(instance.jobs?.map((job) => job?.id));
  forEachItem(instance.tasks, ({ id, minutes, earliestStart, latestStart }, index) => {
    const fault = (field: string, message: string): void => findings.add(['tasks', index, field], message);
    if (id !== undefined && jobs.has(id)) fault('id', `${show(id)} is the id of a job. Give the task its own.`);
    if (!calendar) return;
    const { periodMinutes } = calendar;
    if (minutes && minutes % periodMinutes !== 0)
      fault(
        'minutes',
        `${minutes} is not a whole number of ${periodMinutes}-minute periods. Use ${Math.ceil(minutes / periodMinutes) * periodMinutes}, or shorter periods.`,
      );
    if (earliestStart && latestStart && calendar.momentOf(latestStart) < calendar.momentOf(earliestStart))
      fault(
        'latestStart',
        `${show(latestStart)} is before the earliest start, ${show(earliestStart)}. Swap them, or correct one.`,
      );
  });

  if (!instance.temps) return;
  const employees = new Set(instance.employees?.map((employee) => employee?.id));
  forEachItem(instance.temps, (pool, index) => {
    const { min = 0, max = 100 } = pool.share ?? {};
    if (min > max)
      findings.add(['temps', index, 'share'], `min ${min} is above max ${max}. Lower the min or raise the max.`);
    const taken = tempIdsOf(pool).find((id) => employees.has(id));
    if (taken)
      findings.add(
        ['temps', index, 'id'],
        `would call a temp ${show(taken)}, which is the id of an employee. Rename the pool.`,
      );
  });
}

export const tempIdsOf = (pool: Pruned<TempPool>): string[] =>
  indices(mostTemps(pool)).map((index) => memberId(pool.id ?? '', index));
