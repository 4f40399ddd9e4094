/**
 * The most that somebody could earn from the multipliers, net of a price on each period that they cover. It looks only
 * at when their shifts may lie, and never at jobs, blocks or the places of breaks.
 */
import { indices, sum } from '../../model/arithmetic.js';
import type { Day, Period } from '../../model/units.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { roomFrom } from '../pricing/shifts/shift-forms.js';

export type EarningsAt = (price: number) => number;

/** `earnings` goes by period. Where no longest shift is known, any periods may be picked. */
export function mostEarnings(problem: Problem, employee: ProblemEmployee, earnings: Float64Array): EarningsAt {
  const { mayBeLonger, members } = problem.shapes[employee.shape];
  if (mayBeLonger || members) return (price) => earnings.reduce((net, earned) => net + Math.max(0, earned - price), 0);

  const { days, weekStarts } = problem.grid;
  const byDay = indices(days).map((day) => mostInDay(problem, employee, earnings, day));
  return (price) =>
    sum(
      employee.weeks.flatMap(({ maxDays }, week) =>
        byDay
          .slice(weekStarts[week], weekStarts[week + 1])
          .map((netAt) => netAt(price))
          .sort((a, b) => b - a)
          .slice(0, Math.max(0, maxDays)),
      ),
    );
}

/** A shift's breaks, or the gap of a split one, are taken to lie in its worst period. */
function mostInDay({ shapes, grid }: Problem, employee: ProblemEmployee, earnings: Float64Array, day: Day): EarningsAt {
  const { starts, minLength, maxLength, breaks, irregular, shiftsPerDay } = shapes[employee.shape];
  const [first, end] = [grid.dayStarts[day], grid.dayStarts[day + 1]];
  const pauses = breaks.map((lengths) => Math.max(sum(lengths), irregular?.maxGap ?? 0));
  const rooms = indices(end - first).map((at): Period => {
    const start = first + at;
    return starts[start] ? Math.min(roomFrom(employee, start), maxLength, earnings.length - start) : 0;
  });
  // By period of the day: the most from shifts that start in it or later. `fewer` allows one shift less than `most`.
  let [fewer, most] = indices(2).map(() => new Float64Array(end - first + maxLength + 1));
  return (price) => {
    most.fill(0);
    for (let shifts = 1; shifts <= shiftsPerDay; shifts++) {
      [fewer, most] = [most, fewer];
      for (let at = rooms.length - 1; at >= 0; at--) {
        let [best, net, worstLoss] = [most[at + 1], 0, 0];
        for (let length = 1; length <= rooms[at]; length++) {
          const gain = earnings[first + at + length - 1] - price;
          net += gain;
          worstLoss = Math.max(worstLoss, -gain);
          if (length >= minLength) best = Math.max(best, net + pauses[length] * worstLoss + fewer[at + length]);
        }
        most[at] = best;
      }
    }
    return most[0];
  };
}
