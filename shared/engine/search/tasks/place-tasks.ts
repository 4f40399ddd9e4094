/**
 * Places the undone tasks, and then does the same tasks with fewer hires.
 *
 * First each undone task takes its best place, the earliest first, which needs the fewest people if all are qualified. Then
 * ejection chains, which grow while they fail, seek places for the rest and for those of a hire who is dismissed.
 */
import type { Effort } from '../../effort.js';
import { NO_SHIFT } from '../../score/shift-table.js';
import type { Search } from '../search.js';
import type { TaskBoard } from '../task-board.js';
import { EjectionChain } from './ejection-chain.js';
import { drawHire, undoneTasks } from './openings.js';
import { taskShareOf } from './task-share.js';

/** Links: in a first chain, between two looks at the budget, and for each task in the longest chain. */
const LINKS = { first: 8, batch: 256, longestForATask: 200 };
/** After a chain that gained nothing, the next is so many times as long. */
const GROWTH = 1.5;
/** Of the effort: at least for the first places, and for the long chains where there is no work but tasks. */
const SHARE = { first: 0.3, chains: 0.9 };
/** A chain must gain more than this, or one hire would only take another's place. */
const LEAST_GAIN = 1e-6;

export function placeTasks(search: Search, effort: Effort): void {
  const chain = new EjectionChain(search);
  const share = taskShareOf(search.state.problem);
  placeInOrder(search, chain, effort.share(Math.max(SHARE.first, share)));
  improve(search, chain, effort.share(SHARE.chains * share * share));
}

function placeInOrder({ state }: Search, chain: EjectionChain, effort: Effort): void {
  const { tasks, holders } = state.board as TaskBoard;
  for (const task of undoneTasks(state).sort((one, other) => tasks[one].latest - tasks[other].latest)) {
    for (const mayReplan of [false, true]) {
      if (effort.isOver() || holders[task] !== NO_SHIFT) break;
      chain.begin(-LEAST_GAIN, mayReplan);
      chain.add(task);
      follow(chain, LINKS.first, effort);
    }
  }
}

function improve(search: Search, chain: EjectionChain, effort: Effort): void {
  const { state, random } = search;
  const { length: count } = state.problem.tasks;
  for (let links = LINKS.first; !effort.isOver();) {
    const [task, hire] = [random.pick(undoneTasks(state)) as number | undefined, drawHire(search)];
    effort.spend(1 + (count >> 3));
    if (task !== undefined && (hire === undefined || random.coin())) {
      chain.begin(-LEAST_GAIN, random.coin());
      chain.add(task);
    } else if (hire !== undefined) {
      chain.begin(-LEAST_GAIN);
      chain.dismiss(hire);
    } else return;
    const hasGained = follow(chain, links, effort) < 0;
    links = hasGained ? Math.max(LINKS.first, links / GROWTH) : Math.min(links * GROWTH, LINKS.longestForATask * count);
  }
}

/** Returns the change in cost. */
function follow(chain: EjectionChain, links: number, effort: Effort): number {
  for (let left = links; left > 0 && !effort.isOver(); left -= LINKS.batch) {
    if (!chain.extend(Math.min(left, LINKS.batch))) break;
    effort.spend(chain.takeSteps());
  }
  const change = chain.end();
  effort.spend(chain.takeSteps());
  return change;
}
