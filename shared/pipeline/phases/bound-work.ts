/**
 * The work items of the two rounds for the bound: one seeks multipliers, and the next prices every employee at the
 * merged ones.
 */
import { lagrangian, type Piece, withoutUnearned } from '../../engine/bound/lagrangian.js';
import {
  type ByConstraint,
  byConstraint,
  completeMultipliers,
  type ConstraintKind,
  type Multipliers,
  pickMultipliers,
} from '../../engine/bound/multipliers.js';
import { forSeeking, loosened } from '../../engine/bound/relax.js';
import { groupedBy, kindOf } from '../../engine/pricing/likeness.js';
import { coverOf } from '../../engine/score/covered-work.js';
import { indices, sum } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import type { EmployeeIndex } from '../../model/units.js';
import { onePart } from '../../partition/first-cut/baselines.js';
import { recut } from '../../partition/recut.js';
import { rostersIn, subCompany, type SubCompany } from '../../partition/sub-company.js';
import type { Problem } from '../../problem/problem.js';
import { qualifiedCounts } from '../../problem/qualified.js';
import type { Roster } from '../../problem/roster.js';
import type { Assignment, Finished } from '../round.js';
import type { Work } from '../work-item.js';

/** One work item seeks the multipliers for the jobs of about this many people. */
const PEOPLE_FOR_MULTIPLIERS = 500;
const PEOPLE_FOR_A_BOUND = 1000;

/**
 * Each job goes to one work item, with everybody who can work it. Their other jobs keep the flat multiplier there. A
 * split like the search's, with cover held fixed, would make every borrowed person look irreplaceable. A task, a
 * presence row or a link goes to the first work item that happens to have all its people.
 */
export function multiplierWork(
  whole: Problem,
  rosters: readonly Roster[],
  random: Random,
  isSought?: ByConstraint<boolean>,
): Assignment[] {
  const problem = forSeeking(whole);
  const count = Math.ceil(whole.employees.length / PEOPLE_FOR_MULTIPLIERS);
  const { partOfJob } = count > 1 ? recut(whole, rosters, coverOf(whole, rosters), count, random) : onePart(whole);
  const people = indices(count).map((): EmployeeIndex[] => []);
  whole.employees.forEach(({ jobs }, employee) =>
    new Set(jobs.length > 0 ? jobs.map((job) => partOfJob[job]) : [0]).forEach((part) => people[part].push(employee)),
  );
  const start = completeMultipliers(whole);
  const members = memberCounts(problem);
  const isFree = byConstraint((kind) => members[kind].map((_, number) => isSought?.[kind][number] ?? true));
  problem.links.forEach(({ isShare }, link) => (isFree.links[link] &&= !isShare));

  return people.flatMap((employees, part): Assignment[] => {
    const own = subCompany(problem, employees);
    const [numbers, here] = [constraintsOf(own), memberCounts(own.problem)];
    const isOwn = byConstraint((kind) =>
      numbers[kind].map((number, local) => {
        const belongs =
          kind === 'work' && number < whole.jobs.length
            ? partOfJob[number] === part
            : here[kind][local] === members[kind][number];
        const takes = belongs && isFree[kind][number];
        if (takes) isFree[kind][number] = false;
        return takes;
      }),
    );
    if (!isOwn.work.includes(true)) return [];
    const work: Work = {
      kind: 'multipliers',
      problem: own.problem,
      rosters: rostersIn(own, rosters),
      multipliers: pickMultipliers(start, numbers),
      isOwn,
    };
    const owned = byConstraint((kind) => numbers[kind].map((number, local) => (isOwn[kind][local] ? number : -1)));
    return [{ work, map: { employees, jobs: own.jobs, owned } }];
  });
}

const constraintsOf = ({ jobs, rows, links }: SubCompany): ByConstraint<number> => ({ work: jobs, rows, links });

/** How many people have a part in each constraint. */
function memberCounts(problem: Problem): ByConstraint<number> {
  const counts = {
    work: [...qualifiedCounts(problem)],
    rows: problem.rows.map(() => 0),
    links: problem.links.map(() => 0),
  };
  for (const { rows = [], links = [] } of problem.employees) {
    for (const { row } of rows) counts.rows[row]++;
    for (const { link } of links) counts.links[link]++;
  }
  return counts;
}

export function mergeMultipliers(problem: Problem, finished: readonly Finished[]): Multipliers {
  const found = <Kind extends ConstraintKind>(kind: Kind): Map<number, Multipliers[Kind][number]> =>
    new Map(
      finished.flatMap(({ map: { owned }, result: { multipliers } }) =>
        owned && multipliers ? owned[kind].map((number, local) => [number, multipliers[kind][local]] as const) : [],
      ),
    );
  const merged = completeMultipliers(problem, { work: found('work'), rows: found('rows'), links: found('links') });
  return withoutUnearned(problem, merged);
}

/** The work items depend on the company alone, so that their sum is the same to the last bit on every runner. */
export function boundWork(whole: Problem, multipliers: Multipliers): Assignment[] {
  const problem = loosened(whole);
  const { employees } = problem;
  const order = groupedBy(kindOf, employees)
    .sort((a, b) => (employees[a[0]].jobs[0] ?? 0) - (employees[b[0]].jobs[0] ?? 0))
    .flat();
  const size = Math.min(PEOPLE_FOR_A_BOUND, Math.max(50, Math.ceil(order.length / 8)));
  return indices(Math.ceil(order.length / size)).map((item) => {
    const own = subCompany(problem, order.slice(item * size, (item + 1) * size));
    return {
      work: { kind: 'bound', problem: own.problem, multipliers: pickMultipliers(multipliers, constraintsOf(own)) },
      map: { employees: own.employees, jobs: own.jobs },
    };
  });
}

/** It is minus infinity unless everybody was priced. */
export function mergeBound(
  problem: Problem,
  multipliers: Multipliers,
  finished: readonly Finished[],
  piece?: Piece,
): number {
  const priced = finished.filter(({ result }) => result.employeeTerms !== undefined);
  if (sum(priced.map(({ map }) => map.employees.length)) < problem.employees.length) return -Infinity;
  return lagrangian(problem, multipliers, sum(priced.map(({ result }) => result.employeeTerms ?? 0)), piece);
}
