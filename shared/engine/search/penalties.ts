/**
 * Penalty parameters, at which a cooling may break hard rules on its way.
 *
 * Runs, rolling limits and pairs leave few legal schedules within one move of each other, so a search that keeps them
 * all is soon walled in. Each person's tables, the rules on several people and the company's limits on hours and
 * wages therefore have a price for each unit of distance. It rises while they are broken and falls while they are kept. An infinite price is a
 * wall: no move may get further from the rule, and any that gets nearer is taken. Head counts always have one,
 * since no small move could undo a hiring.
 */
import { largest } from '../../model/arithmetic.js';
import type { EmployeeIndex, Period } from '../../model/units.js';
import { BROKEN_RULE } from '../score/roster-scorer.js';
import type { SearchState } from './search-state.js';

/** In misplaced periods, or for a person in misplaced shifts. */
const PRICE = { first: 2, least: 0.1 };
/** What one adjustment multiplies a price by. */
const FACTOR = { broken: 1.1, kept: 0.96, overdue: 1.4 };

export class Penalties {
  /** By employee, and then for the rules on several people and for the company's limits. */
  private readonly prices: Float64Array;
  private readonly least: Float64Array;
  private readonly teamwork: number;
  private most = Infinity;

  /** It begins with walls. */
  constructor(private readonly state: SearchState) {
    this.teamwork = state.employees.length;
    this.prices = new Float64Array(this.teamwork + 2).fill(Infinity);
    this.least = this.prices.slice();
  }

  /** `period` is the cost of a misplaced period, and `most` the price of a period of required demand. */
  lowerWalls(period: number, most: number): void {
    const { employees, shapes } = this.state;
    const units = employees.map(({ tables }, index) =>
      tables.reads ? Math.max(1, shapes[index].minLength) : Infinity,
    );
    [...units, 1, 1].forEach((unit, index) => {
      this.prices[index] = PRICE.first * period * unit;
      this.least[index] = PRICE.least * period * unit;
    });
    // A person's rules come before a whole shift of required demand.
    this.most =
      4 *
      most *
      largest(
        shapes.map(({ maxLength }) => maxLength),
        1,
      );
  }

  raiseWalls(): void {
    this.prices.fill(Infinity);
  }

  /** Once the rules are due, each gets its wall back as soon as it is kept. */
  adjust(areDue: boolean): void {
    const { prices, least, most } = this;
    const { unmet, teamwork, meter } = this.state;
    for (let index = 0; index < prices.length; index++) {
      const distance =
        index < this.teamwork ? unmet[index] : index === this.teamwork ? teamwork?.over : meter?.overInAmounts;
      if (prices[index] === Infinity) continue;
      if (distance) prices[index] = Math.min(most, prices[index] * (areDue ? FACTOR.overdue : FACTOR.broken));
      else prices[index] = areDue ? Infinity : Math.max(least[index], prices[index] * FACTOR.kept);
    }
  }

  /** For a change in somebody's `unmet`. Like those below, it is infinite where there is a wall. */
  ofPerson(employee: EmployeeIndex, before: number, after: number): number {
    if (before === after) return 0;
    if (this.prices[employee] === Infinity) return (after - before) * Infinity;
    const day = Math.max(1, this.state.shapes[employee].maxLength);
    return this.prices[employee] * (distanceOf(after, day) - distanceOf(before, day));
  }

  ofTeamwork(change: number): number {
    return change === 0 ? 0 : this.prices[this.teamwork] * change;
  }

  ofAmounts(change: number): number {
    return change === 0 ? 0 : this.prices[this.teamwork + 1] * change;
  }
}

/** A missing day's work and a broken rule count alike. */
const distanceOf = (unmet: number, day: Period): number =>
  (unmet % BROKEN_RULE) / day + Math.floor(unmet / BROKEN_RULE);
