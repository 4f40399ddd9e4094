/**
 * Penalty parameters, at which a cooling may break hard rules on its way.
 *
 * Runs, rolling limits and pairs leave few legal schedules within one move of each other, so a search that keeps them
 * all is soon trapped. Each person's tables, each rule on several people on each day, and each link on hours or wages
 * therefore have a penalty parameter: a price for each unit of violation. It rises while the rule is broken and falls
 * while it is kept. An infinite one enforces the rule: no move may raise the violation, and any that reduces it is
 * taken. Head counts are always enforced, since no small move could undo a hiring.
 */
import { largest } from '../../model/arithmetic.js';
import type { EmployeeIndex, Period } from '../../model/units.js';
import { isDivisible } from '../../problem/link.js';
import type { Problem, ProblemEmployee, ShiftShape } from '../../problem/problem.js';
import type { LinkMeter } from '../score/link-meter.js';
import { BROKEN_RULE } from '../score/roster-scorer.js';
import type { TeamworkMeter } from '../score/teamwork.js';
import { typicalWage } from './cooling.js';

/**
 * In misplaced periods, or for a person in misplaced shifts. A roster whose parameter has risen to `stuck` is trapped
 * in an infeasible local minimum, so the parameter begins again from `least`.
 */
const PRICE = { first: 4, least: 0.1, stuck: 1000 };
/**
 * The unit of a link's parameter, in misplaced periods for each paid period of excess. It is small because any new
 * shift violates a tight link at first.
 */
const AMOUNT = 0.04;
/** What one adjustment multiplies a penalty parameter by. */
const FACTOR = { broken: 1.1, kept: 0.96, overdue: 1.4 };

/** As much of the search's state as the parameters follow. */
interface Violations {
  problem: Problem;
  employees: ProblemEmployee[];
  shapes: ShiftShape[];
  violation: Float64Array;
  teamwork: TeamworkMeter | undefined;
  links: LinkMeter | undefined;
}

export class Penalties {
  private readonly ofPeople: Float64Array;
  /** The units of the parameters: the cost of a misplaced period and, by link, that of what it counts. */
  private period = 0;
  private ofUnits: number[] = [];
  private most = Infinity;

  /** Every rule is enforced at first. */
  constructor(private readonly state: Violations) {
    this.ofPeople = new Float64Array(state.employees.length).fill(Infinity);
  }

  /** `period` is the cost of a misplaced period, and `strict` the price of a period of required demand. */
  relax(period: number, strict: number): void {
    const { problem, employees, shapes, teamwork, links } = this.state;
    this.period = period;
    // A person's rules come before a whole shift of required demand.
    this.most =
      4 *
      strict *
      largest(
        shapes.map(({ maxLength }) => maxLength),
        1,
      );
    employees.forEach(
      (employee, index) =>
        (this.ofPeople[index] = gainsByRelaxing(employee) ? PRICE.first * this.shiftOf(index) : Infinity),
    );
    const wage = (links && typicalWage(employees)) || 1;
    this.ofUnits = problem.links.map((link) =>
      isDivisible(link) ? (AMOUNT * period) / (link.measure === 'wages' ? wage : 1) : Infinity,
    );
    links?.penalties.set(this.ofUnits.map((unit) => PRICE.first * unit));
    teamwork?.penalties.fill(PRICE.first * period);
    teamwork?.reprice();
  }

  enforce(): void {
    const { teamwork, links } = this.state;
    for (const penalties of [this.ofPeople, links?.penalties, teamwork?.penalties]) penalties?.fill(Infinity);
    teamwork?.reprice();
  }

  /** With `areDue`, each rule is enforced again as soon as it is kept. */
  adjust(areDue: boolean): void {
    const { ofPeople, ofUnits, period, most } = this;
    const { violation, teamwork, links } = this.state;
    const next = (price: number, amount: number, unit: number): number => {
      if (price === Infinity) return price;
      if (amount > 0) return Math.min(most, price * (areDue ? FACTOR.overdue : FACTOR.broken));
      return areDue ? Infinity : Math.max(PRICE.least * unit, price * FACTOR.kept);
    };
    ofPeople.forEach((price, employee) => {
      const unit = this.shiftOf(employee);
      const isStuck = !areDue && price > PRICE.stuck * unit && price < Infinity;
      ofPeople[employee] = isStuck ? PRICE.least * unit : next(price, violation[employee], unit);
    });
    links?.penalties.forEach(
      (price, link, penalties) => (penalties[link] = next(price, links.violations[link], ofUnits[link])),
    );
    teamwork?.penalties.forEach(
      (price, place, penalties) => (penalties[place] = next(price, teamwork.violations[place], period)),
    );
    teamwork?.reprice();
  }

  isEnforced(employee: EmployeeIndex): boolean {
    return this.ofPeople[employee] === Infinity;
  }

  /** The penalty for one broken rule, or one missing day's work. */
  ofBreach(employee: EmployeeIndex): number {
    return this.ofPeople[employee];
  }

  /** The penalty for a change in somebody's violation. It is infinite where their rules are enforced. */
  ofPerson(employee: EmployeeIndex, before: number, after: number): number {
    if (before === after) return 0;
    if (this.isEnforced(employee)) return (after - before) * Infinity;
    const day = Math.max(1, this.state.shapes[employee].maxLength);
    return this.ofPeople[employee] * (distanceOf(after, day) - distanceOf(before, day));
  }

  private shiftOf(employee: EmployeeIndex): number {
    return this.period * Math.max(1, this.state.shapes[employee].minLength);
  }
}

/** A missing day's work and a broken rule count alike. */
const distanceOf = (violation: number, day: Period): number =>
  (violation % BROKEN_RULE) / day + Math.floor(violation / BROKEN_RULE);

/** Rest and a most of days in a row leave many ways round them, and a search does better to keep them. */
function gainsByRelaxing({ tables: { costs, varied, automata, counters, sets }, runs }: ProblemEmployee): boolean {
  const others = automata.filter(
    ({ rule, isInlined }) => !isInlined && (rule !== 'consecutiveDays' || runs.shortestRun > 1),
  );
  return [...costs, varied, ...others, ...counters, ...sets].some((table) => table?.price === Infinity);
}
