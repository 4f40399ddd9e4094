/** The built-in rules on one shift and on rest, for where they have a price. Hard, they are far cheaper to keep. */

import { counted, formatNumber } from '../phrases.js';
import { parseWindow, windowHolds } from '../time/time-text.js';
import { type Minutes, MINUTES_PER_DAY, TOLERANCE } from '../units.js';
import { type Bounds, boundsOf, type Clause, outside } from './clause.js';
import { timesOf } from './view.js';

const OF_FORM = { waivedByPin: true } as const;

export const softShiftHours: Clause<Partial<Bounds>, Bounds> = {
  ...OF_FORM,
  bind: (hours) => [boundsOf(hours)],
  ofDay: ({ min, max }, { isOn, start, end, gap }) => (isOn ? outside((end - start - gap) / 60, min, max) : 0),
  describe: (_, hours) => `the shift's length is ${counted(hours, 'hour')} outside its range`,
};

export const softNamedShifts: Clause<string[], number[]> = {
  ...OF_FORM,
  bind: (ids, context) => [ids.map(context.timesOf)],
  ofDay: (allowed, day) => Number(day.isOn && !allowed.includes(timesOf(day))),
  describe: () => "the shift is none of the contract's named ones",
};

export const softStartWindows: Clause<string[], [Minutes, Minutes][]> = {
  ...OF_FORM,
  bind: (windows) => [windows.map(parseWindow)],
  ofDay(windows, { isOn, clock }) {
    let nearest = isOn ? MINUTES_PER_DAY : 0;
    for (const window of windows)
      nearest = windowHolds(window, clock) ? 0 : Math.min(nearest, apart(clock, window[0]), apart(clock, window[1]));
    return nearest / 60;
  },
  describe: (_, hours) => `the shift starts ${counted(hours, 'hour')} outside its windows`,
};

const apart = (one: Minutes, other: Minutes): Minutes =>
  Math.min(Math.abs(one - other), MINUTES_PER_DAY - Math.abs(one - other));

/** A shift has all the breaks that are due, or none. */
export const softBreaks: Clause<{ fromShiftHours: number; toShiftHours?: number }[], Bounds[]> = {
  ...OF_FORM,
  readsBlocks: true,
  bind: (rules) => [
    rules.map(({ fromShiftHours, toShiftHours }) => boundsOf({ min: fromShiftHours, max: toShiftHours })),
  ],
  ofDay(rules, { isOn, start, end, breaks }) {
    const hours = (end - start) / 60 + TOLERANCE;
    let due = 0;
    if (isOn && breaks === 0) for (const { min, max } of rules) due += Number(hours >= min && hours < max);
    return due;
  },
  describe: (_, breaks) => `the shift goes without ${counted(breaks, 'break')}`,
};

export const softStretchHours: Clause<Partial<Bounds>, Bounds> = {
  ...OF_FORM,
  readsBlocks: true,
  bind: (hours) => [boundsOf(hours)],
  ofDay({ min, max }, { isOn, breaks, stretches }) {
    let hours = 0;
    for (let index = 0; isOn && breaks > 0 && index <= breaks; index++)
      hours += outside(stretches[index] / 60, min, max);
    return hours;
  },
  describe: (_, hours) => `the stretches of work are ${counted(hours, 'hour')} outside their range`,
};

export const softJobsPerShift: Clause<number, number> = {
  ...OF_FORM,
  readsBlocks: true,
  bind: (most) => [most],
  ofDay: (most, { isOn, jobs }) => (isOn ? Math.max(0, jobs - most) : 0),
  describe: (most, more) => `the shift has ${most + more} different jobs; the most is ${most}`,
};

/** In a cycle it is bound even when hard, since only a clause sees the last shift before the first. */
export const softRest: Clause<number, number> = {
  bind: (hours) => [hours],
  judge(hours, view, bend) {
    for (let day = view.first, lastEnd = -Infinity; day < view.frame.days; day++) {
      if (!view.at(day).isOn) continue;
      if (day >= 0) bend(day, outside((view.at(day).start - lastEnd) / 60, hours, Infinity), false);
      lastEnd = view.at(day).end;
    }
  },
  describe: (hours, missing) =>
    `${counted(hours - missing, 'hour')} of rest before the shift; the least is ${formatNumber(hours)}`,
};
