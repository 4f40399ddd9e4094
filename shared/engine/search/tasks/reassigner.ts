/** The large move for tasks: it seeks a place for one that is undone. */
import type { Problem } from '../../../problem/problem.js';
import { NO_SHIFT } from '../../score/shift-table.js';
import { placeTask } from '../moves/together/place-task.js';
import type { Search } from '../search.js';
import { complete } from '../settle-hours.js';

export class Reassigner {
  constructor(private readonly search: Search) {}

  static isNeeded({ tasks }: Problem): boolean {
    return tasks.length > 0;
  }

  takeSteps(): number {
    return 1;
  }

  /** Returns the change in cost, which is at most `allowance`. */
  attempt(allowance: number): number {
    const { search } = this;
    const { proposal, evaluator } = search;
    proposal.reset();
    if (!placeTask(search, NO_SHIFT) || !complete(search) || !evaluator.assess(allowance) || evaluator.harms) return 0;
    evaluator.commit();
    return evaluator.costChange;
  }
}
