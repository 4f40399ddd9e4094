/** The lengths of shift that a contract allows on a grid of periods. */
import { sum } from '../arithmetic.js';
import type { Rules } from '../fields/rules.js';
import type { Range } from '../instance.js';
import { type Period, roundDown, roundUp } from '../units.js';
import { breaksDue } from './contract.js';

/** Where a contract sets no longest shift, the search looks no further than this. */
const LONGEST_SHIFT_HOURS = 24;

/** A range of lengths as whole periods, of which there is at least one. */
export function periodRange(range: Range | undefined, periodsPerUnit: number): [least: Period, most: Period] {
  return [
    Math.max(1, roundUp((range?.min ?? 0) * periodsPerUnit)),
    roundDown((range?.max ?? Infinity) * periodsPerUnit),
  ];
}

/** Whether work can be laid out around the breaks that are due in a shift of this length. */
export function breaksFit(rules: Rules, length: Period, periodMinutes: number): boolean {
  const due = breaksDue(rules, length * periodMinutes);
  const [minStretch, maxStretch] = periodRange(rules.stretchHours, 60 / periodMinutes);
  const work = length - sum(due.map((rule) => rule.minutes)) / periodMinutes;
  return due.length === 0 || (work >= (due.length + 1) * minStretch && work <= (due.length + 1) * maxStretch);
}

/** The lengths that the search tries, before breaks and the horizon narrow them. */
export function lengthRange({ shiftHours = {} }: Rules, periodMinutes: number): [least: Period, most: Period] {
  const { min = 0, max = Math.max(LONGEST_SHIFT_HOURS, Math.ceil(min)) } = shiftHours;
  return periodRange({ min, max }, 60 / periodMinutes);
}
