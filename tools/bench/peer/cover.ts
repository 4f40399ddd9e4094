/** The rows on several people: a job's cover, and pairs and presence. Periods in which nothing can differ share a row. */
import { breadthOf, curveAt, isLinear, type Side, variationsOf } from '../../../shared/problem/cost-curve.js';
import { periodCost } from '../../../shared/problem/cover-row.js';
import { clamp, indices, sum } from '../../../shared/model/arithmetic.js';
import type { Period } from '../../../shared/model/units.js';
import type { LinearModel } from '../../../shared/partition/highs.js';
import type { PresenceRow, ProblemJob } from '../../../shared/problem/problem.js';
import { type Block, grouped, type Term } from './person.js';

/** For a person and a period. With a price in place of a hard row, a solver has a first solution far sooner. */
const REQUIRED_PRICE = 1e4;
/** A gap's cost under a power gets this many straight pieces. The last runs on. */
const MOST_PIECES = 12;
/** An expected cost gets a piece for each person, out to this many times its breadth. Beyond, it is straight to nine digits. */
const BREADTHS = 2;
/** Where a block would stand in more rows than this on average, each row states only the change from the one before. */
const MOST_ROWS_FOR_A_BLOCK = 4;

const termsOf = (blocks: readonly Block[] = [], factor = 1): Term[] => blocks.map(({ variable }) => [variable, factor]);
const holds =
  (period: Period) =>
  ({ from, to }: Block): boolean =>
    from <= period && period < to;

/** `staff` is the most people that the job can have at once. */
export function addCoverRows(model: LinearModel, job: ProblemJob, blocks: readonly Block[], staff: number): void {
  const { demand, least } = job;
  const [opening, closing] = [grouped(blocks, ({ from }) => from), grouped(blocks, ({ to }) => to)];
  const edges = indices(demand.length).filter(
    (period) =>
      [demand, least, ...variationsOf(job.curve)].some((values) => values?.[period] !== values?.[period - 1]) ||
      opening.has(period) ||
      closing.has(period),
  );
  const statesChanges = rowsOfBlocks(blocks, edges) > MOST_ROWS_FOR_A_BLOCK * blocks.length;
  let [active, gapsBefore]: [Block[], Term[]] = [[], []];
  edges.forEach((period, place) => {
    const gaps = gapTerms(model, job, period, (edges[place + 1] ?? demand.length) - period, staff);
    if (statesChanges) {
      const change = demand[period] - (demand[period - 1] ?? 0);
      const undone = gapsBefore.map(([variable, factor]): Term => [variable, -factor]);
      model.row(change, change, [
        ...termsOf(opening.get(period)),
        ...termsOf(closing.get(period), -1),
        ...gaps,
        ...undone,
      ]);
    } else {
      active = [...active.filter(holds(period)), ...(opening.get(period) ?? [])];
      model.row(demand[period], demand[period], [...termsOf(active), ...gaps]);
    }
    gapsBefore = gaps;
  });
}

function rowsOfBlocks(blocks: readonly Block[], edges: readonly Period[]): number {
  const placeOf = new Map(edges.map((period, place) => [period, place]));
  return sum(blocks.map(({ from, to }) => (placeOf.get(to) ?? edges.length) - (placeOf.get(from) ?? edges.length)));
}

/** Variables for the shortfall and the excess in some equal periods, with their factors in the row. */
function gapTerms(model: LinearModel, job: ProblemJob, period: Period, length: Period, staff: number): Term[] {
  const demand = job.demand[period];
  const required = clamp(job.required ? demand : (job.least?.[period] ?? 0), 0, demand);
  const stepCost = (size: number, direction: number): number =>
    length * (periodCost(job, period, direction * (size + 1)) - periodCost(job, period, direction * size));
  const curve = curveAt(job.curve, period);
  const bending = BREADTHS * breadthOf(curve) || MOST_PIECES;
  const pieces = (most: number, direction: Side): Term[] => {
    const count = clamp(most, 0, isLinear(curve, direction) ? 1 : bending);
    return indices(count).map((size) => [
      model.variable(stepCost(size, direction), size + 1 < count ? 1 : most - size, 'integer'),
      -direction,
    ]);
  };
  const missing: Term[] = required > 0 ? [[model.variable(REQUIRED_PRICE * length, required, 'integer'), 1]] : [];
  return [...pieces(demand - required, -1), ...missing, ...pieces(staff - demand, 1)];
}

/** `people` has each one's blocks on the row's jobs. */
export function addPresenceRows(
  model: LinearModel,
  { side, bounds }: PresenceRow,
  people: readonly { counts: boolean; triggers: boolean; blocks: Block[] }[],
): void {
  const edges = new Set(people.flatMap(({ blocks }) => blocks.flatMap(({ from, to }) => [from, to])));
  for (const period of [...edges].filter((edge) => edge < bounds.length)) {
    const [bound, there] = [bounds[period], people.map(({ blocks }) => blocks.filter(holds(period)))];
    const counted = people.flatMap(({ counts }, place) => (counts ? termsOf(there[place]) : []));
    if (side > 0 && counted.length > bound) model.row(0, bound, counted);
    people.forEach(({ counts, triggers }, place) => {
      if (side > 0 || !triggers || there[place].length === 0 || bound <= Number(counts)) return;
      const own = new Set(there[place].map(({ variable }) => variable));
      model.row(0, Infinity, [
        ...counted.filter(([variable]) => !own.has(variable)),
        ...termsOf(there[place], Number(counts) - bound),
      ]);
    });
  }
}
