/** What a schedule uses of the company's limits, kept up to date, so that a trial measures only the roster that it changes. */
import { allWagesOf } from '../check/person-cost.js';
import type { Rosters } from '../check/teamwork.js';
import { measureOf } from '../check/whole.js';
import { sum } from '../model/arithmetic.js';
import type { Company, Person } from '../model/company.js';
import { type CompanyLimit, LIMIT_TOLERANCE } from '../model/staff/company-limits.js';
import type { WorkedShift } from '../model/worked-shift.js';

export class LimitTally {
  /** By limit. Nothing is measured before the first trial, since most schedules have none. */
  private uses?: number[];
  private readonly ownUses = new Map<Person, number[]>();

  /** It reads `rosters` as they change, and must be told of each change beforehand. */
  constructor(
    private readonly company: Company,
    private readonly rosters: Rosters,
  ) {}

  /** The first limit that would be passed, or passed further, if somebody had other shifts. */
  passedWith(person: Person, roster: readonly WorkedShift[]): CompanyLimit | undefined {
    const [before, after] = [this.standingUses(), this.usesWith(person, roster)];
    return this.company.limits.find(
      ({ most }, index) => after[index] > Math.max(most, before[index]) + LIMIT_TOLERANCE,
    );
  }

  expectChange(person: Person, roster: readonly WorkedShift[]): void {
    this.uses &&= this.usesWith(person, roster);
    this.ownUses.delete(person);
  }

  private standingUses(): number[] {
    return (this.uses ??= this.company.limits.map((_, index) =>
      sum([...this.rosters.keys()].map((person) => this.standingUsesOf(person)[index])),
    ));
  }

  private usesWith(person: Person, roster: readonly WorkedShift[]): number[] {
    const [before, after] = [this.standingUsesOf(person), this.measure(person, roster)];
    return this.standingUses().map((use, index) => use + after[index] - before[index]);
  }

  private standingUsesOf(person: Person): number[] {
    const uses = this.ownUses.get(person) ?? this.measure(person, this.rosters.get(person) ?? []);
    this.ownUses.set(person, uses);
    return uses;
  }

  private measure(person: Person, roster: readonly WorkedShift[]): number[] {
    const { company } = this;
    const wages = company.limits.some(({ measure }) => measure === 'wages') ? allWagesOf(roster, person, company) : 0;
    const totals = { shifts: roster.length, paid: sum(roster.map((shift) => shift.paid)), cost: { wages } };
    return company.limits.map((limit) => limit.weightOf(person) * measureOf(limit, totals));
  }
}
