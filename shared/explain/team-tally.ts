/** One rule on several people, kept up to date, so that a trial counts only the person whom it changes. */
import type { Rosters, TeamBreach, TeamRule } from '../check/teamwork.js';
import type { Person } from '../model/company.js';
import type { WorkedShift } from '../model/worked-shift.js';

export class TeamTally {
  private counts?: Int32Array[];
  private found?: TeamBreach[];

  /** It reads `rosters` as they change, and must be told of each change beforehand. */
  constructor(
    private readonly rule: TeamRule,
    private readonly rosters: Rosters,
  ) {}

  /** What the rule finds in the schedule as it stands. */
  findings(): TeamBreach[] {
    const { rule, rosters } = this;
    return (this.found ??= rule.counted?.judge((this.counts ??= rule.counted.count(rosters))) ?? rule.check(rosters));
  }

  /** What it would find if somebody had other shifts. */
  findingsWith(person: Person, roster: readonly WorkedShift[]): TeamBreach[] {
    const { rule, rosters } = this;
    if (rule.counted) return rule.counted.judge(this.countsWith(rule.counted, person, roster));
    return rule.check(new Map(rule.people.map((one) => [one, one === person ? roster : (rosters.get(one) ?? [])])));
  }

  expectChange(person: Person, roster: readonly WorkedShift[]): void {
    if (this.rule.counted && this.counts) this.counts = this.countsWith(this.rule.counted, person, roster);
    this.found = undefined;
  }

  private countsWith(
    { count }: NonNullable<TeamRule['counted']>,
    person: Person,
    roster: readonly WorkedShift[],
  ): Int32Array[] {
    const all = (this.counts ??= count(this.rosters));
    const [before, after] = [count(this.rosters, person), count(new Map([[person, roster]]), person)];
    after.forEach((curve, kind) => {
      const [everybody, own] = [all[kind], before[kind]];
      for (let period = 0; period < curve.length; period++) curve[period] += everybody[period] - own[period];
    });
    return after;
  }
}
