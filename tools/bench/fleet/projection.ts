/** Lays the measured stages of one run out on a fleet of Lambdas. */
import { LIKE_AWS } from '../../harness/conditions.js';
import { indices, sum } from '../../../shared/model/arithmetic.js';
import { makespan } from '../../../shared/pipeline/waiting.js';
import type { Stage } from './run-steps.js';

/** List prices in us-east-1, in dollars. */
const PRICES = { gigabyteSecond: 0.0000166667, invocation: 0.2e-6, transition: 25e-6, read: 0.4e-6, write: 5e-6 };
/** For each invocation. An item of a Map is an execution of its own, which counts as one more. */
const TRANSITIONS = 2;

export interface Projection {
  /** From the upload to the last file. */
  seconds: number;
  dollars: number;
  /** The least cost after each merge. */
  points: { seconds: number; cost: number }[];
}

/** A function starts cold on each Lambda that it has not used before. */
export function project(stages: readonly Stage[], lambdas: number): Projection {
  const projection: Projection = { seconds: 0, dollars: 0, points: [] };
  const warm = new Map<Stage['name'], number>();
  for (const { name, isMap, memory, invocations, cost } of stages) {
    const [ready, used] = [warm.get(name) ?? 0, Math.min(lambdas, invocations.length)];
    warm.set(name, Math.max(ready, used));
    const lengths = invocations.map(
      ({ seconds }, index) => seconds + (index >= ready && index < used ? LIKE_AWS.coldStart / 1000 : 0),
    );
    projection.seconds += (isMap ? LIKE_AWS.mapStart / 1000 : 0) + makespan(lengths, lambdas);
    projection.dollars +=
      (PRICES.gigabyteSecond * sum(lengths) * memory) / 1024 +
      (PRICES.invocation + TRANSITIONS * PRICES.transition) * invocations.length +
      sum(invocations.map(({ requests }) => PRICES.read * requests.reads + PRICES.write * requests.writes));
    if (cost !== undefined) projection.points.push({ seconds: projection.seconds, cost });
  }
  return projection;
}

/** For a company `factor` times as large: a Map has as many times the items, and a step that runs alone the seconds, its fixed waits included. */
export const scaled = (stage: Stage, factor: number): Stage => ({
  ...stage,
  invocations: stage.isMap
    ? indices(factor).flatMap(() => stage.invocations)
    : stage.invocations.map((timed) => ({ ...timed, seconds: factor * timed.seconds })),
});
