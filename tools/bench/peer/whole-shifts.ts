/** A day with a binary for each shift and job. A shift has one job and even breaks, which narrows only free shifts. */
import { plainShift } from '../../../shared/engine/pricing/shifts/plain-shift.js';
import { roomFrom } from '../../../shared/engine/pricing/shifts/shift-forms.js';
import { forEachCovering } from '../../../shared/engine/score/covered-work.js';
import { premiumsOn } from '../../../shared/engine/score/link-uses.js';
import { sum } from '../../../shared/model/arithmetic.js';
import type { Day, Period } from '../../../shared/model/units.js';
import type { LinearModel } from '../../../shared/partition/highs.js';
import { dayOff, type DayView } from '../../../shared/problem/day-view.js';
import type { Problem, ProblemEmployee } from '../../../shared/problem/problem.js';
import type { Roster } from '../../../shared/problem/roster.js';
import { Tally } from '../../../shared/problem/rule.js';
import { isFreeAt, placeOfJob } from '../../../shared/problem/site-terms.js';
import { tallyDay } from '../../../shared/problem/tables.js';
import {
  anyOf,
  anyOption,
  binary,
  type Block,
  type DayModel,
  grouped,
  type Option,
  type Spending,
  type Variable,
} from './person.js';

export function dayOfShifts(model: LinearModel, problem: Problem, employee: ProblemEmployee, day: Day): DayModel {
  const { grid } = problem;
  const shape = problem.shapes[employee.shape];
  const ownCost = (view: DayView): number => {
    const tally = new Tally();
    for (const table of employee.tables.costs) tallyDay(table, view, tally);
    return tally.total();
  };
  const spans: (Option & { start: Period; end: Period })[] = [];
  const [covering, present]: Block[][] = [[], []];
  const spending: Spending[] = [];
  const shifts = new Map<Variable, Roster>();
  for (let start = grid.dayStarts[day]; start < grid.dayStarts[day + 1]; start++) {
    const room = shape.starts[start] ? Math.min(shape.maxLength, roomFrom(employee, start), grid.latestEnd - start) : 0;
    for (let length = shape.minLength; length <= room; length++) {
      const [paid, end] = [shape.paid[length], start + length];
      const view = dayOff(grid, day).show(grid, start, end, paid);
      const cost = ownCost(view) + employee.wage * paid;
      if (paid === 0 || cost === Infinity || shape.lengthsAt?.[start].includes(length) === false) continue;
      const wages = employee.wage * paid + premiumsOn(employee.tables, view, new Tally());
      const work = length - sum(shape.breaks[length]);
      const onJobs = employee.jobs.flatMap((job, place) => {
        const site = placeOfJob(problem, employee, job);
        const shift = plainShift(problem, shape, job, start, length);
        if (!shift || (site && !isFreeAt(site, start, end))) return [];
        const variable = binary(model, cost + (employee.jobCosts?.[place] ?? 0) * work + (site?.travelCost ?? 0));
        spending.push({ variable, job, paid, wages: wages + (employee.jobWages?.[place] ?? 0) * work });
        shifts.set(variable, shift);
        present.push({ variable, job, from: start, to: end });
        forEachCovering(problem, employee, shift, (_, from, to) => {
          const last = covering.at(-1);
          if (last?.variable === variable && last.to === from) last.to = to;
          else covering.push({ variable, job, from, to });
        });
        return [variable];
      });
      if (onJobs.length > 0) spans.push({ variable: anyOf(model, onJobs), view, start, end });
    }
  }
  const byPeriod = (edge: 'start' | 'end'): Map<Period, Variable> =>
    new Map([...grouped(spans, (span) => span[edge])].map(([period, some]) => [period, anyOption(model, some)]));
  const off = dayOff(grid, day);
  return {
    options: [{ variable: binary(model, ownCost(off)), view: off }, ...spans],
    paid: [...grouped(spans, ({ start, end }) => shape.paid[end - start])].map(([paid, some]) => [
      anyOption(model, some),
      paid,
    ]),
    starts: byPeriod('start'),
    ends: byPeriod('end'),
    covering,
    present,
    spending,
    blocksOf: (values) => [...shifts].flatMap(([variable, shift]) => (values[variable] > 0.5 ? shift : [])),
  };
}
