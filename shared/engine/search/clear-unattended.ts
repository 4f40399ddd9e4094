/**
 * Where nobody who counts for a presence row can come, such as a keyholder, everybody else must leave. No single move
 * finds that, since the row stays as broken as it was until the last of them has gone.
 */
import { indices } from '../../model/arithmetic.js';
import type { Day, EmployeeIndex } from '../../model/units.js';
import { onDays } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { excessOf, forEachPresence } from '../score/presence.js';
import type { TeamworkMeter } from '../score/teamwork.js';
import { BestResponse } from './rosters/best-response.js';
import type { Search } from './search.js';
import type { SearchState } from './search-state.js';

/** They lose those days, and then take their best rosters for the weeks concerned. It is undone unless the violation falls. */
export function clearUnattended(search: Search, effort: Effort): void {
  const { state } = search;
  const { weekStarts, weekOfDay } = state.grid;
  const unattended = indices(state.employees.length)
    .map((employee) => ({ employee, days: unattendedDays(state, employee) }))
    .filter(({ days }) => days.length > 0);
  if (unattended.length === 0) return;
  const [rosters, violation, response] = [state.rosters(), state.totalViolation(), new BestResponse(search)];
  for (const { employee, days } of unattended)
    state.setRoster(
      employee,
      onDays(rosters[employee], (day) => !days.includes(day)),
    );
  for (const { employee, days } of unattended)
    for (const week of new Set(days.map((day) => weekOfDay[day])))
      if (state.violation[employee] > 0 || !effort.isOver())
        effort.spend(response.respond(employee, [weekStarts[week], weekStarts[week + 1]]));
  if (state.totalViolation() >= violation)
    state.setRosters(
      rosters,
      unattended.map(({ employee }) => employee),
    );
}

/** The days on which somebody triggers a hard least that is not met, and does not count for it. */
function unattendedDays(state: SearchState, employee: EmployeeIndex): Day[] {
  const { problem } = state;
  const { counted, triggering } = state.teamwork as TeamworkMeter;
  const days: Day[] = [];
  for (const { row: index, counts, triggers } of state.employees[employee].rows ?? []) {
    const row = problem.rows[index];
    if (!row.isHard || row.side > 0 || counts || !triggers) continue;
    forEachPresence(problem, state.employees[employee], state.roster(employee), (job, from, to, day) => {
      for (let moment = from; moment < to && row.jobs?.includes(job) !== false; moment++) {
        const period = moment % row.bounds.length;
        const isBroken = excessOf(row, period, counted[index][period], triggering[index][period]) > 0;
        if (isBroken && !row.isTriggered[period] && !days.includes(day)) days.push(day);
      }
    });
  }
  return days;
}
