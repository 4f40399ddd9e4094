/** Rosters with free times, for shops and restaurants. Everybody has the same paid hours in each week. */
import { indices } from '../../model/arithmetic.js';
import type { Rules } from '../../model/fields/rules.js';
import type { Random } from '../../model/random.js';
import type { Block } from '../../model/schedule.js';
import { breaksDue } from '../../model/staff/contract.js';
import type { Calendar, ClockSpan } from '../../model/time/calendar.js';
import { formatClock } from '../../model/time/time-text.js';
import { type Day, type Minutes, SUNDAY } from '../../model/units.js';
import { shiftAt } from '../../model/worked-shift.js';
import { type Draft, FIRST_DAY, type KnownShift, type Unit } from './draft.js';

/** How a week looks in one role. Any choice within these ranges keeps the role's contract. */
export interface Role {
  days: [least: number, most: number];
  /** Paid, on one day. */
  hours: [least: number, most: number];
  rules: Rules;
}

/** It leaves eleven hours of rest between any two days. */
const OPEN_HOURS = 13;
export const SUNDAY_HOURS = { from: 10 * 60, to: 19 * 60 };
export const STRETCH_HOURS = { min: 2, max: 5.5 };
const STEP: Minutes = 30;

export const usualHours = ({ opens }: Unit): ClockSpan => ({ from: 60 * opens, to: 60 * (opens + OPEN_HOURS) });

/** Work starts later on Sundays, which also keeps the rest when the clocks go forward. */
export function hoursOn(unit: Unit, day: Day, calendar: Calendar): ClockSpan {
  const usual = usualHours(unit);
  if (calendar.weekdayOf(day) !== SUNDAY) return usual;
  return unit.kind === 'shops' ? SUNDAY_HOURS : { ...usual, from: usual.from + 60 };
}

export const clockWindowOf = ({ from, to }: ClockSpan): string => `${formatClock(from)}-${formatClock(to)}`;

/** Draws the rosters of one unit, and spreads them evenly over the days and the opening hours. */
export class FreeTimes {
  private readonly load = new Map<Day, number>();
  private readonly calendar: Calendar;

  constructor(
    private readonly draft: Draft,
    private readonly unit: Unit,
    private readonly random: Random,
  ) {
    this.calendar = draft.calendar;
  }

  /** The first job is the main one. */
  roster({ days, hours }: Role, rules: Rules, jobs: readonly string[]): KnownShift[] {
    const { random, calendar } = this;
    const week = indices(random.between(...days)).map(() => this.minutesWithin(...hours));
    // One day of the week is always free, which keeps every run of days short.
    const restDay = random.below(7);
    const roster: KnownShift[] = [];
    for (let first = FIRST_DAY; first < calendar.days; first += 7) {
      const free = week.length < 5 ? [restDay] : [restDay, restDay === 6 ? 5 : restDay + 1];
      const quietest = indices(7)
        .filter((offset) => !free.includes(offset))
        .map((offset) => ({ day: first + offset, load: (this.load.get(first + offset) ?? 0) + 3 * random.fraction() }))
        .sort((a, b) => a.load - b.load);
      random.shuffle(week).forEach((paid, index) => roster.push(...this.day(quietest[index].day, paid, rules, jobs)));
    }
    return roster.filter(({ day }) => day < calendar.days).sort((a, b) => a.start - b.start);
  }

  private minutesWithin(leastHours: number, mostHours: number, step = STEP): Minutes {
    return step * this.random.between((60 * leastHours) / step, (60 * mostHours) / step);
  }

  private day(day: Day, paid: Minutes, rules: Rules, jobs: readonly string[]): KnownShift[] {
    const { random, calendar } = this;
    const turn = this.load.get(day) ?? 0;
    this.load.set(day, turn + 1);
    const { from, to } = hoursOn(this.unit, day, calendar);
    const first = random.fraction() < 0.7 ? jobs[0] : random.pick(jobs);
    const second = random.fraction() < 0.6 ? first : random.pick(jobs);
    const at = (clock: Minutes, blocks: Block[]): KnownShift =>
      shiftAt(calendar.momentAt(day, clock), blocks, rules, calendar);

    if (rules.shiftsPerDay || rules.splitGapHours) {
      const lunch = { job: first, minutes: this.minutesWithin(3, 4) };
      const dinner = { job: second, minutes: paid - lunch.minutes };
      const [start, resumes] = [from + this.minutesWithin(0, 1.5), to - this.minutesWithin(0, 1) - dinner.minutes];
      if (rules.shiftsPerDay) return [at(start, [lunch]), at(resumes, [dinner])];
      return [at(start, [lunch, { break: true, minutes: resumes - start - lunch.minutes }, dinner])];
    }

    const pauses = breaksDue(rules, paid).map(({ minutes }) => ({ break: true, minutes }));
    const latest = to - paid - (pauses[0]?.minutes ?? 0);
    const start = [from, latest][turn % 4] ?? this.minutesWithin(from / 60, latest / 60, calendar.periodMinutes);
    const { min, max } = STRETCH_HOURS;
    // A switch that has a price could be saved, so the job then changes only over a break.
    if (pauses.length === 0 && (paid < 120 * min || this.draft.features.has('switch-cost')))
      return [at(start, [{ job: first, minutes: paid }])];
    const before = this.minutesWithin(Math.max(min, paid / 60 - max), Math.min(max, paid / 60 - min));
    return [at(start, [{ job: first, minutes: before }, ...pauses, { job: second, minutes: paid - before }])];
  }
}
