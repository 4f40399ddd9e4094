/**
 * The bound's way through the pipeline: a flat one at the start, then a round that seeks the multipliers of each job,
 * and a round that prices every employee against all their jobs at the merged multipliers.
 */
import { costGrain, roundBound } from '../../engine/bound/grain.js';
import { forSeeking } from '../../engine/bound/relax.js';
import { passStepsOf } from '../../engine/methods/dives.js';
import { stepsToPriceADay } from '../../engine/pricing/estimate-work.js';
import { kindOf } from '../../engine/pricing/likeness.js';
import { plainCost, scoreRosters } from '../../engine/score/score.js';
import { clamp, largest, sum } from '../../model/arithmetic.js';
import { openDaysOf } from '../../problem/passes.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import type { Layout, Plan, Proof, Stage, Standing } from '../run.js';
import type { Survey } from '../survey.js';

/**
 * For each day: the steps to build a table of shifts, and to find one roster in it. A day with few shifts takes fewer,
 * and one whose estimate is beyond the usual takes more.
 */
const PRICING_STEPS = { table: 350, roster: 150, usual: 3000, fromShifts: 400, leastShare: 0.05 };

/**
 * With named shifts, or free ones under more than a few tables, the multipliers take this many times as long to be of
 * use.
 */
const SLOW_MULTIPLIERS = 5;
const FEW_TABLES = 2;

/** Beyond rounding. */
export const isAbove = (one: number, other: number): boolean => one > other + 1e-4 + 1e-9 * other;

/** A bound that a legal schedule undercuts is wrong. It must then neither end the search nor be reported. */
export function checkedProof(proof: Proof, standing: Standing): Proof {
  const isRefuted =
    proof.isRefuted || (standing.violation + standing.missing === 0 && isAbove(proof.bound, plainCost(standing)));
  return isRefuted ? { ...proof, bound: 0, next: 'nothing', isRefuted } : proof;
}

/** Where the company has stages, its bound is the sum of theirs and of the cost that none can change. */
export function firstProof({ problem, components, constant }: Survey, plan?: Plan): Proof {
  const grain = costGrain(problem);
  const stages = plan?.phases.flatMap((phase) => (phase.name === 'cost' && phase.stage) || []) ?? [];
  const flat = sum((stages.length > 0 ? stages : components).map(({ bound }) => bound));
  return {
    bound: roundBound(constant + flat, grain),
    constant,
    grain,
    ...pricingFor(problem, plan),
  };
}

/** Dives on whole components prove their own bounds. */
export function pricingFor(problem: Problem, layout?: Layout): Stage['pricing'] {
  const passSteps = passStepsFor(forSeeking(problem));
  if (layout?.strategy !== 'dive') return { next: 'multipliers', passSteps };
  if (layout.parts === 1 || layout.cutsByComponent) return { next: 'nothing', passSteps };
  return { next: 'multipliers', passSteps: Math.max(passSteps, SLOW_MULTIPLIERS * passStepsOf(problem)) };
}

function passStepsFor(problem: Problem): number {
  const { grid, shapes } = problem;
  const employees = problem.employees.filter(({ shape }) => !shapes[shape].isCapped);
  const kinds = new Set(employees.map(kindOf)).size;
  const shifts = largest(
    shapes
      .filter(({ isCapped }) => !isCapped)
      .map(
        ({ starts, lengthsAt, minLength, maxLength }) =>
          lengthsAt?.flat().length ?? sum(starts) * (maxLength - minLength + 1),
      ),
  );
  const share = clamp(shifts / grid.days / PRICING_STEPS.fromShifts, PRICING_STEPS.leastShare, 1);
  // A table grows with the tasks that its people could do on the day.
  const tasksInADay = sum(employees.map(({ tasks = [] }) => tasks.length)) / Math.max(1, employees.length * grid.days);
  const table = PRICING_STEPS.table * (1 + tasksInADay / 2);
  const ofSlow = sum(
    employees.map((employee) => Math.max(0, stepsToPriceADay(problem, employee) - PRICING_STEPS.usual)),
  );
  const usual = grid.days * (share * (table * kinds + PRICING_STEPS.roster * employees.length) + ofSlow / 2);
  const ruled = employees.filter(
    ({ shape, tables }) => !shapes[shape].lengthsAt && tables.counters.length + tables.automata.length > FEW_TABLES,
  );
  return usual * (1 + ((SLOW_MULTIPLIERS - 1) * ruled.length) / Math.max(1, employees.length));
}

/** A repair's cost is not the company's, so no bound is sought. With no day open, there is nothing to gain. */
export function proofForRepair({ problem, constant }: Survey, rosters: readonly Roster[]): Proof {
  const bound = openDaysOf(problem) === 0 ? scoreRosters(problem, rosters).cost : 0;
  return { bound, constant, grain: 0, next: 'nothing', passSteps: 0 };
}
