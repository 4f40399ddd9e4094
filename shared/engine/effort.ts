import { timeNow } from '../model/clock.js';

/** When to stop, whatever work is left. */
export interface Stop {
  /** In milliseconds since 1970. */
  deadline?: number;
  isRequested?(): boolean;
}

/** The work to do: a number of steps or, without one, a time. */
export interface Allowance {
  steps?: number;
  milliseconds?: number;
  /** Beside a time: steps to take even if they outlast it, as far as the deadline allows. */
  leastSteps?: number;
}

/**
 * A budget that every method draws on in the same way. Pricing and HiGHS count their work in steps of about the
 * local search's length, so that with a budget of steps none of them reads the clock, except to stop.
 */
export class Effort {
  steps = 0;
  private readonly startedAt = timeNow();
  private readonly endsAt: number;

  constructor(
    readonly allowance: Allowance,
    private readonly stop: Stop = {},
    private readonly parent?: Effort,
  ) {
    const own = allowance.steps === undefined ? this.startedAt + (allowance.milliseconds ?? 0) : Infinity;
    this.endsAt = Math.min(own, stop.deadline ?? Infinity);
  }

  spend(steps: number): void {
    this.steps += steps;
    this.parent?.spend(steps);
  }

  /** The share that is used. It may pass 1. */
  done(): number {
    const { steps, leastSteps } = this.allowance;
    if (steps !== undefined) return steps > 0 ? this.steps / steps : 1;
    const timeUntil = (end: number): number =>
      end > this.startedAt ? (timeNow() - this.startedAt) / (end - this.startedAt) : 1;
    if (!leastSteps) return timeUntil(this.endsAt);
    return Math.max(
      Math.min(timeUntil(this.endsAt), this.steps / leastSteps),
      timeUntil(this.stop.deadline ?? Infinity),
    );
  }

  isOver(): boolean {
    return this.done() >= 1 || this.wasStopped();
  }

  /** Whether something other than the budget has ended the work. */
  wasStopped(): boolean {
    const isLate = this.allowance.steps !== undefined && timeNow() >= this.endsAt;
    return isLate || (this.stop.isRequested?.() ?? false);
  }

  /** Whether the whole run must end, whatever this budget says. */
  isPastDeadline(): boolean {
    return timeNow() >= (this.stop.deadline ?? Infinity) || (this.stop.isRequested?.() ?? false);
  }

  secondsLeft(): number {
    return Math.max(0, this.endsAt - timeNow()) / 1000;
  }

  stepsLeft(): number {
    return Math.max(0, (this.allowance.steps ?? Infinity) - this.steps);
  }

  /** The steps left or, under a time limit, a guess at them. */
  expectedSteps(): number {
    const { steps, leastSteps = 0 } = this.allowance;
    if (steps !== undefined) return this.stepsLeft();
    return Math.max(1000 * this.secondsLeft() * STEPS_PER_MILLISECOND, leastSteps - this.steps);
  }

  /** For work that has an allowance of its own. Its steps count here too. */
  beside(allowance: Allowance): Effort {
    return new Effort(allowance, this.stop, this);
  }

  /** The same for work that comes before the time limit. Only a request stops it. */
  pastDeadline(allowance: Allowance): Effort {
    return new Effort(allowance, { isRequested: this.stop.isRequested }, this);
  }

  /** A share of what is left, and no more than `mostSteps` or the time that they typically take. */
  share(fraction: number, mostSteps = Infinity): Effort {
    const allowance =
      this.allowance.steps === undefined
        ? {
            milliseconds: Math.min(1000 * fraction * this.secondsLeft(), mostSteps / STEPS_PER_MILLISECOND),
            leastSteps: fraction * Math.max(0, (this.allowance.leastSteps ?? 0) - this.steps),
          }
        : { steps: Math.ceil(Math.min(fraction * this.stepsLeft(), mostSteps)) };
    return this.beside(allowance);
  }
}

/** On one thread. Only for sizing pieces of work under a time limit. */
export const STEPS_PER_MILLISECOND = 3000;
