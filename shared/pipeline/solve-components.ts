/**
 * One round's search on a part, a component at a time.
 *
 * Each has its own method, temperature and share of the effort, and ends at its own bound, so none is slowed or misled by
 * what the others are like. Only a limit on the company that binds makes them one search.
 */
import { flatBound } from '../engine/bound/flat-bound.js';
import { costGrain, roundBound } from '../engine/bound/grain.js';
import type { Effort } from '../engine/effort.js';
import { groupedBy } from '../engine/pricing/likeness.js';
import { overLimits, totalUses, usesOf } from '../engine/score/limits.js';
import { scoreRosters } from '../engine/score/score.js';
import { teamworkOf } from '../engine/score/teamwork.js';
import { SearchState } from '../engine/search/search-state.js';
import type { SolvedPart } from '../engine/search/solved-part.js';
import { solvePart } from '../engine/solve-part.js';
import { sum } from '../model/arithmetic.js';
import type { Random } from '../model/random.js';
import { LIMIT_TOLERANCE } from '../model/staff/company-limits.js';
import type { EmployeeIndex } from '../model/units.js';
import { isLittleLeft, limitsByPart, mayBind } from '../partition/shared-out.js';
import { mergePart } from '../partition/split.js';
import { limitsBeside, rostersIn, subCompany, type SubCompany } from '../partition/sub-company.js';
import { componentsOf } from '../problem/components.js';
import type { Problem, ProblemEmployee } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import { isSmall } from '../problem/small.js';
import { goalAt } from './run.js';
import { type RoundMethods, type StrategyName, strategyOf } from './strategy.js';
import { holdsFlatBound } from './survey.js';

export interface RosterWork {
  problem: Problem;
  rosters: Roster[];
  methods: Partial<Record<StrategyName, RoundMethods>>;
  /** A cost of the whole part at which there is no more to do. */
  goal: number;
  /** In percent: how near to its bound a component need come. */
  gap: number;
}

/** The bound is on the part's own cost. */
export function solveComponents(work: RosterWork, random: Random, effort: Effort): SolvedPart {
  const { problem } = work;
  const groups = groupsOf(problem, work.rosters);
  if (groups.length === 1) return solveGroup(work, random, effort);

  const [rosters, unmet] = [[...work.rosters], work.rosters.map(() => 0)];
  const weights = groups.map((people) => {
    const { weight, skipsLegal } = methodsOf(work, problem.employees[people[0]]);
    return skipsLegal && isLegal(subCompany(problem, people), rosters) ? 0 : people.length * weight;
  });
  const isFresh = rosters.every((roster) => roster.length === 0);
  const shares = isFresh ? limitsByPart(problem, rosters, groups, random) : undefined;
  const uses = totalUses(problem, rosters);
  let [weightLeft, bound, teamwork] = [sum(weights), 0, 0];
  groups.forEach((people, index) => {
    const group = subCompany(problem, people);
    const own = rostersIn(group, rosters);
    const before = totalUses(group.problem, own);
    const limits = shares?.[index] ?? limitsBeside(problem.limits, (limit) => uses[limit] - before[limit]);
    const turn = effort.share(Math.min(1, weights[index] / weightLeft) || 0);
    const solved = solveGroup({ ...work, problem: { ...group.problem, limits }, rosters: own, goal: 0 }, random, turn);
    mergePart(rosters, group, solved.rosters);
    people.forEach((employee, local) => (unmet[employee] = solved.unmet[local]));
    totalUses(group.problem, solved.rosters).forEach((use, limit) => (uses[limit] += use - before[limit]));
    weightLeft -= weights[index];
    bound += solved.bound ?? 0;
    teamwork += teamworkOf(group.problem, solved.rosters).over;
  });
  if (overLimits(problem.limits, uses) === 0)
    return { rosters, unmet, over: teamwork, score: scoreRosters(problem, rosters), bound };
  const together = {
    problem,
    rosters,
    phases: [{ method: 'keepLimits' as const }],
    cooling: { from: 1, to: 1 },
    workValue: 0,
    goal: 0,
  };
  return { ...solvePart(together, random, effort), bound };
}

function isLegal(group: SubCompany, all: readonly Roster[]): boolean {
  const [problem, rosters] = [{ ...group.problem, limits: [] }, rostersIn(group, all)];
  return new SearchState(problem, rosters).reaches(Infinity, scoreRosters(problem, rosters));
}

const methodsOf = ({ methods }: RosterWork, employee: ProblemEmployee): RoundMethods =>
  methods[strategyOf(employee)] as RoundMethods;

function solveGroup(work: RosterWork, random: Random, effort: Effort): SolvedPart {
  const problem = withoutSlackLimits(work.problem);
  const [first] = problem.employees;
  const { phases = [], cooling = { from: 0, to: 1 }, leastMissing } = first ? methodsOf(work, first) : {};
  const flat = holdsFlatBound(problem) ? roundBound(flatBound(problem).bound, costGrain(problem)) : 0;
  const goal = Math.max(work.goal, goalAt(flat, work.gap));
  const workValue = first?.approach?.workValue ?? 0;
  const solved = solvePart(
    { problem, rosters: work.rosters, phases, cooling, leastMissing, workValue, goal },
    random,
    effort,
  );
  return { ...solved, bound: Math.max(flat, solved.bound ?? 0) };
}

/** The smallest first, so that what they leave of the effort goes where there is most to do. */
function groupsOf(problem: Problem, rosters: readonly Roster[]): EmployeeIndex[][] {
  const groups = areTiedByLimits(problem, rosters) ? groupedBy(strategyOf, problem.employees) : componentsOf(problem);
  return groups.length > 0 ? groups.sort((a, b) => a.length - b.length) : [[]];
}

/** Heads are counted in few people, so only a tiny company needs to trade them between components within a round. */
function areTiedByLimits(problem: Problem, rosters: readonly Roster[]): boolean {
  const { limits, employees } = problem;
  if (limits.length === 0 || isSmall(problem)) return limits.length > 0;
  if (rosters.every((roster) => roster.length === 0)) return false;
  const uses = employees.map((employee, index) => usesOf(problem, employee, rosters[index]));
  return limits.some(({ measure, most }, limit) => {
    const own = uses.map((use) => use[limit]);
    return measure === 'heads' ? sum(own) > most + LIMIT_TOLERANCE : isLittleLeft(most - sum(own), own);
  });
}

/** A limit that cannot bind would still cost the search its checks and its large moves. */
function withoutSlackLimits(problem: Problem): Problem {
  const binds = problem.limits.map((_, limit) => mayBind(problem, limit));
  if (!binds.includes(false)) return problem;
  const kept = <Entry>(entries: readonly Entry[]): Entry[] => entries.filter((_, limit) => binds[limit]);
  const employees = problem.employees.map((employee) => ({
    ...employee,
    limits: employee.limits && kept(employee.limits),
  }));
  return { ...problem, limits: kept(problem.limits), employees };
}
