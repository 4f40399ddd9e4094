/** The annealing's large move for tasks: short ejection chains that place an undone one, or empty a shift or a hire. */
import type { Problem } from '../../../problem/problem.js';
import { NO_SHIFT } from '../../score/shift-table.js';
import type { Search } from '../search.js';
import type { TaskBoard } from '../task-board.js';
import { EjectionChain } from './ejection-chain.js';
import { drawHire, undoneTasks } from './openings.js';
import { taskShareOf } from './task-share.js';

const LINKS = 24;
/** Of the annealing's steps: at least, and where there is no work but tasks. */
const SHARE = { least: 0.01, most: 0.5 };
/** Where there is no work but tasks. A turn has as many chains as fit. */
const STEPS_IN_A_TURN = 4000;
/** One chain for an undone task in so many may plan a roster anew, which takes far longer than its other links. */
const REPLANS_EVERY = 4;

export class Reassigner {
  readonly share: number;
  private readonly chain: EjectionChain;
  private steps = 0;

  constructor(private readonly search: Search) {
    this.chain = new EjectionChain(search);
    this.share = Math.max(SHARE.least, SHARE.most * taskShareOf(search.state.problem));
  }

  static isNeeded({ tasks }: Problem): boolean {
    return tasks.length > 0;
  }

  takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }

  /** Returns the change in cost. Each chain may raise it by `allowance`. */
  attempt(allowance: number): number {
    const { search, chain } = this;
    const { state, random } = search;
    const { holders } = state.board as TaskBoard;
    const [undone, hire] = [random.shuffle(undoneTasks(state)), drawHire(search)];
    let change = 0;
    this.steps += 1 + (holders.length >> 3);
    if (hire !== undefined) {
      chain.begin(allowance);
      chain.dismiss(hire);
      change += this.follow();
    }
    do {
      const task = undone.pop() ?? random.below(holders.length);
      chain.begin(allowance, holders[task] === NO_SHIFT && random.below(REPLANS_EVERY) === 0);
      if (holders[task] === NO_SHIFT) chain.add(task);
      else chain.dropShift(holders[task]);
      change += this.follow();
    } while (this.steps < this.share * STEPS_IN_A_TURN);
    return change;
  }

  private follow(): number {
    this.chain.extend(LINKS);
    const change = this.chain.end();
    this.steps += this.chain.takeSteps();
    return change;
  }
}
