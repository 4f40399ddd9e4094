import type { Tally } from '../../problem/rule.js';

/**
 * The most that a trial's rosters may be charged before the move is sure to be refused. No charge is negative, so
 * scoring can stop as soon as this is passed, which spares most trials the slower rules.
 */
export class Ceiling {
  /** What may still be charged. */
  room = Infinity;
  /** The penalty of the person in hand for each broken rule or missing day. It is infinite where their rules are enforced. */
  priceOfBreach = 0;

  charge({ cost, lacking, broken }: Tally): void {
    if (this.room === Infinity) return;
    this.room -= lacking + broken > 0 ? cost + this.priceOfBreach * (lacking + broken) : cost;
  }

  isPassed(): boolean {
    return this.room < 0;
  }
}
