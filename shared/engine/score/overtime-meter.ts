import type { Day } from '../../model/units.js';
import { termsOn } from '../../problem/day-terms.js';
import type { Grid } from '../../problem/grid.js';
import type { Overtime } from '../../problem/overtime.js';
import type { ProblemEmployee } from '../../problem/problem.js';
import { type PremiumTerms, premiumsOver } from '../../problem/rules/premiums.js';
import type { ShiftTable, Slot } from './shift-table.js';

/** Works out what overtime adds to a roster's wages, shift by shift in order of time. Unpaid time is spread evenly over a shift. */
export class OvertimeMeter {
  /** Set by `price`, by the week in which each shift starts. */
  readonly byWeek: Float64Array;
  /** Set by `price` too: the periods of overtime. */
  periods = 0;
  /** By day, from the first of the first week to the one after the horizon: the paid periods so far. */
  private readonly paid: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly shifts: ShiftTable,
    private readonly slots: Int32Array,
  ) {
    this.byWeek = new Float64Array(grid.weekStarts.length - 1);
    this.paid = new Float64Array(grid.daysBefore + grid.days + 1);
  }

  price(employee: ProblemEmployee): number {
    const { paid, byWeek } = this;
    const { earlierPaid } = employee;
    for (let at = 0; at < paid.length; at++)
      paid[at] = earlierPaid !== undefined && at < earlierPaid.length ? earlierPaid[at] : 0;
    let total = (this.periods = 0);
    for (let week = 0; week < byWeek.length; week++)
      total += byWeek[week] = this.isBelowTiers(employee, week) ? 0 : this.ofWeek(employee, week);
    return total;
  }

  /** A quick test, which most weeks pass. It is never passed where a day's terms or a part of a shift could matter. */
  private isBelowTiers({ overtime, revised }: ProblemEmployee, week: number): boolean {
    if (overtime === undefined || overtime.isSplit || revised !== undefined) return false;
    const { shifts, slots, paid } = this;
    const { weekStarts, daysBefore } = this.grid;
    let inWeek = 0;
    let longest = 0;
    for (let at = 0; week === 0 && at < daysBefore; at++) inWeek += paid[at];
    for (let day = weekStarts[week]; day < weekStarts[week + 1]; day++) {
      const inDay = paid[daysBefore + day] + shifts.paid(slots[day]);
      inWeek += inDay;
      if (inDay > longest) longest = inDay;
    }
    for (const { daily, weekly } of overtime.tiers) if (longest > daily || inWeek > weekly) return false;
    return true;
  }

  private ofWeek(employee: ProblemEmployee, week: number): number {
    const { shifts, slots, grid } = this;
    let price = 0;
    for (let day = grid.weekStarts[week]; day < grid.weekStarts[week + 1]; day++) {
      const slot = slots[day];
      if (shifts.isOff(slot)) continue;
      const { overtime } = termsOn(employee, day);
      const parts = shifts.parts(slot);
      if (parts === 0) price += this.ofShift(overtime, slot, day);
      for (let part = 0; part < parts; part++) price += this.ofShift(overtime, shifts.part(slot, part), day);
    }
    return price;
  }

  private ofShift(overtime: Overtime | undefined, slot: Slot, day: Day): number {
    const { shifts, grid } = this;
    const start = shifts.start(slot);
    const end = shifts.end(slot);
    const paid = shifts.paid(slot);
    const midnight = overtime?.isSplit ? grid.midnights[day + 1] / grid.periodMinutes : end;
    if (end <= midnight) return this.ofPiece(overtime, day, start, end, paid);
    const before = (paid * (midnight - start)) / (end - start);
    return (
      this.ofPiece(overtime, day, start, midnight, before) +
      this.ofPiece(overtime, day + 1, midnight, end, paid - before)
    );
  }

  /** Each tier takes the end of the piece, as far as no dearer one has. */
  private ofPiece(overtime: Overtime | undefined, day: Day, from: number, to: number, paid: number): number {
    const today = this.grid.daysBefore + day;
    const sofar = this.paid[today];
    this.paid[today] += paid;
    let price = 0;
    for (let at = overtime === undefined ? 0 : overtime.tiers.length, end = paid; at-- > 0;) {
      const { tiers, rivals } = overtime as Overtime;
      const { daily, price: rate } = tiers[at];
      let { weekly } = tiers[at];
      for (let earlier = today - (today % 7); earlier < today; earlier++) weekly -= Math.min(daily, this.paid[earlier]);
      const first = Math.max(0, Math.min(daily, weekly) - sofar);
      if (first >= end) continue;
      const stretch = (to - from) / paid;
      price +=
        rivals === undefined
          ? rate * (end - first)
          : above(rivals, rate, from + first * stretch, from + end * stretch) / stretch;
      this.periods += end - first;
      end = first;
    }
    return price;
  }
}

/** What a rate has over the premiums, in a time that need not begin or end with a period. */
function above(premiums: PremiumTerms, rate: number, from: number, to: number): number {
  let total = 0;
  for (let period = Math.floor(from); period < to - 1e-9; period++) {
    const share = Math.min(to, period + 1) - Math.max(from, period);
    total += share * Math.max(0, rate - premiumsOver(premiums, period, period + 1));
  }
  return total;
}
