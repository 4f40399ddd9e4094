/**
 * The product of some of a person's automata, as a layered graph. A node holds a state of each automaton, and an edge
 * is one of a day's named shifts or the day off.
 *
 * A layer is built on first use, and shared by all days and people with the same nodes, shifts and phases.
 */
import { indexOfLargest, indices } from '../../model/arithmetic.js';
import { holdsOn } from '../../model/staff/terms.js';
import type { Day } from '../../model/units.js';
import type { DayView } from '../../problem/day-view.js';
import { Tally } from '../../problem/rule.js';
import type { AutomatonTable } from '../../problem/rule-table.js';
import { automatonOf, type RuleTables, selectOn } from '../../problem/tables.js';
import { stateBefore } from '../score/table-scorer.js';

/**
 * One automaton, bound to its terms. Automata with equal keys have equal transitions, but each starts from its own
 * person's history.
 */
export interface Automaton {
  key: string;
  readsTimes: boolean;
  isLowerBetter: boolean;
  step(state: number, day: DayView, tally: Tally): number;
  phase(day: DayView): number;
  /** The state in which a day of a given roster begins. Without `isClosed`, a cycle begins from an unknown past. */
  stateBefore(days: readonly DayView[], day: Day, isClosed: boolean): number;
}

export function bindAutomaton(table: AutomatonTable, { firstDay, firstUndecided }: RuleTables): Automaton {
  const rule = automatonOf(table);
  const { key, terms } = table;
  return {
    key: `${key} ${firstUndecided}`,
    readsTimes: table.reads !== 'days',
    isLowerBetter: rule.isLowerBetter === true && table.price === Infinity,
    step: (state, day, tally) => (selectOn(table, day.day, firstUndecided, tally), rule.step(terms, state, day, tally)),
    phase: (day) =>
      4 * (rule.phase?.(terms, day) ?? day.day) +
      2 * Number(holdsOn(table, day.day)) +
      Number(day.day < firstUndecided),
    stateBefore: (days, day, isClosed) =>
      stateBefore(table, days, day, firstDay, isClosed ? stateBefore(table, days, days.length, firstDay) : table.start),
  };
}

/**
 * The alphabet of a layer: one symbol for each thing that a day can be. Days that differ only in their date have equal
 * keys.
 */
export interface Symbols {
  views: DayView[];
  key: string;
}

export function symbolsOf(views: DayView[]): Symbols {
  const describe = ({
    isOn,
    isPinned,
    start,
    end,
    paid,
    clock,
    endClock,
    named,
    gap,
    breaks,
    midnight,
    shifts,
    isStandby,
    onJobs,
  }: DayView): string =>
    shifts
      ? shifts.map(describe).join('+')
      : isOn
        ? [start - midnight, end - start, paid, clock, endClock, named, gap, breaks, isPinned, isStandby, onJobs].join()
        : '';
  return { views, key: `${views[0].nextMidnight - views[0].midnight} ${views.map(describe).join(' ')}` };
}

export interface Nodes {
  /** By node and automaton. */
  states: number[][];
  layers: Map<string, Map<string, Layer>>;
}

export interface Layer {
  from: Nodes;
  to: Nodes;
  symbols: number;
  /** By `node * symbols + symbol`. A target of -1 breaks a hard rule. */
  targets: Int32Array;
  prices: Float64Array;
  /**
   * A node may inherit all the edges of a base node, which comes before it in `order`. `edges` then has only the
   * symbols of its other edges. Those of the node at a place in `order` begin at `firstEdges[place]`.
   */
  order: Int32Array;
  bases: Int32Array;
  edges: Int32Array;
  firstEdges: Int32Array;
}

const MOST = { nodes: 300, edges: 10_000 };

export class DayGraph {
  /** Set once a layer has proved too large: the automaton that had the most states there. */
  widest: Automaton | undefined;

  /** For a graph without automata: the layer of any day, whose one symbol stands for all its choices. */
  readonly idle: Layer;

  private readonly known = new Map<string, Nodes>();
  private readonly tally = new Tally();

  /**
   * A node and its base must agree in each automaton that counters read, or an inherited edge would count differently.
   */
  constructor(
    readonly automata: readonly Automaton[],
    private readonly isReadByCounters: (automaton: Automaton) => boolean,
  ) {
    this.idle = this.jump(this.nodesOf([[]]), []);
  }

  nodesOf(states: number[][]): Nodes {
    const key = `${states.length} ${states.join(' ')}`;
    const nodes = this.known.get(key) ?? { states, layers: new Map() };
    this.known.set(key, nodes);
    return nodes;
  }

  /** Undefined if the layer would have too many nodes or edges. */
  layer(from: Nodes, { views, key }: Symbols): Layer | undefined {
    const phases = this.automata.map((automaton) => automaton.phase(views[0])).join();
    const byPhase = from.layers.get(key) ?? new Map<string, Layer>();
    const layer = byPhase.get(phases) ?? this.build(from, views);
    if (layer) from.layers.set(key, byPhase.set(phases, layer));
    return layer;
  }

  /** A layer with one symbol, which takes every node to the given states at no cost. */
  jump(from: Nodes, states: number[]): Layer {
    const count = from.states.length;
    return this.withBases({
      from,
      to: this.nodesOf([states]),
      symbols: 1,
      targets: new Int32Array(count),
      prices: new Float64Array(count),
    });
  }

  private build(from: Nodes, views: readonly DayView[]): Layer | undefined {
    const { automata, tally } = this;
    const prices = new Float64Array(from.states.length * views.length);
    const reached = new Map<string, number[]>();
    const keys = from.states.flatMap((states, node) =>
      views.map((view, symbol) => {
        tally.reset();
        const next = automata.map((automaton, index) => automaton.step(states[index], view, tally));
        if ((prices[node * views.length + symbol] = tally.total()) === Infinity) return undefined;
        reached.set(next.join(), next);
        return next.join();
      }),
    );
    const sorted = [...reached.keys()].sort();
    if (sorted.length > MOST.nodes || sorted.length * views.length > MOST.edges) {
      const sizes = automata.map((_, index) => new Set([...reached.values()].map((states) => states[index])).size);
      this.widest = automata[indexOfLargest(sizes)];
      return undefined;
    }
    const places = new Map<string | undefined, number>(sorted.map((key, node) => [key, node]));
    const to = this.nodesOf(sorted.map((key) => reached.get(key) as number[]));
    return this.withBases({
      from,
      to,
      symbols: views.length,
      targets: Int32Array.from(keys, (key) => places.get(key) ?? -1),
      prices,
    });
  }

  /**
   * Many nodes allow nearly the same next shifts. Inheriting those edges makes a day's work linear in the number of
   * shifts, instead of quadratic.
   */
  private withBases(layer: Omit<Layer, 'order' | 'bases' | 'edges' | 'firstEdges'>): Layer {
    const { from, symbols, targets, prices } = layer;
    const all = from.states.map((_, node) =>
      indices(symbols).filter((symbol) => targets[node * symbols + symbol] >= 0),
    );
    const statesRead = from.states.map((states) =>
      states.filter((_, index) => this.isReadByCounters(this.automata[index])).join(),
    );
    const order = indices(all.length).sort((a, b) => all[a].length - all[b].length);
    const bases = new Int32Array(all.length).fill(-1);
    const edges = [...all];
    order.forEach((node, place) => {
      const isShared = (other: number, symbol: number): boolean =>
        targets[other * symbols + symbol] === targets[node * symbols + symbol] &&
        prices[other * symbols + symbol] === prices[node * symbols + symbol];
      for (let earlier = place - 1; earlier >= 0 && bases[node] < 0 && all[order[earlier]].length > 1; earlier--) {
        const other = order[earlier];
        if (statesRead[other] !== statesRead[node] || !all[other].every((symbol) => isShared(other, symbol))) continue;
        bases[node] = other;
        edges[node] = all[node].filter((symbol) => targets[other * symbols + symbol] < 0);
      }
    });
    const firstEdges = new Int32Array(order.length + 1);
    order.forEach((node, place) => (firstEdges[place + 1] = firstEdges[place] + edges[node].length));
    return {
      from,
      to: layer.to,
      symbols,
      targets,
      prices,
      order: Int32Array.from(order),
      bases,
      edges: Int32Array.from(order.flatMap((node) => edges[node])),
      firstEdges,
    };
  }
}
