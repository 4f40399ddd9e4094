/**
 * Column generation over whole rosters, then a rounding dive (Elahipanah 2012, section 3.2; Hoang et al. 2014, 2.2).
 *
 * It starts from the rosters in hand, so the master is feasible from the first, and whatever stops it leaves something
 * to round. People who are alike share one row and one pricing problem.
 */
import { indexOfLargest } from '../../model/arithmetic.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { LinearModel, withHighs } from '../highs.js';
import { groupedBy, kindOf, likenessOf } from '../pricing/likeness.js';
import { type Precision, Pricer } from '../pricing/pricer.js';
import type { PlanningWindow } from '../pricing/subproblem.js';
import type { WorkValues } from '../score/prices.js';
import { netCost } from '../score/score.js';
import { CoverRows } from './cover-rows.js';
import { Master } from './master.js';

export interface Subproblem {
  problem: Problem;
  /** Within the window. They miss no minimum. */
  rosters: Roster[];
  window: PlanningWindow;
  /** What an open period of required demand costs. */
  penalty: number;
}

const PRECISION: Precision = { jobLimit: 'mended', widest: 24 };
const TOLERANCE = 1e-6;
/** The share of the effort for the first LP, and the rounds of pricing after each rounding. */
const ROOT_SHARE = 0.6;
const DIVE_ROUNDS = 3;
/** Each step of the dive fixes the weights that are this near to whole, or else the nearest. */
const NEARLY_WHOLE = 0.7;
const MOST_COLUMNS_TO_BRANCH_ON = 400;
/** How far the mean of the duals follows the latest. */
const SMOOTHING = 0.3;

/** Schedules that may be better than the one in hand. None, if the LP shows that there is none or if HiGHS fails. */
export async function generateColumns(subproblem: Subproblem, effort: Effort): Promise<Roster[][]> {
  const candidates: Roster[][] = [];
  await withMaster(subproblem, (master, pricer) => {
    if (!master.solve(effort)) return;
    const inHand = master.objective;
    const improve = (share: Effort, rounds: number): boolean =>
      improveMaster(master, pricer, subproblem, share, rounds);
    if (improve(effort.share(ROOT_SHARE), Infinity) && master.objective > inHand - TOLERANCE) return;
    const relaxed = master.objective;
    while (fixNearlyWhole(master) && master.solve(effort)) improve(effort.share(0.3), DIVE_ROUNDS);
    candidates.push(master.rounded());
    const mayGain = master.objective > relaxed + TOLERANCE && master.columns.length <= MOST_COLUMNS_TO_BRANCH_ON;
    if (mayGain && !effort.isOver() && master.solveWhole(effort)) candidates.push(master.rounded());
  });
  return candidates;
}

/** The LP's own duals, if it can be solved within the effort. */
export function exactValues(subproblem: Subproblem, effort: Effort): Promise<WorkValues | undefined> {
  return withMaster(subproblem, (master, pricer) => {
    if (!master.solve(effort) || !improveMaster(master, pricer, subproblem, effort, Infinity)) return undefined;
    const priceOf = master.rows.pricesAt(master.duals);
    return subproblem.problem.jobs.map(({ demand }, job) =>
      Float32Array.from(demand, (_, period) => -priceOf(job, period)),
    );
  });
}

function withMaster<Result>(
  { problem, rosters, penalty }: Subproblem,
  action: (master: Master, pricer: Pricer) => Result,
): Promise<Result | undefined> {
  const model = new LinearModel();
  const rows = new CoverRows(problem, rosters, penalty, model);
  const groups = groupedBy(kindOf, problem.employees).flatMap((kind) => groupedBy(likenessOf, problem.employees, kind));
  for (const people of groups) model.row(people.length, people.length, []);
  return withHighs(model, (solver) => {
    const master = new Master(solver, problem, groups, rows);
    groups.forEach((people, group) => people.forEach((employee) => master.add({ group, roster: rosters[employee] })));
    return action(master, new Pricer(problem, PRECISION));
  });
}

/**
 * Adds rosters that lower the LP's cost. Returns whether there are no more.
 * Duals swing widely, so pricing first tries a mean of the recent ones, and the latest alone only if that finds nothing.
 */
function improveMaster(
  master: Master,
  pricer: Pricer,
  { problem, window }: Subproblem,
  effort: Effort,
  rounds: number,
): boolean {
  let mean = master.duals;
  const addColumnsAt = (duals: Float64Array): boolean => {
    const latest = master.rows.pricesAt(master.duals);
    pricer.setPrices(master.rows.pricesAt(duals));
    const added = master.groups.filter(([first], group) => {
      const employee = problem.employees[first];
      const { roster } = pricer.quote(employee, window);
      const reduced = roster ? netCost(problem, employee, roster, latest) - master.duals[master.rows.count + group] : 0;
      return roster && reduced < -TOLERANCE && master.add({ group, roster });
    });
    effort.spend(pricer.takeSteps());
    return added.length > 0;
  };
  for (let round = 0; round < rounds && !effort.isOver(); round++) {
    mean = mean.map((dual, row) => dual + SMOOTHING * (master.duals[row] - dual));
    if (!addColumnsAt(mean) && (round === 0 || !addColumnsAt(master.duals))) return true;
    if (!master.solve(effort)) break;
  }
  return false;
}

/** False when all the weights are whole. */
function fixNearlyWhole(master: Master): boolean {
  const fractions = master.weights.map((weight) => Math.max(0, weight - Math.floor(weight + TOLERANCE)));
  const nearest = indexOfLargest(fractions);
  if (fractions[nearest] < 100 * TOLERANCE) return false;
  // Several fractions of one group can be rounded up only as far as the group has people.
  const unplaced = master.groups.map((people) => people.length);
  const counts = master.weights.map((weight) => Math.floor(weight + TOLERANCE));
  counts.forEach((count, column) => (unplaced[master.columns[column].group] -= count));
  counts.forEach((count, column) => {
    const roundsUp =
      (column === nearest || fractions[column] >= NEARLY_WHOLE) && unplaced[master.columns[column].group]-- > 0;
    if (count > 0 || roundsUp) master.require(column, count + Number(roundsUp));
  });
  return true;
}
