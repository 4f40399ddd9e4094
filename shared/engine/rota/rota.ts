/**
 * The engine's method for wards, where everybody works named shifts. A day is then a choice among a few kinds, so whole
 * rosters can be priced in a fraction of a millisecond, and column generation beats the local search by far.
 *
 * It dives again and again, on everybody or on a neighbourhood, over the horizon or some weeks of it, and keeps what is no worse.
 */

import { indices, largest, sum } from '../../model/arithmetic.js';
import { type Day, type EmployeeIndex, MINUTES_PER_DAY } from '../../model/units.js';
import { BREAK } from '../../problem/roster.js';
import { DualPrices } from '../bound/dual-prices.js';
import { costGrain, roundBound } from '../bound/grain.js';
import { Effort } from '../effort.js';
import { Portfolio } from '../portfolio.js';
import type { Window } from '../pricing/pricer.js';
import { windowAround } from '../rosters/window.js';
import { appraiserOf } from '../score/roster-reader.js';
import { scoreRosters } from '../score/score.js';
import { misplacedPeriodCost } from '../search/cooling.js';
import type { Search } from '../search/search.js';
import { RotaCells } from './cells.js';
import { dive } from './dive.js';
import { type DayPlan, type Member, memberOf, rosterOfPlan } from './member.js';
import { Planner } from './planner.js';
import { type Placed, Seat } from './seat.js';
import { marginOf, type Need, openStretch } from './stretch.js';
import { type Tactic, tacticsFor } from './tactics.js';

const LONGEST_STRETCH = 42;
const MENDING_SWEEPS = 6;
const STEPS_FOR_A_KIND = 4;
const LEAST_NEED = 0.1;
/** How many times dearer than other shortfall required demand is taken to be. */
const REQUIRED = 10;
/** Of a shift's shortfall. */
const NOISE = 1e-4;

export class Rota {
  /** On the problem's cost, once a dive has had all of it. */
  bound: number | undefined;
  private readonly placed: Placed[];
  private readonly cells: RotaCells;
  private readonly people: Int32Array;
  private readonly planner = new Planner();
  /** By cell: as the last relaxation of everybody left them, and room for one person's. */
  private readonly values: Float64Array;
  private readonly prices: Float64Array;
  private readonly grain: number;
  /** What a typical shift's shortfall costs. */
  private readonly unit: number;
  /** The days on which somebody has a choice. */
  private readonly openDays: Day[];

  constructor(
    private readonly search: Search,
    penalty: number,
  ) {
    const { problem, grid } = search.state;
    const members = problem.employees.map((employee, index) => memberOf(problem, employee, search.state.roster(index)));
    const edges = problem.jobs.map(() => new Uint8Array(grid.latestEnd + MINUTES_PER_DAY));
    for (const { offset, length, job } of members.flatMap(({ kinds }) => kinds)) {
      for (let day = 0; job !== BREAK && day < grid.days; day++)
        edges[job][grid.dayStarts[day] + offset] = edges[job][grid.dayStarts[day] + offset + length] = 1;
    }
    const length = largest(problem.shapes.map(({ minLength }) => minLength));
    const prices = problem.jobs.map(({ required, underCost }) =>
      required ? REQUIRED * misplacedPeriodCost(problem) : underCost,
    );
    this.unit = length * (prices.sort((a, b) => a - b)[prices.length >> 1] || 1);
    this.cells = new RotaCells(problem, edges, Math.min(penalty, (REQUIRED * this.unit) / length));
    this.people = new Int32Array(this.cells.demand.length);
    this.values = new Float64Array(this.people.length);
    this.prices = new Float64Array(this.people.length);
    this.grain = costGrain(problem);
    const scratch = new Float64Array(largest(members.map(({ costs }) => costs.length)));
    this.placed = members.map((member) => ({
      member,
      ...this.cellsFor(member),
      tolls: new Float64Array(member.caps.length),
      scratch,
    }));
    for (const { member, firstCells, endCells } of this.placed) {
      member.plan.forEach((kind, day) => {
        const choice = day * (member.kinds.length + 1) + kind + 1;
        for (let cell = firstCells[choice]; cell < endCells[choice]; cell++) this.people[cell]++;
      });
    }
    const hasChoice = ({ costs, kinds }: Member, day: Day): boolean =>
      costs.subarray(day * (kinds.length + 1), (day + 1) * (kinds.length + 1)).filter(Number.isFinite).length > 1;
    this.openDays = indices(grid.days).filter((day) => members.some((member) => hasChoice(member, day)));
  }

  /** Gives everybody a first roster, stretch by stretch, and works on those that miss a minimum. No clock is read. */
  begin(isFresh: boolean): void {
    const { state, random } = this.search;
    const { days } = state.grid;
    const effort = new Effort({ steps: Infinity });
    const length = Math.ceil(days / Math.ceil(days / LONGEST_STRETCH));
    const need = isFresh ? this.need() : undefined;
    for (const placed of isFresh ? this.placed : []) {
      for (let from = 0; from < days; from += length)
        this.respond(this.seat(placed, [[from, Math.min(days, from + length)]], need), effort, true);
    }
    this.placed.forEach((placed, employee) => {
      for (let tries = 0; tries <= (MENDING_SWEEPS * days) / length; tries++) {
        this.hand(employee);
        if (state.unmet[employee] === 0) return;
        this.respond(this.seat(placed, [windowAround(state.grid, random.below(days), 2 * length, random)]), effort);
      }
    });
  }

  improve(goal: number, effort: Effort): void {
    const { state, random } = this.search;

    const tactics = tacticsFor(
      state.grid.days,
      this.placed.length,
      (effort.expectedSteps() * state.grid.days) / this.openDays.length / this.passSteps(),
    );
    const portfolio = new Portfolio(tactics);
    const { cost, missing } = scoreRosters(state.problem, state.rosters());
    let total = missing + sum(state.unmet) === 0 ? cost : Infinity;
    while (
      !effort.isOver() &&
      this.openDays.length > 0 &&
      total > Math.max(goal, roundBound(this.bound ?? 0, this.grain)) + 1e-6
    ) {
      const [tactic, began] = [portfolio.choose(), effort.done()];
      const window = this.drawWindows(tactic);
      const neighbourhood = random.shuffle([...this.placed]).slice(0, tactic.neighbourhood);
      const gain = this.solve(
        neighbourhood.map((placed) => this.seat(placed, window)),
        tactic,
        effort,
      );
      total -= gain;
      portfolio.note(tactic, gain, effort.done() - began);
    }
    this.handAll();
  }

  /** Returns the gain. A dive on the whole problem gives a bound. */
  private solve(seats: readonly Seat[], tactic: Tactic, effort: Effort): number {
    const { people, cells } = this;
    const old = seats.map((seat) => seat.present());
    const reached = this.cellsReached(seats);
    const before = this.costOf(seats, reached);
    seats.forEach((seat, index) => this.count(seat, old[index], -1));
    const market = new DualPrices(
      cells.demand.map((demand, cell) => demand - people[cell]),
      this.values,
      cells.slopes,
      tactic.stiffness * this.unit,
      reached,
    );
    const { plans, values } = dive(seats, market, tactic, this.unit, this.search.random, effort);
    if (seats.length === this.placed.length) for (const cell of reached) this.values[cell] = values[cell];
    this.prove(seats, values, effort);
    seats.forEach((seat, index) => this.put(seat, plans[index]));
    for (let hasGained = true; hasGained && !effort.isPastDeadline();)
      hasGained = seats.filter((seat) => this.respond(seat, effort)).length > 0;

    const gain = before - this.costOf(seats, reached);
    if (gain >= -1e-9) return gain;
    seats.forEach((seat, index) => {
      this.count(seat, seat.present(), -1);
      this.put(seat, old[index]);
    });
    return 0;
  }

  /** The Lagrangian bound at some values, if the seats hold everybody and every day. Nobody's work is counted meanwhile. */
  private prove(seats: readonly Seat[], values: Float64Array, effort: Effort): void {
    const isWhole = ({ stretch: { days, isFixed, member } }: Seat): boolean =>
      days.length === member.plan.length && !isFixed.includes(true) && member.on.isExact && member.off.isExact;
    if (seats.length < this.placed.length || !seats.every(isWhole)) return;
    let bound = this.search.state.problem.fixedCost;
    for (const seat of seats) {
      seat.plan(values, undefined, 0, effort);
      // The tables have single precision, and the noise may have added a little to each day.
      bound += this.planner.bound - 1e-5 * Math.abs(this.planner.bound) - NOISE * this.unit * seat.stretch.days.length;
    }
    values.forEach(
      (value, cell) =>
        (bound += Math.min(
          ...indices(seats.length + 1).map((people) => this.cells.costWith(cell, people) + value * people),
        )),
    );
    if (bound < Infinity) this.bound = Math.max(this.bound ?? 0, bound);
  }

  /** One person's best stretch, with everybody else as they are. Returns whether it was a gain. */
  private respond(seat: Seat, effort: Effort, takesAny = false): boolean {
    const { people, cells, prices } = this;
    const old = seat.present();
    this.count(seat, old, -1);
    for (const cell of this.cellsReached([seat])) prices[cell] = -cells.priceOfOneMore(cell, people[cell]);
    const netOf = (days: DayPlan): number => {
      const { cost, cells: worked } = seat.offer(days);
      return worked.reduce((net, cell) => net - prices[cell], cost);
    };
    const days = seat.plan(prices, undefined, 0, effort);
    const isGain = days !== undefined && (takesAny || netOf(days) < netOf(old) - 1e-6);
    this.put(seat, isGain ? days : old);
    return isGain;
  }

  private seat(placed: Placed, windows: readonly Window[], need?: Need): Seat {
    const { state, random } = this.search;
    const size = NOISE * this.unit;
    return new Seat(
      placed,
      openStretch(placed.member, windows, state.grid.frame.firstWeekday, need),
      this.planner,
      () => size * random.fraction(),
    );
  }

  private put(seat: Seat, days: DayPlan): void {
    seat.stretch.days.forEach((day, at) => (seat.placed.member.plan[day] = days[at]));
    this.count(seat, days, 1);
  }

  private count(seat: Seat, days: DayPlan, direction: number): void {
    for (const cell of seat.cellsOf(days)) this.people[cell] += direction;
  }

  private costOf(seats: readonly Seat[], cells: readonly number[]): number {
    return (
      sum(seats.map((seat) => seat.offer(seat.present()).cost)) +
      sum(cells.map((cell) => this.cells.costWith(cell, this.people[cell])))
    );
  }

  /** All that the seats' days might touch, up to the end of the last night. */
  private cellsReached(seats: readonly Seat[]): number[] {
    const { problem, grid } = this.search.state;
    const reached = new Set<number>();
    const perDay = MINUTES_PER_DAY / grid.periodMinutes;
    for (const day of new Set(seats.flatMap(({ stretch }) => stretch.days))) {
      problem.jobs.forEach(({ demand }, job) => {
        const last = Math.min(demand.length, grid.dayStarts[day] + 2 * perDay) - 1;
        for (let cell = this.cells.at(job, grid.dayStarts[day]); cell <= this.cells.at(job, last); cell++)
          reached.add(cell);
      });
    }
    return [...reached];
  }

  /** The first lies around a day that is drawn by what its cover costs. */
  private drawWindows({ days, windows: count }: Tactic): Window[] {
    const {
      state: { grid, problem },
      random,
    } = this.search;
    const troubleOn = (day: Day): number =>
      sum(
        problem.jobs.map((_, job) => {
          let cost = 0;
          for (
            let cell = this.cells.at(job, grid.dayStarts[day]);
            cell < this.cells.at(job, grid.dayStarts[day + 1]);
            cell++
          )
            cost += this.cells.costWith(cell, this.people[cell]);
          return cost;
        }),
      );
    const troubled = this.openDays[random.weighted(this.openDays.map((day) => troubleOn(day) + this.unit / 10))];
    const [one, other] = [troubled, random.pick(this.openDays)].map((day) => windowAround(grid, day, days, random));
    const [first, second] = one[0] < other[0] ? [one, other] : [other, one];
    if (count === 1) return [one];
    const margin = largest(this.placed.map(({ member }) => marginOf(member)));
    return second[0] >= first[1] + margin ? [first, second] : [[first[0], second[1]]];
  }

  /** Roughly what it takes to plan everybody's whole horizon once. */
  private passSteps(): number {
    return sum(this.placed.map(({ member: { kinds, plan } }) => STEPS_FOR_A_KIND * plan.length * (kinds.length + 2)));
  }

  private need(): Need {
    const {
      problem: { jobs },
      grid,
    } = this.search.state;
    const able = jobs.map(() => new Float64Array(grid.days));
    for (const {
      member: { kinds, costs },
    } of this.placed) {
      for (let day = 0; day < grid.days; day++) {
        const open = kinds.filter(
          ({ job }, kind) => job !== BREAK && costs[day * (kinds.length + 1) + kind + 1] < Infinity,
        );
        for (const { job, length } of open) able[job][day] += length / open.length;
      }
    }
    // The least keeps some hours for days that want nobody.
    return jobs.map(({ demand }, job) =>
      able[job].map(
        (periods, day) =>
          LEAST_NEED +
          sum(demand.subarray(grid.dayStarts[day], grid.dayStarts[day + 1]).filter((people) => people > 0)) /
            Math.max(1, periods),
      ),
    );
  }

  private cellsFor({ kinds, costs }: Member): Pick<Placed, 'firstCells' | 'endCells'> {
    const { dayStarts, days } = this.search.state.grid;
    const [firstCells, endCells] = [new Int32Array(costs.length), new Int32Array(costs.length)];
    kinds.forEach(({ offset, length, job }, kind) => {
      for (let day = 0; job !== BREAK && day < days; day++) {
        firstCells[day * (kinds.length + 1) + kind + 1] = this.cells.at(job, dayStarts[day] + offset);
        endCells[day * (kinds.length + 1) + kind + 1] = this.cells.at(job, dayStarts[day] + offset + length);
      }
    });
    return { firstCells, endCells };
  }

  /** Hands one plan to the search's own state, if the search finds it no further from the rules. */
  private hand(employee: EmployeeIndex): void {
    const { state } = this.search;
    const { member } = this.placed[employee];
    const [roster, appraiser] = [rosterOfPlan(state.grid, member, member.plan), appraiserOf(state.problem)];
    if (appraiser.unmetOf(state.employees[employee], roster) <= state.unmet[employee])
      state.setRoster(employee, roster);
  }

  private handAll(): void {
    const { state } = this.search;
    const appraiser = appraiserOf(state.problem);
    const rosters = this.placed.map(({ member }) => rosterOfPlan(state.grid, member, member.plan));
    const sound = indices(rosters.length).filter(
      (one) => appraiser.unmetOf(state.employees[one], rosters[one]) <= state.unmet[one],
    );
    state.tryRosters(
      sound,
      sound.map((employee) => rosters[employee]),
    );
  }
}
