import { flatBound } from '../engine/bound/flat-bound.js';
import { flatCoverLinks } from '../engine/bound/flat-cover-links.js';
import { flatLinkMultipliers } from '../engine/bound/flat-links.js';
import { premiumGains } from '../engine/bound/premium-floor.js';
import { overlapBound } from '../engine/bound/task-overlap.js';
import { tooCostly } from '../engine/search/rosters/hire-worth.js';
import { indexOfLargest, indices, sum } from '../model/arithmetic.js';
import type { SolveMethod } from '../model/options.js';
import type { EmployeeIndex } from '../model/units.js';
import { withTightMarked } from '../partition/link-usage.js';
import { costBeyond, subCompany } from '../partition/sub-company.js';
import { componentsOf } from '../problem/components.js';
import type { Link } from '../problem/link.js';
import type { Problem } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import type { StrategyName } from './run.js';
import { chooseStrategy } from './strategy.js';

/**
 * Looks a company over before it is planned: its components, how each is to be solved, and what each must cost at
 * least.
 */
export interface Survey {
  /**
   * Its jobs and links have their flat multipliers. Everybody has their component's approach, but for those who are too
   * expensive to use.
   */
  problem: Problem;
  components: { people: EmployeeIndex[]; strategy: StrategyName; bound: number }[];
  /** The cost that no schedule can change. */
  constant: number;
}

export function survey(given: Problem, rosters: readonly Roster[], method: SolveMethod = 'auto'): Survey {
  const idle = tooCostly(given);
  const active = indices(given.employees.length).filter(
    (employee) => !idle.has(employee) || rosters[employee]?.length > 0,
  );
  // Only links tie these to each other.
  const pieces = componentsOf(given, active).map((people) => subCompany(given, people));
  const multipliers = flatLinkMultipliers(given, pieces);
  const links = withTightMarked(given).map((link, index): Link =>
    multipliers[index] > 0 ? { ...link, isTight: true, flatMultiplier: multipliers[index] } : link,
  );
  const whole = { ...given, links, jobs: [...given.jobs], employees: [...given.employees] };

  const counted = new Set<number>();
  const flats = new Map(
    pieces.map((piece) => {
      // A link's term of the Lagrangian is linear in `most`, so the first piece takes all of it.
      const own = piece.links.map((link) =>
        counted.size < counted.add(link).size ? links[link] : { ...links[link], most: 0 },
      );
      const flat = flatBound({ ...piece.problem, links: own });
      piece.problem.jobs.forEach(
        (job, local) => (whole.jobs[piece.jobs[local]] = { ...job, flatMultiplier: flat.ofJobs[local] }),
      );
      return [piece.employees[0], { ...flat, piece }];
    }),
  );
  const cover = flatCoverLinks({ ...whole, employees: active.map((employee) => whole.employees[employee]) });
  cover.multipliers.forEach(
    (coverMultiplier, link) =>
      coverMultiplier > 0 && (links[link] = { ...links[link], isTight: true, coverMultiplier }),
  );
  for (const [job, flatRises] of cover.rises) whole.jobs[job] = { ...whole.jobs[job], flatRises };

  const premiums = premiumGains({ ...whole, employees: active.map((employee) => whole.employees[employee]) });

  const components = componentsOf(whole, active).map((people) => {
    const own = people.flatMap((employee) => flats.get(employee) ?? []);
    const { problem } = own.length > 1 ? subCompany(whole, people) : own[0].piece;
    const { multiplier } = own[indexOfLargest(own.map(({ piece }) => piece.employees.length))];
    const approach = { strategy: chooseStrategy(problem, method), flatMultiplier: multiplier };
    for (const employee of people) whole.employees[employee] = { ...whole.employees[employee], approach };
    const gains = [...new Set(own.flatMap(({ piece }) => piece.links))].map((link) => cover.gains[link]);
    gains.push(sum(own.flatMap(({ piece }) => piece.jobs.map((job) => premiums[job] ?? 0))));
    return {
      people,
      strategy: approach.strategy,
      bound: holdsFlatBound(problem)
        ? Math.max(sum(own.map(({ bound }) => bound)) + sum(gains), overlapBound(problem))
        : 0,
    };
  });
  return { problem: whole, components, constant: costBeyond(whole, active) };
}

/** The flat bound knows nothing of excess that a repair need not pay for, or of gaps that other parts answer for. */
export const holdsFlatBound = ({ jobs }: Problem): boolean => jobs.every((job) => !job.spare && !job.gapElsewhere);
