/** What an ejection chain can start from. */
import { indexOfSmallest, indices } from '../../../model/arithmetic.js';
import type { EmployeeIndex } from '../../../model/units.js';
import { NO_SHIFT } from '../../score/shift-table.js';
import type { Search } from '../search.js';
import type { SearchState } from '../search-state.js';
import type { TaskBoard } from '../task-board.js';

/** The hire to dismiss has the least work of so many. */
const HIRES_COMPARED = 3;

/** Those that somebody could do, and that are worth doing. */
export function undoneTasks(state: SearchState): number[] {
  const { tasks, holders, first } = state.board as TaskBoard;
  return indices(tasks.length).filter((task) => {
    const { earliest, latest, cost } = tasks[task];
    return holders[task] === NO_SHIFT && earliest <= latest && cost > 0 && state.qualified[first + task].length > 0;
  });
}

/** A hire who holds tasks, and mostly few. Undefined if there is none. */
export function drawHire({ state, shifts, random }: Search): EmployeeIndex | undefined {
  const { tasks, holders } = state.board as TaskBoard;
  const loads = new Map<EmployeeIndex, number>();
  holders.forEach((slot, task) => {
    const employee = shifts.employee(slot);
    if (slot !== NO_SHIFT && state.employees[employee].hireCost)
      loads.set(employee, (loads.get(employee) ?? 0) + tasks[task].length);
  });
  if (loads.size === 0) return undefined;
  const hires = [...loads];
  const few = indices(HIRES_COMPARED).map(() => random.pick(hires));
  return few[indexOfSmallest(few.map(([, load]) => load))][0];
}
