import type { EmployeeIndex } from '../../../model/units.js';
import type { Roster } from '../../../problem/roster.js';
import type { SearchState } from '../search-state.js';

/** The rosters that a sequence of moves has changed, as they were before it. */
export class Journal {
  private readonly rosters = new Map<EmployeeIndex, Roster>();

  constructor(private readonly state: SearchState) {}

  /** Call it before each change to somebody's shifts. Returns the steps used, those of a rollback included. */
  record(employee: EmployeeIndex): number {
    if (this.rosters.has(employee)) return 0;
    const roster = this.state.roster(employee);
    this.rosters.set(employee, roster);
    return 5 + (roster.length >> 2);
  }

  /** Keeps the changes so far. */
  clear(): void {
    this.rosters.clear();
  }

  rollBack(): void {
    for (const [employee, roster] of this.rosters) this.state.setRoster(employee, roster);
    this.clear();
  }
}
