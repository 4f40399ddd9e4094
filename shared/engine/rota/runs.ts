import { clamp, indices, largest, sum } from '../../model/arithmetic.js';
import { CLAUSES } from '../../model/clauses/all.js';
import { type BoundClause, type Bounds, costOfBending } from '../../model/clauses/clause.js';
import { noLoneDays, type RunTerms } from '../../model/clauses/runs.js';
import type { ProblemEmployee } from '../../problem/problem.js';

/** What runs of days on, or of days off, cost one person. An infinite price forbids. */
export interface RunPrices {
  /** The longest run that is told apart, and whether longer ones then count as that. */
  longest: number;
  isOpen: boolean;
  /** By length, up to `longest + 1`: for reaching it, and for ending at it. */
  reach: Float64Array;
  end: Float64Array;
  /** Whether it leaves out no run that the rules allow. */
  isExact: boolean;
}

/** A run may pass a soft maximum by so many days. */
const MOST_EXTRA = 3;
const LONGEST = 16;

export const isRun = (clause: BoundClause): clause is BoundClause<RunTerms> =>
  CLAUSES[clause.name].judge === noLoneDays.judge;

export function runPrices({ runs, clauses }: ProblemEmployee, isOn: boolean, days: number): RunPrices {
  const hard = {
    price: Infinity,
    isSquared: false,
    terms: isOn ? { min: runs.minOn, max: runs.maxOn } : { min: runs.minOff, max: runs.maxOff },
  };
  const rules = [hard, ...(clauses?.list.filter(isRun).filter(({ terms }) => terms.isOn === isOn) ?? [])];
  const capped = rules.filter(({ terms }) => terms.max <= days + Math.abs(runs.prior));
  const wanted =
    capped.length > 0
      ? Math.min(...capped.map(({ price, terms }) => terms.max + (price < Infinity ? MOST_EXTRA : 0)))
      : largest(rules.map(({ terms }) => terms.min));
  const longest = clamp(wanted, 1, LONGEST);
  const priceOf = (amountOf: (terms: Bounds) => number): number =>
    sum(rules.map((rule) => (amountOf(rule.terms) > 0 ? costOfBending(rule, amountOf(rule.terms)) : 0)));
  const over = indices(longest + 2).map((length) => priceOf(({ max }) => length - max));
  return {
    longest,
    isOpen: capped.length === 0,
    reach: Float64Array.from(over, (price, length) =>
      price === Infinity || (length > longest && capped.length > 0) ? Infinity : price - (over[length - 1] ?? 0),
    ),
    end: Float64Array.from(over, (_, length) => priceOf(({ min }) => min - length)),
    isExact: wanted <= LONGEST && rules.every(({ price }) => price === Infinity || capped.length === 0),
  };
}

/** The length that a run of this one counts as a day later. */
export const longer = ({ longest }: RunPrices, length: number): number => Math.min(longest, length + 1);
