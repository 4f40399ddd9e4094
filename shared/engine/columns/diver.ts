/**
 * Column generation over whole rosters (after Elahipanah 2012, section 3.2; Hoang et al. 2014, 2.2), for some people on
 * some days: an ascent in place of the simplex method, then a pull that rounds it, and then a descent.
 */
import { indices, largest, power } from '../../model/arithmetic.js';
import type { Day, EmployeeIndex } from '../../model/units.js';
import { joined } from '../../problem/roster.js';
import { Ascent } from '../bound/ascent.js';
import { Cells } from '../bound/cells.js';
import { totalDemandValue } from '../bound/demand-value.js';
import { DualPrices } from '../bound/dual-prices.js';
import { relaxed, withTaskValues } from '../bound/relax.js';
import { totalRosterValue } from '../bound/roster-values.js';
import type { Effort } from '../effort.js';
import type { PlanningWindow } from '../pricing/subproblem.js';
import { coverOf } from '../score/covered-work.js';
import { missingWith, periodCost } from '../score/gap-cost.js';
import { misplacedPeriodCost } from '../search/cooling.js';
import type { BestResponse } from '../search/rosters/best-response.js';
import { windowAround } from '../search/rosters/window.js';
import type { Search } from '../search/search.js';
import { drawNeighbourhood } from './neighbourhood.js';
import type { Tactic } from './tactics.js';

/** For each day, in units of a shift's shortfall. */
const PULL = { first: 0.002, last: 0.3 };
const NOISE = 1e-4;
/** Values that begin at 0 have far to go, so they first move so many times faster. */
const COLD_START = 4;
/** Where some of a job's demand is required, values must rise far above the price of a shortfall. They move so many times faster. */
const WITH_LEAST = 2;
const HURRY = 1.1;
const WHOLE = 0.999;
/** How many times dearer than other shortfall the ascent takes required demand to be. */
const REQUIRED = 10;
/** The days between two windows. Two let hours and weekends pass from one season to another. */
const APART = 8;

export class Diver {
  /** On the problem's cost, once a dive has had all of it. */
  bound = 0;
  /** The days on which somebody has a choice. */
  readonly openDays: Day[];

  private readonly cells: Cells;
  /** By cell, as the last ascent of everybody left them. */
  private readonly values: Float64Array;
  /** What a typical period's shortfall costs, and a typical shift's. */
  private readonly periodUnit: number;
  private readonly unit: number;

  constructor(
    private readonly search: Search,
    private readonly response: BestResponse,
    penalty: number,
  ) {
    const { problem, grid } = search.state;
    const prices = problem.jobs.map(({ required, underCost }) =>
      required ? REQUIRED * misplacedPeriodCost(problem) : underCost,
    );
    this.periodUnit = prices.sort((a, b) => a - b)[prices.length >> 1] || misplacedPeriodCost(problem);
    this.unit = this.periodUnit * largest(problem.shapes.map(({ minLength }) => minLength));
    this.cells = new Cells(problem, Math.min(penalty, REQUIRED * this.periodUnit));
    this.values = new Float64Array(this.cells.jobs.length);
    this.openDays = indices(grid.days).filter((day) =>
      problem.shapes.some(({ starts }) => starts.subarray(grid.dayStarts[day], grid.dayStarts[day + 1]).includes(1)),
    );
  }

  /** It may leave the schedule worse than it was. */
  dive(tactic: Tactic, effort: Effort): void {
    const { search, response, cells } = this;
    const { state, random } = search;
    const { problem } = state;
    const { people: drawn, windows } = this.draw(tactic);
    const people = state.teamwork?.withTeams(drawn) ?? drawn;
    const isWhole = people.length === problem.employees.length;
    const subproblems = people.map((employee) => response.open(employee, windows));
    const [stiffness, haste] = [
      tactic.stiffness * this.periodUnit * (problem.jobs.some(({ least }) => least) ? WITH_LEAST : 1),
      this.values.some(Boolean) ? 1 : COLD_START,
    ];
    const prices = new DualPrices(cells, problem, state.rosters(), this.values, stiffness);
    const ascent = new Ascent(problem, response.pricer, prices, subproblems, random);
    const [passes, began] = [3 * tactic.relaxing, effort.done()];
    let values: Float64Array | undefined;
    // Where the effort would run out first, it sets the pace.
    for (
      let pass = 0;
      pass < passes && !effort.isOver();
      pass = Math.max(pass + 1, Math.floor((HURRY * passes * (effort.done() - began)) / (1 - began)))
    ) {
      prices.stiffness = stiffness * power(haste, Math.max(0, 1 - pass / tactic.relaxing));
      const pulled = (pass - tactic.relaxing) / (2 * tactic.relaxing);
      if (pulled >= 0 && !values) {
        values = prices.anchors.slice();
        if (isWhole) this.learn(values, windows);
        // A hurried ascent leaves values that prove nothing.
        if (isWhole && 2 * ascent.passes > tactic.relaxing) this.prove(values, windows, effort);
      }
      const pull = pulled < 0 ? 0 : this.unit * PULL.first * power(PULL.last / PULL.first, pulled);
      ascent.pass(effort, { pull, noise: NOISE * this.unit });
      if (pull > 0 && ascent.combinations.every((combination) => combination.heaviest().weight > WHOLE)) break;
    }
    people.forEach((employee, index) =>
      state.setRoster(employee, joined(subproblems[index].kept, ascent.combinations[index].heaviest().roster)),
    );
    for (let turn = 0, idle = 0; idle < people.length && !effort.isPastDeadline(); turn = (turn + 1) % people.length) {
      idle = response.improve(people[turn], subproblems[turn]) ? 1 : idle + 1;
      effort.spend(response.takeSteps());
    }
  }

  private learn(values: Float64Array, windows: readonly PlanningWindow[]): void {
    const { grid } = this.search.state;
    this.cells.firsts.forEach((period, cell) => {
      if (windows.some(([from, to]) => grid.dayOfPeriod[period] >= from && grid.dayOfPeriod[period] <= to))
        this.values[cell] = values[cell];
    });
  }

  private prove(values: Float64Array, windows: readonly PlanningWindow[], effort: Effort): void {
    const { problem, grid } = this.search.state;
    if (windows[0][1] - windows[0][0] < grid.days) return;
    const [loose, spread] = [relaxed(problem), withTaskValues(problem, this.cells.spread(values))];
    const cache = loose === problem ? this.response.pricer.cache : undefined;
    const bound = totalDemandValue(loose, spread) + (totalRosterValue(loose, spread, effort, cache) ?? -Infinity);
    if (bound < Infinity) this.bound = Math.max(this.bound, bound);
  }

  /** The first window lies around a day that is drawn by what its cover costs, and a neighbourhood around a job that is. */
  private draw(tactic: Tactic): { people: EmployeeIndex[]; windows: PlanningWindow[] } {
    const { search, cells, openDays } = this;
    const { state, random } = search;
    const { grid, problem } = state;
    const cover = coverOf(problem, state.rosters());
    const [byDay, byJob] = [new Float64Array(grid.days).fill(this.unit / 10), problem.jobs.map(() => this.unit / 10)];
    for (let cell = 1; cells.jobs[cell] < problem.jobs.length; cell++) {
      const [job, period] = [cells.jobs[cell], cells.firsts[cell]];
      const [terms, people] = [problem.jobs[job], cover[job][period]];
      const cost =
        cells.lengths[cell] *
        (periodCost(terms, period, people - terms.demand[period]) +
          REQUIRED * this.periodUnit * missingWith(terms, period, people));
      byDay[grid.dayOfPeriod[period]] += cost;
      byJob[job] += cost;
    }
    const troubled = openDays[random.weighted(openDays.map((day) => byDay[day]))];
    const [one, other] = [troubled, random.pick(openDays)].map((day) => windowAround(grid, day, tactic.days, random));
    const [first, second] = one[0] < other[0] ? [one, other] : [other, one];
    const windows: PlanningWindow[] =
      tactic.windows === 1 ? [one] : second[0] >= first[1] + APART ? [first, second] : [[first[0], second[1]]];
    const isLocal = tactic.people < problem.employees.length;
    return {
      windows,
      people: isLocal
        ? drawNeighbourhood(search, random.weighted(byJob), one, tactic.people)
        : indices(problem.employees.length),
    };
  }
}
