import type { Day } from '../../model/units.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { forEachOutline, onDays, type Roster } from '../../problem/roster.js';
import { holdsTask } from '../../problem/task-jobs.js';
import { paidOfOutline } from '../score/paid-time.js';
import type { PlanningWindow } from './subproblem.js';

/** A roster with a few days opened for change. The other shifts are pinned, so every rule still sees them. */
export interface Opened {
  employee: ProblemEmployee;
  free: Roster;
  kept: Roster;
}

/** Pricing knows no tasks, so a day that holds one stays closed. */
export function opened(
  problem: Problem,
  employee: ProblemEmployee,
  roster: Roster,
  [from, to]: PlanningWindow,
): Opened {
  const closed = problem.tasks.length > 0 ? holdsTask(problem, roster) : [];
  return openedOn(problem, employee, roster, (day) => day >= from && day < to && !closed.includes(day));
}

export function openedOn(
  problem: Problem,
  employee: ProblemEmployee,
  roster: Roster,
  isOpen: (day: Day) => boolean,
): Opened {
  const kept = onDays(roster, (day) => !isOpen(day));
  const pinned = [...employee.pinned];
  forEachOutline(kept, (_day, outline) => {
    const [start, end] = [outline[0], outline[outline.length - 1]];
    pinned.push({ start, end, paid: paidOfOutline(problem.shapes[employee.shape], outline, 0, outline.length >> 1) });
  });
  return { employee: kept.length > 0 ? { ...employee, pinned } : employee, free: onDays(roster, isOpen), kept };
}
