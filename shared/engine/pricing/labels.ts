/**
 * A labelling algorithm for the resource-constrained shortest path through a subproblem's steps.
 *
 * It is a beam search: each step keeps the labels with the lowest cost plus cost to go. The best label that was dropped
 * bounds every path that was missed, so the result is either proven optimal or comes with a lower bound.
 */
import type { Grid } from '../../problem/grid.js';
import { Tally } from '../../problem/rule.js';
import type { CostToGo } from './cost-to-go.js';
import { type Choice, showForm } from './day-choices.js';
import type { ShiftForm } from './shifts/shift-forms.js';
import type { EmployeeSubproblem } from './subproblem.js';
import type { Axis } from './table-layout.js';

export interface Label {
  parent: Label | undefined;
  option: number;
  cost: number;
  /** Multiplier times count, summed over the relaxed limits that have not ended yet. */
  multiplierCost: number;
  /** No complete roster that extends this label costs less. */
  lowerBound: number;
  node: number;
  /**
   * By automaton outside the graph, and by limit. A limit that has ended counts 0, so that more labels dominate each
   * other.
   */
  states: number[];
  counts: number[];
}

/**
 * The costs of one pricing, by option. At the index of each choice's first option, `cheapest` holds the index of its
 * cheapest.
 */
export interface OptionCosts {
  costs: Float64Array;
  cheapest: Int32Array;
  /** By boundary: the sum of `lagrangianConstantOf` over the relaxed limits that end after it. */
  lagrangianConstants: Float64Array;
}

export class LabelSearch {
  /** Inner steps taken, as a measure of work. */
  work = 0;
  /** The lowest bound of any label that the last sweep dropped. */
  dropped = Infinity;

  private cutoff = Infinity;
  /** With a beam of one, each label that is made is the best so far. */
  private isGreedy = false;
  private readonly tally = new Tally();
  private subproblem!: EmployeeSubproblem;
  private prices!: OptionCosts;
  /** For the step in hand: the limits that end with it, and those whose minimum it may put out of reach. */
  private ending: number[] = [];
  private minimumsAtRisk: number[] = [];
  private labels: Label[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly toGo: CostToGo,
  ) {}

  /** The last label of the best path found that costs less than `below`. */
  sweep(subproblem: EmployeeSubproblem, prices: OptionCosts, beamWidth: number, below: number): Label | undefined {
    const { steps, limits, goal, layout } = subproblem;
    [this.subproblem, this.prices, this.dropped] = [subproblem, prices, Infinity];
    this.isGreedy = beamWidth === 1 && !goal;
    let labels: Label[] = [
      {
        parent: undefined,
        option: -1,
        cost: 0,
        multiplierCost: 0,
        lowerBound: 0,
        node: 0,
        states: [],
        counts: limits.map(() => 0),
      },
    ];
    for (let step = 0; step < steps.length; step++) {
      this.ending = layout.ending[step];
      this.minimumsAtRisk = layout.minimumsAtRisk[step];
      this.labels = [];
      this.cutoff = below;
      for (const parent of labels) {
        for (const choice of steps[step].choices) this.extend(parent, step, choice);
        if (this.labels.length > 4 * beamWidth) this.keepBest(beamWidth);
      }
      if (goal && step + 1 === steps.length)
        this.labels = this.labels.filter(({ states }) => String(states) === String(goal.states));
      labels = this.keepBest(beamWidth);
    }
    return labels[0];
  }

  private extend(parent: Label, step: number, choice: Choice): void {
    const { subproblem, prices } = this;
    const { limits, resources, options, layout, steps } = subproblem;
    const { layer } = steps[step];
    const edge = parent.node * layer.symbols + (layer.symbols === 1 ? 0 : choice.symbol);
    const node = layer.targets[edge];
    const least = prices.costs[prices.cheapest[choice.first]];
    this.work += 4;
    if (node < 0 || least === Infinity) return;

    // The parent's counts are changed in place and restored below, since most extensions are dropped and need no copy.
    const { counts } = parent;
    const { adds, view } = choice;
    let cost = parent.cost + layer.prices[edge];
    let { multiplierCost } = parent;
    let isLegal = true;
    const before = parent.option < 0 ? undefined : options.choices[parent.option].units;
    for (let at = 0; at < adds.length; at += 2) {
      const limit = limits[adds[at]];
      if (view.weekday === resources[limit.resource].joinsOn && before?.[limit.resource]) continue;
      if ((counts[adds[at]] += adds[at + 1]) > limit.max) isLegal = false;
      multiplierCost += layout.multiplierOf(adds[at]) * adds[at + 1];
    }
    for (const index of this.minimumsAtRisk)
      if (counts[index] + limits[index].reach[step + 1] < limits[index].min) isLegal = false;
    for (const index of this.ending) {
      cost += limits[index].priceAt?.(counts[index]) ?? 0;
      multiplierCost -= layout.multiplierOf(index) * counts[index];
    }
    const toGo = isLegal
      ? this.toGo.slices[step + 1].at(node, countOf(layout.long, step, counts), countOf(layout.short, step, counts))
      : Infinity;
    const rest = multiplierCost + toGo + prices.lagrangianConstants[step + 1];
    const own = this.drops(cost + least + rest)
      ? undefined
      : adds.length + this.ending.length > 0
        ? counts.slice()
        : counts;
    for (let at = 0; at < adds.length; at += 2) {
      const { resource } = limits[adds[at]];
      if (view.weekday !== resources[resource].joinsOn || !before?.[resource]) counts[adds[at]] -= adds[at + 1];
    }
    this.work += adds.length;
    if (!own) return;
    for (const index of this.ending) own[index] = 0;
    this.branch(
      {
        parent,
        option: prices.cheapest[choice.first],
        cost,
        multiplierCost,
        lowerBound: rest,
        node,
        states: steps[step].states ?? parent.states,
        counts: own,
      },
      step,
      choice,
    );
  }

  /** Advances the automata outside the graph, with one label for each start of the choice that they can tell apart. */
  private branch(label: Label, step: number, choice: Choice): void {
    const { subproblem, prices, tally } = this;
    const { labelAutomata, options, steps, layout } = subproblem;
    const walks = labelAutomata.length > 0 && steps[step].day >= 0;
    const hasStarts =
      walks &&
      layout.readsStarts &&
      choice.form !== undefined &&
      options.starts[choice.first] !== options.starts[choice.end - 1];
    const [first, end] = hasStarts ? [choice.first, choice.end] : [label.option, label.option + 1];
    const least = prices.costs[label.option];
    // Where only rest depends on the start, an earlier start dominates every later one that is no cheaper.
    for (let option = first, cheapest = Infinity; option < end && cheapest > least; option++) {
      const price = prices.costs[option];
      if (price >= cheapest || this.drops(label.cost + price + label.lowerBound)) continue;
      let { states } = label;
      tally.reset();
      if (hasStarts) showForm(choice.view, this.grid, options.starts[option], choice.form as ShiftForm);
      if (walks)
        states = labelAutomata.map((automaton, index) => automaton.step(label.states[index], choice.view, tally));
      const cost = label.cost + price + tally.total();
      this.work += 10 * labelAutomata.length + 10;
      if (this.drops(cost + label.lowerBound)) continue;
      if (layout.prefersEarly) cheapest = price;
      if (this.isGreedy) {
        if (this.labels.length > 0) this.drops(this.cutoff);
        this.labels.length = 0;
        this.cutoff = cost + label.lowerBound;
      }
      this.labels.push({
        parent: label.parent,
        option,
        cost,
        multiplierCost: label.multiplierCost,
        lowerBound: cost + label.lowerBound,
        node: label.node,
        states,
        counts: label.counts,
      });
    }
    this.work += end - first;
  }

  private drops(lowerBound: number): boolean {
    if (lowerBound < this.cutoff) return false;
    if (lowerBound < this.dropped) this.dropped = lowerBound;
    return true;
  }

  /**
   * Keeps the best labels that are not dominated. A label is dominated by a cheaper one with the same node and counts,
   * and states that are no worse.
   */
  private keepBest(beamWidth: number): Label[] {
    if (this.labels.length < 2) return this.labels;
    const { labelAutomata } = this.subproblem;
    const kept: Label[] = [];
    const byState = new Map<number, Label>();
    this.work += 20 * this.labels.length;
    for (const label of this.labels.sort((a, b) => a.lowerBound - b.lowerBound)) {
      if (kept.length === beamWidth) {
        this.cutoff = label.lowerBound;
        this.drops(label.lowerBound);
        break;
      }
      let hash = label.node;
      for (const count of label.counts) hash = (Math.imul(hash, 31) + count) | 0;
      for (let index = 0; index < label.states.length; index++)
        if (!labelAutomata[index].isLowerBetter) hash = (Math.imul(hash, 31) + label.states[index]) | 0;
      const other = byState.get(hash);
      const isDominated =
        other?.node === label.node &&
        other.states.every(
          (state, index) =>
            state === label.states[index] || (labelAutomata[index].isLowerBetter && state < label.states[index]),
        ) &&
        other.counts.every((count, index) => count === label.counts[index]);
      if (isDominated) continue;
      byState.set(hash, label);
      kept.push(label);
    }
    return (this.labels = kept);
  }
}

const countOf = ({ limitAt, closing, unit }: Axis, step: number, counts: readonly number[]): number =>
  limitAt[step] < 0 || closing[step] ? 0 : Math.round(counts[limitAt[step]] / unit);
