/** A lapse in continuity often takes several changes at once to close, which pricing finds and single moves do not. */
import { indices } from '../../model/arithmetic.js';
import { LAST_DAYS } from '../../problem/sequel/sequel.js';
import type { Effort } from '../effort.js';
import { affordableDays } from '../pricing/estimate-work.js';
import { BestResponse } from '../search/rosters/best-response.js';
import type { Search } from '../search/search.js';

export function closeLapses(search: Search, effort: Effort): void {
  const { state, random } = search;
  const { days } = state.grid;
  const hasLapse = (employee: number): boolean =>
    state.memo.lapsesOf(employee) > 1e-6 &&
    (state.employees[employee].hireCost === undefined || state.totalPaid[employee] > 0);
  const people = indices(state.employees.length).filter(hasLapse);
  if (people.length === 0) return;
  const response = new BestResponse(search);
  for (const employee of random.shuffle(people)) {
    const { tables } = state.employees[employee];
    const length = Math.min(days, LAST_DAYS, affordableDays(state.problem, [state.employees[employee]], effort, 1));
    if (effort.isOver() || length === 0) return;
    if (tables.counters.some(({ lapse }) => lapse === 'share')) effort.spend(response.respond(employee, [0, length]));
    if (tables.sequel?.price && hasLapse(employee)) effort.spend(response.respond(employee, [days - length, days]));
  }
}
