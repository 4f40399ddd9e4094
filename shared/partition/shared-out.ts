/** What the parts must share beside demand: each task, and each limit on the whole company. */

import { qualifiedCounts } from '../engine/bound/demand-value.js';
import { isAmount, usesOf } from '../engine/score/limits.js';
import { taskHolders } from '../engine/score/score.js';
import { clamp, power, sum } from '../model/arithmetic.js';
import type { Random } from '../model/random.js';
import type { EmployeeIndex, Period } from '../model/units.js';
import { longestDayOf } from '../problem/compile-shape.js';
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
  /** Without shifts: the hours that they must work, those that demand is likely to ask of them, and the worst that they could do to the limit. */
  leastUse: number;
  usualUse: number;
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
  const hours = usualHours(problem);
  return problem.limits.map((_, limit) => ({
    people: people.length,
    answering: employees.filter(({ limits }) => limits?.[limit].answers).length,
    use: sum(uses.map((own) => own[limit])),
    leastUse: sum(employees.map((employee) => firstUse(problem, employee, limit, true))),
    usualUse: sum(employees.map((employee, index) => usualUse(problem, employee, limit, hours[people[index]]))),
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

/** Of what is used. With less left than this, what one gains of a limit another must give up. */
const LITTLE_LEFT = 0.02;

export const isLittleLeft = (left: number, uses: readonly number[]): boolean =>
  left < LITTLE_LEFT * sum(uses.map(Math.abs));

/** Whether some schedule of these people might pass a limit. Wages have too many supplements to tell. */
export const mayBind = (problem: Problem, limit: number): boolean =>
  problem.limits[limit].measure === 'wages' ||
  problem.limits[limit].measure === 'changes' ||
  sum(problem.employees.map((employee) => firstUse(problem, employee, limit, false))) > problem.limits[limit].most;

/**
 * By part. The parts' limits add up to the company's, so if each keeps its own, the merged schedule keeps the whole.
 *
 * A part gets what it uses now, and a share of what is left. While nobody has shifts, it counts by the hours that its
 * people are likely to work or, if none of them answers for the limit, by the worst that they could do to it.
 */
export function dealLimits(
  limits: readonly ProblemLimit[],
  stakes: readonly LimitStake[][],
  isFresh: boolean,
  random: Random,
): ProblemLimit[][] {
  const byLimit = limits.map((whole, limit) => {
    const { most, measure } = whole;
    const parts = stakes.map((own) => own[limit]);
    const answering = parts.map((part) => part.answering);
    const least = sum(parts.map((part) => (part.answering > 0 ? part.leastUse : part.worstUse)));
    const wanted = sum(parts.map((part) => (part.answering > 0 ? part.usualUse - part.leastUse : 0)));
    // How far from the least towards the usual the limit lets each part go.
    const reach = wanted > 0 ? clamp((most - least) / wanted, 0, 1) : 0;
    const firstBase = ({ answering, usualUse, leastUse, worstUse }: LimitStake): number =>
      answering > 0 ? leastUse + reach * (usualUse - leastUse) : worstUse;
    const bases = parts.map((part) => (isFresh ? firstBase(part) : part.use));
    const left = most - sum(bases);
    // A thin slice of what is left may be too small for a shift, so chance gives most of it to a few.
    const lumps = (): number[] =>
      parts.map(({ people }, part) => (people + answering[part]) * power(random.fraction(), 8) + 1e-30);
    const isAmple = !isFresh && measure !== 'heads' && !isLittleLeft(left, bases);
    const even = sum(answering) > 0 && !isAmple ? answering : parts.map(({ people }) => people);
    const claims = !isFresh && left >= 0 && !isAmple ? lumps() : even;
    // Heads come whole.
    const upTo = (part: number): number =>
      (measure === 'heads' ? Math.round : Number)((left * sum(claims.slice(0, part))) / sum(claims));
    return bases.map((base, part) => ({ ...whole, most: base + upTo(part + 1) - upTo(part), isShare: true as const }));
  });
  return stakes.map((_, part) => byLimit.map((shares) => shares[part]));
}

const knownHours = new WeakMap<Problem, Period[]>();

/** By employee: the staff share the demand for each job evenly, and hires have none. */
function usualHours(problem: Problem): Period[] {
  const known = knownHours.get(problem);
  if (known) return known;
  const staff = problem.employees.filter(({ hireCost }) => hireCost === undefined);
  const qualified = qualifiedCounts({ ...problem, employees: staff });
  const shares = problem.jobs.map(({ demand }, job) => Math.max(0, sum(demand)) / qualified[job]);
  const hours = problem.employees.map(({ jobs, hireCost, pinned }) =>
    hireCost === undefined ? sum(jobs.map((job) => shares[job])) + sum(pinned.map(({ paid }) => paid)) : 0,
  );
  knownHours.set(problem, hours);
  return hours;
}

/** Never less than what the person must use. */
function usualUse(problem: Problem, employee: ProblemEmployee, limit: number, paid: Period): number {
  return Math.max(firstUse(problem, employee, limit, true), useAt(problem, employee, limit, paid));
}

/** Of what demand is likely to take. It leaves room for overtime, premiums and paid breaks. */
const AMPLE = 1.5;

/** The company's limits, with those on hours and wages marked that may well bind. */
export function withTightMarked(problem: Problem): ProblemLimit[] {
  return problem.limits.map((own, limit) => {
    const hours = usualHours(problem);
    const usual = sum(problem.employees.map((employee, index) => usualUse(problem, employee, limit, hours[index])));
    const isCeiling = isAmount(own) && problem.employees.every(({ limits }) => (limits?.[limit].weight ?? 0) >= 0);
    return isCeiling && usual > 0 && own.most < AMPLE * usual ? { ...own, isTight: true } : own;
  });
}

function useAt({ limits }: Problem, { wage, limits: own }: ProblemEmployee, limit: number, paid: Period): number {
  const { measure } = limits[limit];
  return (
    (own?.[limit].weight ?? 0) * (measure === 'heads' ? Number(paid > 0) : measure === 'wages' ? wage * paid : paid)
  );
}

function firstUse(problem: Problem, employee: ProblemEmployee, limit: number, isAnsweredFor: boolean): number {
  const { shapes, grid } = problem;
  const { weight = 0 } = employee.limits?.[limit] ?? {};
  const { weeks, minPaid, maxPaid, shape, pinned, hireCost } = employee;
  const pinnedPaid = sum(pinned.map(({ paid }) => paid));
  const least = Math.max(
    pinnedPaid,
    hireCost === undefined ? Math.max(minPaid, sum(weeks.map((week) => week.minPaid))) : 0,
  );
  const most = Math.min(
    maxPaid,
    sum(weeks.map((week) => week.maxPaid)),
    pinnedPaid + grid.days * longestDayOf(shapes[shape]),
  );
  return useAt(problem, employee, limit, isAnsweredFor || weight < 0 ? least : most);
}
