/** Places the tasks that are undone. It leaves most of the effort to the methods that follow. */
import type { Effort } from '../../effort.js';
import type { Search } from '../search.js';
import { Reassigner } from './reassigner.js';

export function placeTasks(search: Search, effort: Effort): void {
  const reassigner = new Reassigner(search);
  for (const turn = effort.share(0.1, 100 * search.state.problem.tasks.length); !turn.isOver();) {
    reassigner.attempt(0);
    turn.spend(reassigner.takeSteps());
  }
}
