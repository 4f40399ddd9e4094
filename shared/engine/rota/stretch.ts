/** Some days of one person's plan, opened for change: what the days around them leave of each counter, and the run before them. */

import { indices, largest, sum } from '../../model/arithmetic.js';
import { type Bounds, outside } from '../../model/clauses/clause.js';
import type { Day } from '../../model/units.js';
import type { Window } from '../pricing/pricer.js';
import type { Counter, CounterWindow } from './counters.js';
import { type DayPlan, type Member, OFF } from './member.js';
import { longer } from './runs.js';

/** For each unit that a hard minimum is missed by. It outweighs any cover, and leaves single precision some digits. */
export const MISSED_UNIT = 20_000;

/** The run that a day follows. A length of 0 stands for an unknown past. */
export interface RunSoFar {
  /** Of the last day. */
  kind: number;
  isOn: boolean;
  length: number;
  /** A run whose start is unknown has no minimum. */
  isExempt: boolean;
}

/** One tracked counter over the stretch. All is by place in the stretch, and for the count after that day. */
export interface Track {
  units: Int32Array;
  isWeekends: boolean;
  /** The counts that matter. */
  low: Int32Array;
  high: Int32Array;
  /** Where a window ends with the day: by count, its price. The count then starts again. */
  closing: (Float64Array | undefined)[];
  /** More than any count. */
  size: number;
}

/** All lists but `room` are by place in the stretch. */
export interface Stretch {
  member: Member;
  days: Day[];
  weekdays: number[];
  /** Some days after each window keep their shifts. They are there so that the runs at the edge are judged whole. */
  isFixed: boolean[];
  /** On the first day of each window: the run that it follows. */
  follows: (RunSoFar | undefined)[];
  tracks: [Track, Track];
  /** By cap: what is left of it. */
  room: number[];
}

/** The days that a window's edge needs after it. */
export const marginOf = ({ on, off }: Member): number => Math.max(on.longest, off.longest) + 1;

/**
 * The windows lie in order, with a margin between them. Two of them let hours and weekends pass from one season to another.
 * `need` says that the later days are still empty, and how much each wants each job: the stretch then gets its share of
 * what each counter has left.
 */
export function openStretch(member: Member, windows: readonly Window[], firstWeekday: number, need?: Need): Stretch {
  const { plan, on, off, kinds } = member;
  const [days, isFixed, follows]: [Day[], boolean[], Stretch['follows']] = [[], [], []];
  let run: RunSoFar = {
    kind: OFF,
    isOn: member.prior > 0,
    length: Math.min(Math.abs(member.prior), (member.prior > 0 ? on : off).longest),
    isExempt: member.prior === 0,
  };
  let walked = 0;
  for (const [from, to] of windows) {
    for (; walked < from; walked++) run = runAfter(member, run, plan[walked]);
    for (let day = from; day < Math.min(plan.length, to + (need ? 0 : marginOf(member))); day++) {
      days.push(day);
      isFixed.push(day >= to);
      follows.push(day === from ? run : undefined);
    }
  }
  const weekdays = days.map((day) => (firstWeekday + day) % 7);

  /** What a counter's window has outside the stretch and inside it, and its hard ends for the stretch. */
  const leftOf = (
    counter: Counter,
    window: CounterWindow,
  ): Bounds & { base: number; present: number; isWhole: boolean } => {
    const countOn = (day: Day): number =>
      plan[day] !== OFF &&
      countsOn(counter.isWeekends, (firstWeekday + day) % 7, day > 0 ? plan[day - 1] !== OFF : member.prior > 0)
        ? counter.units[plan[day]]
        : 0;
    const present = sum(days.filter((day) => day >= window.from && day < window.to).map(countOn));
    let base = -present;
    for (let day = window.from; day < window.to; day++) base += countOn(day);
    const end = days[days.length - 1] + 1;
    if (!need || window.to <= end)
      return { base, present, min: window.min - base, max: window.max - base, isWhole: true };
    const [first, weights] = [Math.max(days[0], window.from), needFor(member, counter, need, firstWeekday)];
    const share = sum(weights.subarray(first, end)) / Math.max(1e-9, sum(weights.subarray(first, window.to)));
    const max = Math.min(
      window.max - base,
      Math.round(share * (window.max - base)) + (window.min > 0 ? largest(counter.units) : 0),
    );
    return { base, present, min: Math.min(max, Math.ceil(share * (window.min - base))), max, isWhole: false };
  };

  const trackOf = (counter: Counter | undefined): Track => {
    const track: Track = {
      units: counter?.units ?? new Int32Array(kinds.length),
      isWeekends: counter?.isWeekends ?? false,
      low: new Int32Array(days.length),
      high: new Int32Array(days.length),
      closing: [],
      size: 1,
    };
    const step = largest(track.units);
    for (const window of counter?.windows ?? []) {
      const places = indices(days.length).filter((at) => days[at] >= window.from && days[at] < window.to);
      if (places.length === 0) continue;
      const { base, present, min, max, isWhole } = leftOf(counter as Counter, window);
      const last = places[places.length - 1];
      let reach = 0;
      for (const at of places) {
        reach += !track.isWeekends || follows[at] || at === places[0] || weekdays[at] === 5 ? step : 0;
        track.high[at] = Math.min(reach, Math.max(max, present));
        track.low[at] = Math.max(0, Math.min(min, present) - step * (last - at));
      }
      track.closing[last] = Float64Array.from(
        { length: track.high[last] + 1 },
        (_, count) => MISSED_UNIT * outside(count, min, max) + ((isWhole && window.priceAt?.(base + count)) || 0),
      );
    }
    track.size = largest(track.high) + 1;
    return track;
  };
  // The longer track lies along the innermost loop.
  const [long, short] = member.tracked.toSorted(
    (a, b) => Number(a.isWeekends) - Number(b.isWeekends) || largest(b.units) - largest(a.units),
  );
  const room = member.caps.map((cap) => leftOf(cap, cap.windows[0])).map(({ present, max }) => Math.max(present, max));
  return { member, days, weekdays, isFixed, follows, tracks: [trackOf(long), trackOf(short)], room };
}

/** By job and day: the people wanted for each person who could come. */
export type Need = readonly Float64Array[];

/** By day: how much of a counter that day would like this person to spend. */
function needFor(
  { kinds, costs, plan }: Member,
  { units, isWeekends }: Counter,
  need: Need,
  firstWeekday: number,
): Float64Array {
  return Float64Array.from(plan, (_, day) => {
    if (isWeekends && (firstWeekday + day) % 7 < 5) return 0;
    return sum(
      kinds.map(({ job }, kind) =>
        costs[day * (kinds.length + 1) + kind + 1] < Infinity ? units[kind] * (need[job]?.[day] ?? 1) : 0,
      ),
    );
  });
}

export const countsOn = (isWeekends: boolean, weekday: number, wasOn: boolean): boolean =>
  !isWeekends || weekday === 5 || (weekday === 6 && !wasOn);

export function runAfter({ on, off }: Member, { isOn, length, isExempt }: RunSoFar, kind: number): RunSoFar {
  const goesOn = length === 0 || isOn === (kind !== OFF);
  return {
    kind,
    isOn: kind !== OFF,
    length: goesOn ? longer(kind === OFF ? off : on, length) : 1,
    isExempt: isExempt && goesOn,
  };
}

/** What the rules about runs, pairs and weekends charge for one more day. */
export function priceOfStep(
  { on, off, pairs, halfWeekend }: Member,
  run: RunSoFar,
  kind: number,
  weekday: number,
): number {
  const isOn = kind !== OFF;
  const prices = isOn ? on : off;
  if (run.length === 0) return prices.reach[1];
  if (run.isOn === isOn) return prices.reach[run.length + 1] + (isOn && run.kind !== OFF ? pairs[run.kind][kind] : 0);
  return (run.isExempt ? 0 : (isOn ? off : on).end[run.length]) + prices.reach[1] + (weekday === 6 ? halfWeekend : 0);
}

/** What some shifts for the stretch cost their person. */
export function costOfStretch({ member, days, weekdays, follows, tracks }: Stretch, shifts: DayPlan): number {
  const counts = [0, 0];
  let [cost, run] = [0, follows[0] as RunSoFar];
  shifts.forEach((kind, at) => {
    run = follows[at] ?? run;
    cost +=
      member.costs[days[at] * (member.kinds.length + 1) + kind + 1] + priceOfStep(member, run, kind, weekdays[at]);
    tracks.forEach(({ units, isWeekends, closing }, index) => {
      if (kind !== OFF && countsOn(isWeekends, weekdays[at], run.isOn)) counts[index] += units[kind];
      if (closing[at]) [cost, counts[index]] = [cost + (closing[at][counts[index]] ?? Infinity), 0];
    });
    run = runAfter(member, run, kind);
  });
  return cost;
}
