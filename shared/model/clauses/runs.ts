import { z } from 'zod';
import { counted } from '../phrases.js';
import type { Day } from '../units.js';
import { type Bend, type Bounds, boundsOf, type Clause } from './clause.js';
import type { RosterView } from './view.js';

/** Runs of days on or off. One whose start or end is unknown is exempt from the minimum. */
export interface RunTerms extends Bounds {
  isOn: boolean;
  /** Days of paid leave, which do not count towards the most days off. */
  leave: Day[];
  /** Days whose shifts are excused. One that is not worked belongs to no run, and the runs beside it have no minimum. */
  excused: Day[];
}

const isExcused = (excused: readonly Day[], view: RosterView, day: Day): boolean =>
  excused.length > 0 &&
  !view.at(day).isOn &&
  excused.includes(day < 0 && view.frame.cycle !== undefined ? day + view.frame.days : day);

function judge({ isOn, min, max, leave, excused }: RunTerms, view: RosterView, bend: Bend): void {
  const { days, cycle } = view.frame;
  for (let from = view.first, to = from; from < days; from = to) {
    const kind = view.at(from).isOn;
    while (to < days && view.at(to).isOn === kind && !isExcused(excused, view, to)) to++;
    if (to === from) {
      to++;
      continue;
    }
    // In a cycle the last run goes on in the first days, and is judged there.
    if (kind !== isOn || to < 0 || (cycle !== undefined && to === days && from > view.first)) continue;
    let length = to - from;
    for (const day of leave)
      length -= Number(day >= from && day < to) + Number(cycle !== undefined && day - days >= from && day - days < to);
    if (length > max && (to > 0 || cycle !== undefined)) bend(Math.max(0, to - 1), length - max, !isOn);
    else if (
      to - from < min &&
      to < days &&
      (from > view.first || view.first < 0) &&
      !isExcused(excused, view, from - 1) &&
      !isExcused(excused, view, to)
    )
      bend(to, min - (to - from), true);
  }
}

const describe = ({ isOn, min, max }: RunTerms, days: number, isMendable: boolean): string =>
  `a run of days ${isOn ? 'worked' : 'off'} is ${counted(days, 'day')} ${isOn ? (isMendable ? `short of ${min}` : `over ${max}`) : `outside ${min} to ${max === Infinity ? 'any' : max}`}`;

export const softRuns = (isOn: boolean): Clause<Partial<Bounds>, RunTerms> => ({
  bind: (days, { timeOff }) => [
    {
      isOn,
      ...boundsOf(days),
      excused: timeOff.excused.map(({ day }) => day),
      leave: isOn ? [] : [...new Set(timeOff.leave.map(({ day }) => day))],
    },
  ],
  judge,
  describe,
});

export const noLoneDays: Clause<('on' | 'off')[], RunTerms> = {
  field: z
    .array(z.enum(['on', 'off']))
    .describe('No single day on between days off, no single day off between days on, or both.'),
  cell: 'words',
  bind: (kinds, { timeOff }) =>
    [...new Set(kinds)].map((kind) => ({
      isOn: kind === 'on',
      min: 2,
      max: Infinity,
      leave: [],
      excused: timeOff.excused.map(({ day }) => day),
    })),
  judge,
  describe: ({ isOn }) => `the day before is a lone day ${isOn ? 'at work' : 'off'}`,
};
