/** A day with a binary for each start, end, time of the break, and job in each period. It allows every free shift with up to one break. */
import { roomFrom } from '../../../shared/engine/pricing/shifts/shift-forms.js';
import { indices, largest } from '../../../shared/model/arithmetic.js';
import type { Day, Period } from '../../../shared/model/units.js';
import type { LinearModel } from '../../../shared/partition/highs.js';
import { dayOff } from '../../../shared/problem/day-view.js';
import type { Problem, ProblemEmployee, ShiftShape } from '../../../shared/problem/problem.js';
import { BREAK, type Roster } from '../../../shared/problem/roster.js';
import { anyOf, binary, type Block, type DayModel, grouped, type Term, times, type Variable } from './person.js';

type ByPeriod = Map<Period, Variable>;

/** From the first up to, and with, the last. */
const range = (first: number, last: number): number[] => indices(last - first + 1).map((offset) => first + offset);
const within = (variables: ByPeriod, first: Period, last: Period): Variable[] =>
  range(first, last).flatMap((period) => variables.get(period) ?? []);
const weighted = (variables: ByPeriod, factor: number): Term[] =>
  [...variables].map(([period, variable]) => [variable, factor * period]);

export function dayOfPeriods(model: LinearModel, problem: Problem, employee: ProblemEmployee, day: Day): DayModel {
  const { grid } = problem;
  const shape = problem.shapes[employee.shape];
  const { minLength, maxLength, paid, breaks } = shape;
  const binaries = (periods: Iterable<Period>, costOf: (period: Period) => number = () => 0): ByPeriod =>
    new Map([...periods].map((period) => [period, binary(model, costOf(period))]));
  const lastEnd = (start: Period): Period =>
    Math.min(grid.latestEnd, start + Math.min(maxLength, roomFrom(employee, start)));
  const firsts = range(grid.dayStarts[day], grid.dayStarts[day + 1] - 1).filter(
    (start) => shape.starts[start] && lastEnd(start) >= start + minLength,
  );
  const periods = [...new Set(firsts.flatMap((start) => range(start, lastEnd(start) - 1)))];
  const starts = binaries(firsts);
  const ends = binaries(new Set(firsts.flatMap((start) => range(start + minLength, lastEnd(start)))));
  const lengths = binaries(
    range(minLength, maxLength).filter((length) => paid[length] > 0),
    (length) => employee.wage * paid[length],
  );
  const [off, on] = [binary(model), binary(model)];
  for (const one of [starts, ends, lengths]) model.row(0, 0, [[on, -1], ...times(one.values(), 1)]);
  model.row(0, 0, [...weighted(ends, 1), ...weighted(starts, -1), ...weighted(lengths, -1)]);

  const pause = largest(breaks.flat());
  const pauses = binaries(pause > 0 ? periods : []);
  const withBreak = [...lengths].flatMap(([length, variable]) => (breaks[length].length > 0 ? [variable] : []));
  if (pause > 0) addBreakRows(model, shape, pause, anyOf(model, withBreak), { starts, ends, pauses });

  const covering = employee.jobs.flatMap((job, place) => {
    const open = periods.filter((period) => problem.jobs[job].open?.[period] !== 0);
    const own = binaries(open, () => employee.jobCosts?.[place] ?? 0);
    addBlockRows(model, own, problem.jobs[job].minBlock, problem.jobs[job].maxBlock);
    return [...own].map(([from, variable]): Block => ({ variable, job, from, to: from + 1 }));
  });
  const byPeriod = grouped(covering, ({ from }) => from);
  const there = binaries(periods);
  for (const [period, variable] of there) {
    const work = (byPeriod.get(period) ?? []).map((block) => block.variable);
    model.row(0, 0, [[variable, -1], ...times([...work, ...within(pauses, period - pause + 1, period)], 1)]);
    model.row(-Infinity, 0, [[variable, -1], ...times(within(starts, period - minLength + 1, period), 1)]);
  }
  for (const period of new Set([...periods, ...ends.keys()])) {
    const at = (variables: ByPeriod, offset: number, factor: number): Term[] =>
      times(within(variables, period + offset, period + offset), factor);
    model.row(0, 0, [...at(there, 0, 1), ...at(there, -1, -1), ...at(starts, 0, -1), ...at(ends, 0, 1)]);
  }
  if (employee.jobs.length > shape.maxJobs) addJobLimit(model, covering, shape.maxJobs);

  return {
    options: [
      { variable: off, view: dayOff(grid, day) },
      { variable: on, view: Object.assign(dayOff(grid, day), { isOn: true }) },
    ],
    paid: [...lengths].map(([length, variable]) => [variable, paid[length]]),
    starts,
    ends,
    covering,
    present: [],
    spending: [],
    blocksOf(values) {
      const blocks: Roster = [];
      for (const [period, variable] of [...there].sort(([a], [b]) => a - b)) {
        if (values[variable] < 0.5) continue;
        const job = byPeriod.get(period)?.find((block) => values[block.variable] > 0.5)?.job ?? BREAK;
        if (blocks.at(-3) === job) blocks[blocks.length - 1]++;
        else blocks.push(day, job, period, period + 1);
      }
      return blocks;
    },
  };
}

/** A break begins just if one is due, with a legal stretch of work on either side. */
function addBreakRows(
  model: LinearModel,
  { stretches: [[minStretch, maxStretch]], maxLength, breakWindows }: ShiftShape,
  pause: Period,
  isDue: Variable,
  { starts, ends, pauses }: Record<'starts' | 'ends' | 'pauses', ByPeriod>,
): void {
  model.row(0, 0, [[isDue, -1], ...times(pauses.values(), 1)]);
  const longest = Math.min(maxStretch, maxLength);
  const [firstBreak = [0, maxLength]] = breakWindows.flat();
  for (const [period, variable] of pauses) {
    const ahead = within(
      starts,
      period - Math.min(longest, firstBreak[1]),
      period - Math.max(minStretch, firstBreak[0]),
    );
    for (const edges of [ahead, within(ends, period + pause + minStretch, period + pause + longest)])
      model.row(0, Infinity, [[variable, -1], ...times(edges, 1)]);
  }
}

function addBlockRows(model: LinearModel, onJob: ByPeriod, minBlock: Period, maxBlock: Period): void {
  for (const [period, variable] of onJob) {
    for (const later of range(period + 1, period + minBlock - 1))
      model.row(0, Infinity, [
        [variable, -1],
        ...times(
          [period - 1, later].flatMap((one) => onJob.get(one) ?? []),
          1,
        ),
      ]);
    if (onJob.has(period + maxBlock)) model.row(0, maxBlock, times(within(onJob, period, period + maxBlock), 1));
  }
}

function addJobLimit(model: LinearModel, covering: readonly Block[], most: number): void {
  const used = [...grouped(covering, ({ job }) => job).values()].map((blocks) => {
    const isUsed = binary(model);
    for (const { variable } of blocks)
      model.row(0, Infinity, [
        [isUsed, 1],
        [variable, -1],
      ]);
    return isUsed;
  });
  model.row(0, most, times(used, 1));
}
