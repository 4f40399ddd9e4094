/**
 * The cost to go: a lower bound on the remaining steps, for each node of the graph and each count on the table's two
 * axes.
 *
 * A backward pass fills one dense table. It relaxes the other limits with multipliers and ignores the automata outside
 * the graph, so it never overestimates.
 */
import type { Choice } from './day-choices.js';
import type { Layer } from './day-graph.js';
import { FIELDS, HERE, LENGTH, LONG_JOINED, NEXT, Overlaps, ROWS, SHORT_JOINED } from './overlaps.js';
import { atLeast } from './shifts/work-segments.js';
import { Slice } from './slice.js';
import type { EmployeeSubproblem } from './subproblem.js';
import type { Axis, TableLayout } from './table-layout.js';

/** In cells. */
const WORK_FOR_AN_EDGE = 6;

export class CostToGo {
  /** Cells written, as a measure of work. */
  work = 0;
  /** By boundary: one before each step, and one after the last. */
  readonly slices: Slice[] = [];

  private table = new Float64Array(0);
  private readonly unclosed = new Slice();
  /** For the step in hand, by choice. */
  private choicePrices = new Float64Array(0);
  private readonly overlaps = new Overlaps();

  /** `costs` holds, at the index of each choice's first option, the reduced cost of its cheapest option. */
  fill({ steps, layout, goal }: EmployeeSubproblem, costs: Float64Array): void {
    const { long, short, offsets } = layout;
    const table = (this.table = atLeast(this.table, offsets[offsets.length - 1]));
    for (let at = 0; at <= steps.length; at++)
      (this.slices[at] ??= new Slice()).set(
        table,
        offsets[at],
        long.lowAt(at),
        long.sizeAt(at),
        short.lowAt(at),
        short.sizeAt(at),
      );
    table.fill(goal ? Infinity : 0, offsets[steps.length], offsets[steps.length + 1]);
    if (goal && goal.node >= 0) table[offsets[steps.length] + goal.node] = 0;

    for (let step = steps.length - 1; step >= 0; step--) {
      const { layer, choices } = steps[step];
      const here = this.slices[step];
      const next =
        long.closing[step] || short.closing[step] ? this.beforeClosing(layout, step, layer) : this.slices[step + 1];
      this.overlaps.set(layout, step, here, next);
      const prices = (this.choicePrices = atLeast(this.choicePrices, choices.length));
      for (let choice = 0; choice < choices.length; choice++) prices[choice] = costs[choices[choice].first];
      this.fillSlice(layout, step, layer, here, next);
    }
  }

  /** Each cell of a node falls to the least, over its edges, of the edge's price plus the cost to go from its target. */
  private fillSlice(layout: TableLayout, step: number, layer: Layer, here: Slice, next: Slice): void {
    const { symbols, targets, prices, order, bases, edges, firstEdges } = layer;
    const { choicePrices } = this;
    const { fields, choices } = this.overlaps;
    const { table, longSize } = here;
    const source = next.table;
    const size = longSize * here.shortSize;
    const nextSize = next.longSize * next.shortSize;
    const isNeeded = layout.isNeeded[step];
    const choiceOf = layout.choiceOf[step];
    const longJoin = layout.long.joinAt[step];
    const shortJoin = layout.short.joinAt[step];
    let work = 0;
    for (let place = 0; place < order.length; place++) {
      const node = order[place];
      if (isNeeded[node] === 0) continue;
      const first = here.offset + node * size;
      const back = (node - bases[node]) * size;
      if (bases[node] < 0) for (let cell = first; cell < first + size; cell++) table[cell] = Infinity;
      else for (let cell = first; cell < first + size; cell++) table[cell] = table[cell - back];
      let joined = 0;
      if (longJoin >= 0 && layer.from.states[node][longJoin] > 0) joined += LONG_JOINED;
      if (shortJoin >= 0 && layer.from.states[node][shortJoin] > 0) joined += SHORT_JOINED;
      for (let at = firstEdges[place]; at < firstEdges[place + 1]; at++) {
        const edge = node * symbols + edges[at];
        const target = next.offset + targets[edge] * nextSize;
        // Where the graph has no automata, one symbol stands for all the choices.
        for (let choice = choiceOf[edges[at]]; choice >= 0; choice = symbols === 1 ? choice - 1 : -1) {
          const price = prices[edge] + choicePrices[choice];
          if (price === Infinity) continue;
          const overlap = FIELDS * (joined * choices + choice);
          const length = fields[overlap + LENGTH];
          let cell = first + fields[overlap + HERE];
          let onward = target + fields[overlap + NEXT];
          for (let rows = fields[overlap + ROWS]; rows > 0; rows--, cell += longSize, onward += next.longSize) {
            for (let column = 0; column < length; column++) {
              const cost = price + source[onward + column];
              if (cost < table[cell + column]) table[cell + column] = cost;
            }
            work += length;
          }
          work += WORK_FOR_AN_EDGE;
        }
      }
      work += size;
    }
    this.work += work;
  }

  /** By step: the choices of a cheapest path, which must have a finite cost. */
  cheapestPath({ steps, layout: { long, short } }: EmployeeSubproblem, costs: Float64Array): Choice[] {
    let [node, longCount, shortCount] = [0, 0, 0];
    return steps.map(({ layer, choices }, step) => {
      const adds = (axis: Axis, choice: number): number =>
        axis.joinAt[step] >= 0 && layer.from.states[node][axis.joinAt[step]] > 0 ? 0 : axis.adds[step][choice];
      let best = { cost: Infinity, choice: 0, target: 0, long: 0, short: 0 };
      for (let choice = 0; choice < choices.length; choice++) {
        const edge = node * layer.symbols + (layer.symbols === 1 ? 0 : choices[choice].symbol);
        const target = layer.targets[edge];
        if (target < 0) continue;
        const [one, other] = [longCount + adds(long, choice), shortCount + adds(short, choice)];
        const [longNext, shortNext] = [long.closing[step] ? 0 : one, short.closing[step] ? 0 : other];
        const closing = priceOfClosing(long, step, one) + priceOfClosing(short, step, other);
        const cost =
          layer.prices[edge] +
          costs[choices[choice].first] +
          closing +
          this.slices[step + 1].at(target, longNext, shortNext);
        if (cost < best.cost) best = { cost, choice, target, long: longNext, short: shortNext };
      }
      [node, longCount, shortCount] = [best.target, best.long, best.short];
      return choices[best.choice];
    });
  }

  /** The next slice, indexed by the counts before a limit closes: each count pays its price, and then restarts at 0. */
  private beforeClosing({ long, short }: TableLayout, step: number, { to }: Layer): Slice {
    const { unclosed } = this;
    const next = this.slices[step + 1];
    const [longSize, shortSize] = [long, short].map((axis) => Math.max(0, axis.high[step] - axis.low[step] + 1));
    const table = atLeast(unclosed.table, to.states.length * longSize * shortSize);
    unclosed.set(table, 0, long.low[step], longSize, short.low[step], shortSize);
    for (let row = 0; row < shortSize; row++) {
      const count = short.low[step] + row;
      const rowPrice = priceOfClosing(short, step, count);
      for (let column = 0; column < longSize; column++) {
        const total = long.low[step] + column;
        const price = rowPrice + priceOfClosing(long, step, total);
        const [longNext, shortNext] = [long.closing[step] ? 0 : total, short.closing[step] ? 0 : count];
        for (let node = 0; node < to.states.length; node++)
          table[(node * shortSize + row) * longSize + column] = price + next.at(node, longNext, shortNext);
      }
    }
    this.work += 4 * to.states.length * longSize * shortSize;
    return unclosed;
  }
}

function priceOfClosing({ closing, low, high, unit }: Axis, step: number, count: number): number {
  return count < low[step] || count > high[step] ? Infinity : (closing[step]?.priceAt?.(count * unit) ?? 0);
}
