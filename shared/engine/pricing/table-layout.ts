/**
 * Chooses up to two resources as axes of the table of costs to go, and lays that table out. The limits on the other
 * resources are relaxed with multipliers.
 */
import { indices, largest, sum } from '../../model/arithmetic.js';
import type { Automaton, DayGraph } from './day-graph.js';
import type { Resource } from './resources.js';
import type { StepLimit } from './step-limits.js';
import type { Step } from './steps.js';

interface LayoutSource {
  steps: readonly Step[];
  resources: readonly Resource[];
  limits: readonly StepLimit[];
  graph: DayGraph;
  labelAutomata: readonly Automaton[];
  goal: object | undefined;
}

/** On an axis with more counts than this, it pays to work out which counts can be reached. */
const WIDE = 100;

/**
 * One resource as a dimension of the table, counted in `unit`s. A boundary lies before each step, and after the last.
 */
export class Axis {
  /** By step: the index of the limit whose window holds the step, or -1. `adds` is by step and choice. */
  readonly limitAt: number[];
  readonly adds: number[][];
  /**
   * By step: the range of feasible counts right after it. Where a limit ends with the step, the next boundary has only
   * the count 0.
   */
  readonly low: number[] = [];
  readonly high: number[] = [];
  readonly closing: (StepLimit | undefined)[] = [];
  /**
   * By step: the index of the automaton whose state says that the day before has counted, so that this day adds
   * nothing; or -1.
   */
  readonly joinAt: number[];
  readonly unit: number;

  constructor(
    { steps, limits, resources, graph }: LayoutSource,
    readonly resource = -1,
  ) {
    const own = indices(limits.length).filter((index) => limits[index].resource === resource);
    const unit = (this.unit = limits[own[0]]?.unit || 1);
    const slot = graph.automata.findIndex(({ key }) => key === resources[resource]?.key);
    this.limitAt = steps.map(
      (_, step) => own.find((index) => limits[index].first <= step && step <= limits[index].last) ?? -1,
    );
    this.adds = steps.map(({ choices, day }, step) =>
      choices.map(({ units }) => (this.limitAt[step] < 0 || day < 0 ? 0 : units[resource] / unit)),
    );
    this.joinAt = steps.map(({ choices }) =>
      slot >= 0 && choices[0]?.view.weekday === resources[resource].joinsOn ? slot : -1,
    );
    const isWide = own.some((index) => limits[index].reach[0] > WIDE * unit);
    const [before, after] = isWide ? mostAlong(steps, this.adds) : [[], []];
    steps.forEach((_, step) => {
      const limit: StepLimit | undefined = limits[this.limitAt[step]];
      const isJoined = this.joinAt[step] >= 0 && step > 1 && limit?.first < step && steps[step - 1].day >= 0;
      const most = Math.max(this.highAt(step), this.highAt(isJoined ? step - 1 : step) + largest(this.adds[step]));
      this.high[step] = limit ? Math.min(most, before[step] ?? Infinity, Math.floor(limit.max / unit)) : 0;
      this.low[step] = limit
        ? Math.max(0, Math.ceil((limit.min - Math.min(unit * (after[step] ?? Infinity), limit.reach[step + 1])) / unit))
        : 0;
      this.closing[step] = limit?.last === step ? limit : undefined;
    });
  }

  lowAt(boundary: number): number {
    return boundary === 0 || this.closing[boundary - 1] ? 0 : this.low[boundary - 1];
  }

  highAt(boundary: number): number {
    return boundary === 0 || this.closing[boundary - 1] ? 0 : this.high[boundary - 1];
  }

  sizeAt(boundary: number): number {
    return Math.max(0, this.highAt(boundary) - this.lowAt(boundary) + 1);
  }
}

/**
 * By step: the most that any path through the graph can add up to that step, and after it. Forced days off lower both,
 * which makes the table smaller.
 */
function mostAlong(steps: readonly Step[], adds: readonly number[][]): [before: number[], after: number[]] {
  const sweep = (order: number[], isForward: boolean): number[] => {
    const most = steps.map(() => 0);
    let known: Float64Array | undefined;
    for (const step of order) {
      const { layer, choices } = steps[step];
      const next = new Float64Array((isForward ? layer.to : layer.from).states.length);
      if (!isForward) most[step] = known ? largest(known) : 0;
      for (let node = 0; node < layer.from.states.length; node++) {
        for (let choice = 0; choice < choices.length; choice++) {
          const target = layer.targets[node * layer.symbols + (layer.symbols === 1 ? 0 : choices[choice].symbol)];
          if (target < 0) continue;
          const total = (known?.[isForward ? node : target] ?? 0) + adds[step][choice];
          if (total > next[isForward ? target : node]) next[isForward ? target : node] = total;
        }
      }
      known = next;
      if (isForward) most[step] = largest(known);
    }
    return most;
  };
  return [sweep(indices(steps.length), true), sweep(indices(steps.length).reverse(), false)];
}

/**
 * The most cells in the table: for an axis whose limit a multiplier enforces badly, and for a plain maximum or price,
 * which it enforces well.
 */
const LARGEST_TABLE = { needed: 4_000_000, cap: 20_000 };

export class TableLayout {
  /** The longer axis is the innermost loop. */
  readonly long: Axis;
  readonly short: Axis;
  /** By boundary: where its nodes begin in the table. */
  readonly offsets: number[] = [0];
  /** By step and node: whether the node can be reached, or is the base of one that can. */
  readonly isNeeded: Uint8Array[] = [];
  /** By step and symbol: its choice, or the last where one symbol stands for all; or -1. */
  readonly choiceOf: Int32Array[] = [];
  /** The indices of the limits that are on no axis and get a multiplier. */
  readonly relaxed: number[];
  /** By step: the limits that end with it, and those whose minimum it may put out of reach. */
  readonly ending: number[][];
  readonly minimumsAtRisk: number[][];
  /**
   * Whether an automaton outside the graph reads a shift's times, and whether an earlier end is never worse for any of
   * those.
   */
  readonly readsStarts: boolean;
  readonly prefersEarly: boolean;

  private readonly multipliers: ({ value: number } | undefined)[] = [];

  constructor(subproblem: LayoutSource) {
    const { steps, limits, resources } = subproblem;
    const none = new Axis(subproblem);
    const axes = [none, none];
    const sizesWith = (one: Axis, other: Axis): number[] =>
      indices(steps.length + 1).map(
        (at) => (at > 0 ? steps[at - 1].layer.to.states.length : 1) * one.sizeAt(at) * other.sizeAt(at),
      );
    const needs = resources.map((_, resource) => needOf(subproblem, resource));
    for (const resource of indices(resources.length).sort((a, b) => needs[b] - needs[a])) {
      if (needs[resource] < 0 || axes[1] !== none) break;
      const axis = new Axis(subproblem, resource);
      // A multiplier does well for a mere price, and two axes of hours would make the table some twenty times as large.
      if (isOnHours(limits, axes[0].resource) && isOnHours(limits, resource) && isOnlyPriced(limits, resource))
        continue;
      const fits = sum(sizesWith(axes[0], axis)) <= (needs[resource] >= 1 ? LARGEST_TABLE.needed : LARGEST_TABLE.cap);
      if (fits) axes[axes[0] === none ? 0 : 1] = axis;
      else if (needs[resource] < 1) break;
    }
    const width = (axis: Axis): number => sum(steps.map((_, at) => axis.sizeAt(at)));
    [this.long, this.short] = axes.sort((a, b) => width(b) - width(a));
    for (const size of sizesWith(this.long, this.short))
      this.offsets.push(this.offsets[this.offsets.length - 1] + size);
    this.relaxed = indices(limits.length).filter((index) => {
      const { unit, resource } = limits[index];
      return unit > 0 && resources[resource].joinsOn === undefined && !axes.some((axis) => axis.resource === resource);
    });
    for (const index of this.relaxed) this.multipliers[index] = limits[index].multiplier;
    [this.ending, this.minimumsAtRisk] = [steps.map(() => []), steps.map(() => [])];
    limits.forEach(({ first, last, min, reach }, index) => {
      this.ending[last].push(index);
      for (let step = first; step <= last; step++) if (min > reach[step + 1]) this.minimumsAtRisk[step].push(index);
    });
    const readers = subproblem.labelAutomata.filter(({ readsTimes }) => readsTimes);
    [this.readsStarts, this.prefersEarly] = [
      readers.length > 0,
      readers.every(({ isLowerBetter }) => isLowerBetter) && !subproblem.goal,
    ];
    this.markNeeded(steps);
  }

  multiplierOf(limit: number): number {
    return this.multipliers[limit]?.value ?? 0;
  }

  private markNeeded(steps: readonly Step[]): void {
    let isReached = Uint8Array.of(1);
    for (const { layer, choices } of steps) {
      const { symbols, targets, order, bases, edges, firstEdges } = layer;
      const [isNeeded, choiceOf] = [isReached, new Int32Array(symbols).fill(-1)];
      choices.forEach(({ symbol }, choice) => (choiceOf[symbols === 1 ? 0 : symbol] = choice));
      isReached = new Uint8Array(layer.to.states.length);
      for (let place = order.length - 1; place >= 0; place--) {
        const node = order[place];
        if (isNeeded[node] === 0) continue;
        if (bases[node] >= 0) isNeeded[bases[node]] = 1;
        for (let edge = firstEdges[place]; edge < firstEdges[place + 1]; edge++)
          if (choiceOf[edges[edge]] >= 0) isReached[targets[node * symbols + edges[edge]]] = 1;
      }
      this.isNeeded.push(isNeeded);
      this.choiceOf.push(choiceOf);
    }
  }
}

const isOnHours = (limits: readonly StepLimit[], resource: number): boolean =>
  limits.some((limit) => limit.resource === resource && limit.stride > 2);

const isOnlyPriced = (limits: readonly StepLimit[], resource: number): boolean =>
  limits.every((limit) => limit.resource !== resource || (limit.min <= 0 && limit.max === Infinity));

/**
 * A resource's priority for an axis: below 1 where a multiplier does nearly as well, and negative where it cannot be an
 * axis, as when its windows overlap.
 */
function needOf({ limits, resources, steps, graph }: LayoutSource, resource: number): number {
  const own = limits.filter((limit) => limit.resource === resource).sort((a, b) => a.first - b.first);
  const { joinsOn, key } = resources[resource];
  const isSerial = own.every(
    ({ times, first, last, unit }, index) =>
      unit > 0 &&
      (index === 0 || own[index - 1].last < first) &&
      times.every((count, step) => step < first || step > last || count === Number(steps[step].day >= 0)),
  );
  if (
    own.length === 0 ||
    !isSerial ||
    (joinsOn !== undefined && !graph.automata.some((automaton) => automaton.key === key))
  )
    return -1;
  const length = largest(own.map(({ first, last }) => last - first)) / steps.length;
  const hasFloor = own.some(({ min }) => min > 0);

  return (
    2 * Number(hasFloor) +
    0.4 * Number(own.some(({ priceAt }) => priceAt)) +
    Number(isOnHours(limits, resource)) +
    1.5 * Number(joinsOn !== undefined) +
    Number(own.length > 1 || key === 'days') +
    length / 2
  );
}
