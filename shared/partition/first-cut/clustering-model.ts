/**
 * The clustering model (Heutte 2020, equation 3.7), on HiGHS.
 *
 * Its linear penalty on the largest cluster cannot stop one cluster from swallowing the rest, so sizes have hard limits too.
 */
import { indices, largest, sum } from '../../model/arithmetic.js';
import { FEASIBLE, LinearModel, withHighs } from '../highs.js';
import type { Ties } from '../ties.js';

/** The thesis's λ5, as the share of the mean tie that one more person in the largest cluster costs. */
const SIZE_PRICE = 0.05;
const MOST_NODES = 50;

export interface ClusteringProblem {
  ties: Ties;
  sizes: readonly number[];
  /** The cluster of each item, from which the solver starts. */
  start: readonly number[];
  /** For each cluster, the people in it who are not among the items. */
  guests: readonly number[];
  floor: number;
  cap: number;
}

/** The cluster of each item. It is the start if the solver finds nothing better, runs out of time or fails. */
export async function solveClustering(problem: ClusteringProblem, seconds: number): Promise<readonly number[]> {
  const { model, inCluster, start } = build(problem);
  const solved = await withHighs(model, (solver) => {
    solver.options.set({ mip_max_nodes: MOST_NODES, mip_rel_gap: 0.01 });
    if (seconds < Infinity) solver.options.set({ time_limit: seconds });
    solver.setSolution({ colValue: start });
    solver.run();
    if (solver.info.get('primal_solution_status') !== FEASIBLE) return undefined;
    const { colValue } = solver.getSolution();
    return inCluster.map((variables) => variables.findIndex((variable) => colValue[variable] > 0.5));
  });
  return solved ?? problem.start;
}

function build({ ties, sizes, start: startCluster, guests, floor, cap }: ClusteringProblem): {
  model: LinearModel;
  inCluster: number[][];
  start: number[];
} {
  const model = new LinearModel();
  const start: number[] = [];
  const clusters = indices(guests.length);
  const inCluster = sizes.map((_, item) =>
    clusters.map((cluster) => {
      start.push(Number(startCluster[item] === cluster));
      return model.variable(0, 1, 'integer');
    }),
  );
  for (const variables of inCluster)
    model.row(
      1,
      1,
      variables.map((variable) => [variable, 1]),
    );

  const mean = ties.meanStrength();
  ties.forEach((one, other, strength) => {
    start.push(Number(startCluster[one] !== startCluster[other]));
    const isCut = model.variable(strength / mean, 1);
    for (const cluster of clusters) {
      model.row(0, Infinity, [
        [isCut, 1],
        [inCluster[one][cluster], -1],
        [inCluster[other][cluster], 1],
      ]);
    }
  });

  const loads = clusters.map(
    (cluster) => guests[cluster] + sum(sizes.filter((_, item) => startCluster[item] === cluster)),
  );
  start.push(largest(loads));
  const largestLoad = model.variable(SIZE_PRICE, cap);
  for (const cluster of clusters) {
    const terms = sizes.map((size, item) => [inCluster[item][cluster], size] as const);
    model.row(Math.min(floor, loads[cluster]) - guests[cluster], Infinity, terms);
    model.row(-Infinity, -guests[cluster], [...terms, [largestLoad, -1]]);
  }
  return { model, inCluster, start };
}
