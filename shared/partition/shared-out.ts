/** What the parts must share beside demand: each task, and each limit on the whole company. */

import { usesOf } from '../engine/score/limits.js';
import { taskHolders } from '../engine/score/score.js';
import { largest, power, sum } from '../model/arithmetic.js';
import type { Random } from '../model/random.js';
import type { EmployeeIndex } from '../model/units.js';
import type { Problem, ProblemEmployee, ProblemLimit } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import { membersOf, type Partition } from './partition.js';

/** By part. A task goes with whoever has it or, if nobody does, with one of those who could. */
export function dealTasks(
  problem: Problem,
  rosters: readonly Roster[],
  { partOfEmployee, count }: Partition,
  random: Random,
): number[][] {
  const holders = taskHolders(problem, rosters);
  const partOfTask = holders.map((employee) => (employee < 0 ? -1 : partOfEmployee[employee]));
  const seen = new Int32Array(problem.tasks.length);
  problem.employees.forEach(({ tasks = [] }, employee) => {
    for (const task of tasks)
      if (holders[task] < 0 && random.below(++seen[task]) === 0) partOfTask[task] = partOfEmployee[employee];
  });
  return membersOf(partOfTask, count);
}

/** Some people's part in one limit. */
export interface LimitStake {
  people: number;
  /** Those of them whom it is up to. */
  answering: number;
  use: number;
  /** Without shifts: the hours that they must work, and the worst that they could do to the limit. */
  leastUse: number;
  worstUse: number;
}

/** By limit. */
export function limitStakes(
  problem: Problem,
  rosters: readonly Roster[],
  people: readonly EmployeeIndex[],
): LimitStake[] {
  if (problem.limits.length === 0) return [];
  const employees = people.map((employee) => problem.employees[employee]);
  const uses = employees.map((employee, index) => usesOf(problem, employee, rosters[people[index]]));
  return problem.limits.map((_, limit) => ({
    people: people.length,
    answering: employees.filter(({ limits }) => limits?.[limit].answers).length,
    use: sum(uses.map((own) => own[limit])),
    leastUse: sum(employees.map((employee) => firstUse(problem, employee, limit, true))),
    worstUse: sum(employees.map((employee) => firstUse(problem, employee, limit, false))),
  }));
}

export function limitsByPart(
  problem: Problem,
  rosters: readonly Roster[],
  members: readonly EmployeeIndex[][],
  random: Random,
): ProblemLimit[][] {
  if (members.length === 1) return [problem.limits];
  const isFresh = !problem.changes && rosters.every((roster) => roster.length === 0);
  const stakes = members.map((people) => limitStakes(problem, rosters, people));
  return dealLimits(problem.limits, stakes, isFresh, random);
}

/**
 * By part. The parts' limits add up to the company's, so if each keeps its own, the merged schedule keeps the whole.
 *
 * A part gets what it uses now, and a share of what is left. While nobody has shifts, it counts by the hours that its
 * people must work or, if none of them answers for the limit, by the worst that they could do to it.
 */
export function dealLimits(
  limits: readonly ProblemLimit[],
  stakes: readonly LimitStake[][],
  isFresh: boolean,
  random: Random,
): ProblemLimit[][] {
  const byLimit = limits.map(({ most, measure }, limit) => {
    const parts = stakes.map((own) => own[limit]);
    const answering = parts.map((part) => part.answering);
    const bases = parts.map((part) => (!isFresh ? part.use : part.answering > 0 ? part.leastUse : part.worstUse));
    const left = most - sum(bases);
    // A thin slice of what is left may be too small for a shift, so chance gives most of it to a few.
    const lumps = (): number[] =>
      parts.map(({ people }, part) => (people + answering[part]) * power(random.fraction(), 8) + 1e-30);
    const claims = !isFresh && left >= 0 ? lumps() : sum(answering) > 0 ? answering : parts.map(({ people }) => people);
    // Heads come whole.
    const upTo = (part: number): number =>
      (measure === 'heads' ? Math.round : Number)((left * sum(claims.slice(0, part))) / sum(claims));
    return bases.map((base, part) => ({ measure, most: base + upTo(part + 1) - upTo(part) }));
  });
  return stakes.map((_, part) => byLimit.map((shares) => shares[part]));
}

function firstUse(
  { shapes, grid, limits }: Problem,
  employee: ProblemEmployee,
  limit: number,
  isAnsweredFor: boolean,
): number {
  const { weight = 0 } = employee.limits?.[limit] ?? {};
  const { weeks, minPaid, maxPaid, shape, pinned, hireCost, wage } = employee;
  const pinnedPaid = sum(pinned.map(({ paid }) => paid));
  const least = Math.max(
    pinnedPaid,
    hireCost === undefined ? Math.max(minPaid, sum(weeks.map((week) => week.minPaid))) : 0,
  );
  const most = Math.min(
    maxPaid,
    sum(weeks.map((week) => week.maxPaid)),
    pinnedPaid + grid.days * largest(shapes[shape].paid),
  );
  const paid = isAnsweredFor || weight < 0 ? least : most;
  const { measure } = limits[limit];
  return weight * (measure === 'heads' ? Number(paid > 0) : measure === 'wages' ? wage * paid : paid);
}
