import { indexOfLargest, indices, largest, sum } from '../../../model/arithmetic.js';
import { LIMIT_TOLERANCE } from '../../../model/staff/company-limits.js';
import type { EmployeeIndex } from '../../../model/units.js';
import type { Problem, ProblemEmployee } from '../../../problem/problem.js';
import { holdsTask } from '../../../problem/task-jobs.js';
import { coverOf } from '../../score/covered-work.js';
import type { Search } from '../search.js';
import { RosterBuilder } from './roster-builder.js';

/**
 * Hires somebody, lets somebody go, or does both.
 *
 * Where a contract has minimums, no single shift leads from no work to a legal roster, so whole rosters come and go.
 * The same holds for anybody at all where heads are counted.
 */
export class Restaffer {
  private readonly builder: RosterBuilder;
  private readonly people: EmployeeIndex[];

  /** A leaver is the least missed of so many. */
  constructor(
    private readonly search: Search,
    private readonly leaversCompared = 4,
  ) {
    const { employees, problem } = search.state;
    const countsHeads = problem.limits.some(({ measure }) => measure === 'heads');
    this.builder = new RosterBuilder(search);
    this.people = indices(employees.length).filter(
      (employee) => countsHeads || employees[employee].hireCost !== undefined,
    );
  }

  static isNeeded({ employees, limits }: Problem): boolean {
    return (
      employees.some(({ hireCost }) => hireCost !== undefined) || limits.some(({ measure }) => measure === 'heads')
    );
  }

  takeSteps(): number {
    return this.builder.takeSteps() + 20;
  }

  /** Returns the change in cost. It is made if that is at most `allowance`, or if it comes nearer to a limit that is passed. */
  attempt(
    allowance: number,
    kind = this.search.random.pick(['hire', 'dismiss', 'replace']),
    isWanted = (): boolean => true,
  ): number {
    const { builder, search } = this;
    const { state, random } = search;

    const leaver = kind === 'hire' ? undefined : this.drawLeaver();
    const joiner =
      kind === 'dismiss' ? undefined : random.pick(this.people.filter((employee) => state.totalPaid[employee] === 0));
    const moved = [leaver, joiner].filter((employee) => employee !== undefined);
    const [old, over] = [moved.map((employee) => state.roster(employee)), state.over()];
    if (leaver !== undefined && builder.unmetOf(leaver, []) > 0) return 0;

    let change = leaver === undefined ? 0 : builder.put(leaver, []);
    const roster = joiner === undefined ? undefined : builder.build(joiner);
    if (joiner !== undefined && roster && builder.unmetOf(joiner, roster) === 0) change += builder.put(joiner, roster);
    if (state.over() < over - LIMIT_TOLERANCE || (!state.isFurtherOver(over) && change <= allowance && isWanted()))
      return change;
    moved.reverse().forEach((employee, index) => state.setRoster(employee, old[moved.length - 1 - index]));
    return 0;
  }

  /** Tasks are not priced here, so whoever has one stays. */
  private drawLeaver(): EmployeeIndex | undefined {
    const { state, random } = this.search;
    const working = this.people.filter(
      (employee) => state.totalPaid[employee] > 0 && holdsTask(state.problem, state.roster(employee)).length === 0,
    );
    const few = random.shuffle(working).slice(0, this.leaversCompared);
    const prices = few.map((employee) => {
      state.countCover(employee, -1);
      const price = this.builder.priceOf(employee, state.roster(employee));
      state.countCover(employee, 1);
      return price;
    });
    return few[indexOfLargest(prices)];
  }
}

const PATIENCE = 12;

/** Hires while that pays or, with `onlyLimits`, just until the limits hold. */
export function staffUp(search: Search, onlyLimits: boolean, patienceOverLimits = 10): void {
  const { state } = search;
  const restaffer = new Restaffer(search);
  const heads = (): number => state.totalPaid.filter((paid) => paid > 0).length;
  for (
    let idle = 0;
    idle < PATIENCE * (state.over() > 0 ? patienceOverLimits : 1) && !(onlyLimits && state.over() === 0);
    idle++
  ) {
    const [over, before] = [state.over(), heads()];
    restaffer.attempt(0, onlyLimits || over > 0 ? undefined : 'hire');
    if (state.over() < over - LIMIT_TOLERANCE || (!onlyLimits && heads() > before)) idle = 0;
  }
}

/** An imbalance of more than so many rosters has its cause in the shape of demand. */
const NEARLY_BALANCED = 2;

/**
 * Where each roster has fixed hours, no change of shifts can mend a difference between all the hours worked and all those
 * wanted. Another mix of people can, though it costs more until the others have made room. So the mix is settled first.
 */
export function balanceHours(search: Search): void {
  const { state } = search;
  const { problem } = state;
  const isRigid = ({ minPaid, maxPaid, weeks }: ProblemEmployee): boolean =>
    minPaid === maxPaid || weeks.every((week) => week.minPaid === week.maxPaid);
  const wanted = sum(problem.jobs.map(({ demand }) => sum(demand)));
  const imbalance = (): number => Math.abs(sum(coverOf(problem, state.rosters()).map(sum)) - wanted);
  let least = imbalance();
  if (!problem.employees.every(isRigid) || least > NEARLY_BALANCED * largest(state.totalPaid)) return;
  const restaffer = new Restaffer(search, 1);
  for (let idle = 0; idle < 8 * PATIENCE && least > 0; idle++) {
    restaffer.attempt(Infinity, undefined, () => imbalance() < least);
    if (imbalance() < least) [least, idle] = [imbalance(), 0];
  }
}
