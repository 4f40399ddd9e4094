import { Effort } from '../../shared/engine/effort.js';
import { repair } from '../../shared/engine/search/repair.js';
import { Search } from '../../shared/engine/search/search.js';
import { SearchState } from '../../shared/engine/search/search-state.js';
import { Random } from '../../shared/model/random.js';

/** A search whose rosters began empty and have been brought up to their minimums. */
export function repairedSearch(problem) {
  const rosters = problem.employees.map(() => []);
  const search = new Search(new SearchState(problem, rosters), new Random(1));
  repair(search, new Effort({}));
  return search;
}
