/**
 * Column generation with an augmented Lagrangian in place of the simplex method, whose master problem is too slow beyond
 * a few dozen people. Each person in turn gets the best roster at the present values of work and shifts weight to it, and
 * the values follow the gaps.
 *
 * It gives the values for the bound. With a growing pull of each person to the shifts that they already hold, it also
 * rounds: nothing is ever fixed, so a gap that rounding opens is closed by somebody else.
 */
import { indices, largest } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import type { Problem } from '../../problem/problem.js';
import { isSameRoster, joined, type Roster } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { groupedBy, kindOf } from '../pricing/likeness.js';
import type { Pricer, RosterPlan } from '../pricing/pricer.js';
import type { EmployeeSubproblem } from '../pricing/subproblem.js';
import { appraiserOf } from '../score/roster-reader.js';
import { ConvexCombination, type Share } from './convex-combination.js';
import type { DualPrices } from './dual-prices.js';

export interface Turn {
  /** For each day: the discount on a shift that has all the weight. */
  pull: number;
  /** The most that chance adds to a shift's cost, to choose among equal rosters. */
  noise: number;
}

/** Passes over the rosters in hand, for each pass that prices new ones. */
const CHEAP_PASSES = 3;
/** Times the pull to a person's own shifts. */
const TEAM_PULL = 4;
const CELLS_IN_A_STEP = 100;
/** People who share a table of shifts are priced at the same values, but no more than this share of everybody. */
const LARGEST_BATCH = 1 / 16;
/** `mean` is over about this share of the passes, the last ones. It evens out noise that pricing would exploit. */
const MEAN_OVER = 1 / 6;

/** Stands for the cost of a roster that breaks a hard rule, so that any other is better and sums stay finite. */
const BROKEN = 1e9;

export class Ascent {
  /** By subproblem. */
  readonly combinations: ConvexCombination[];
  /** By cell: the anchors, smoothed. */
  readonly mean: Float64Array;
  passes = 0;

  private readonly kinds: number[][];
  private readonly leaning: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly pricer: Pricer,
    private readonly prices: DualPrices,
    private readonly subproblems: readonly EmployeeSubproblem[],
    private readonly random: Random,
  ) {
    const marks = new Int8Array(prices.values.length);
    this.mean = prices.anchors.slice();
    this.leaning = new Float64Array(largest(subproblems.map(({ options }) => options.starts.length)));
    this.combinations = subproblems.map((subproblem) => {
      const combination = new ConvexCombination(prices, marks);
      const offer = this.offer(subproblem, subproblem.present, undefined);
      combination.add({ ...offer, ownCost: Math.min(BROKEN, offer.ownCost) });
      return combination;
    });
    const employees = subproblems.map(({ employee }) => employee);
    this.kinds = groupedBy(kindOf, employees).flatMap((kind) =>
      subproblems[kind[0]].isPlain ? kind.map((one) => [one]) : [kind],
    );
  }

  pass(effort: Effort, turn?: Turn): void {
    const { prices, pricer, random, combinations, mean } = this;
    const batch = Math.ceil(combinations.length * LARGEST_BATCH);
    const rebalance = (combination: ConvexCombination): void =>
      effort.spend(1 + Math.floor(combination.rebalance() / CELLS_IN_A_STEP));

    for (const kind of random.shuffle(this.kinds)) {
      for (const [place, index] of random.shuffle(kind).entries()) {
        if (effort.isOver()) return;
        if (place % batch === 0)
          pricer.setPrices(...prices.cells.pricesFor(this.subproblems[index].employee, prices.values));
        this.price(this.subproblems[index], combinations[index], turn);
        effort.spend(pricer.takeSteps());
        rebalance(combinations[index]);
      }
    }
    for (let cheap = 0; cheap < CHEAP_PASSES; cheap++) combinations.forEach(rebalance);
    prices.settle();
    effort.spend(Math.floor((3 * mean.length) / CELLS_IN_A_STEP));
    const rate = Math.min(1, 1 / (MEAN_OVER * ++this.passes));
    for (let cell = 0; cell < mean.length; cell++) mean[cell] += rate * (prices.anchors[cell] - mean[cell]);
  }

  private price(subproblem: EmployeeSubproblem, combination: ConvexCombination, turn: Turn | undefined): void {
    const { pricer, random } = this;
    const leaning = turn && this.leaning;
    for (let option = 0; leaning && option < subproblem.options.starts.length; option++)
      leaning[option] = turn.noise * random.fraction();
    const pull = turn?.pull ?? 0;
    for (const { plan, weight } of combination.shares)
      if (leaning && plan && pull * weight > 0) for (const option of plan) leaning[option] -= pull * weight;
    if (pull > 0 && subproblem.employee.teams) this.leanToTeams(subproblem, pull);
    const { plan } = pricer.plan(subproblem, leaning);
    // A plain plan says all there is to say about its roster.
    const isKnown =
      subproblem.isPlain &&
      combination.shares.some((share) => share.plan?.every((option, step) => option === plan?.[step]));
    const roster = plan && !isKnown ? pricer.rosterOf(subproblem, plan) : undefined;
    const same = roster && combination.shares.find((share) => isSameRoster(share.roster, roster));
    const offer = roster && !same ? this.offer(subproblem, roster, plan) : undefined;
    if (same) same.plan = plan;
    if (offer && offer.ownCost < Infinity) combination.add(offer);
    for (const share of pull > 0 ? combination.shares : []) {
      share.cost = share.ownCost;
      for (const option of share.plan ?? []) share.cost += this.leaning[option];
    }
  }

  /** People in a team are pulled to each other's times too, so that they round to the same. */
  private leanToTeams(own: EmployeeSubproblem, pull: number): void {
    const { subproblems, combinations, leaning, problem } = this;
    for (const team of own.employee.teams ?? []) {
      const partners = indices(subproblems.length).filter(
        (index) => subproblems[index] !== own && subproblems[index].employee.teams?.includes(team),
      );
      const weights = indices(problem.grid.days).map(() => new Map<number, number>());
      for (const partner of partners) {
        const { options } = subproblems[partner];
        for (const { plan = [], weight } of combinations[partner].shares) {
          for (const option of plan.slice(1)) {
            const [onDay, times] = [weights[options.choices[option].view.day], options.times()[option]];
            onDay.set(times, (onDay.get(times) ?? 0) + weight / partners.length);
          }
        }
      }
      const strength = Math.min(TEAM_PULL * pull, problem.teams[team].price);
      own.options
        .times()
        .forEach(
          (times, option) =>
            (leaning[option] -= strength * (weights[own.options.choices[option].view.day].get(times) ?? 0)),
        );
    }
  }

  /** Pricing may have left a rule out, so each roster is scored in full. */
  private offer(
    { employee, kept }: EmployeeSubproblem,
    roster: Roster,
    plan: RosterPlan | undefined,
  ): Pick<Share, 'roster' | 'plan' | 'cells' | 'ownCost'> {
    const appraiser = appraiserOf(this.problem);
    const cost = appraiser.costOf(employee, joined(kept, roster));
    return {
      roster,
      plan,
      cells: this.prices.cells.of(employee, roster),
      ownCost: appraiser.scorer.unmet > 0 ? Infinity : cost,
    };
  }
}
