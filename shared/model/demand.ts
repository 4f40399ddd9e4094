import type { Job } from './instance.js';
import type { Calendar } from './time/calendar.js';
import { daysOf, type NamedShift, spanOn } from './time/named-shifts.js';
import { type Minutes, type Period, roundDown, roundUp } from './units.js';

export function isCurve(demand: Job['demand']): demand is number[] {
  return typeof demand?.[0] === 'number';
}

/** The periods in which a job's cover counts: the horizon's and, unless it repeats, those that its last places reach into. */
function coveredPeriods({ shiftDemand = [] }: Job, calendar: Calendar, named?: NamedShifts): Period {
  if (calendar.isCyclic) return calendar.periods;
  const ids = [...new Set(shiftDemand.map(({ shift }) => shift))];
  return calendar.endOfLast(ids.map((id) => named?.get(id) as NamedShift));
}

type NamedShifts = ReadonlyMap<string, NamedShift>;

/** People wanted in each period. Overlapping intervals add up, and a period takes the peak within it. */
export function demandCurve(job: Job, calendar: Calendar, named?: NamedShifts): Int32Array {
  const { demand = [], shiftDemand = [] } = job;
  if (isCurve(demand) && shiftDemand.length === 0) return Int32Array.from(demand, roundUp);
  const intervals = isCurve(demand) ? [] : demand;
  const spanOf = ({ from, to }: (typeof intervals)[number]): [Minutes, Minutes] => [
    calendar.momentOf(from),
    Math.min(calendar.end, calendar.momentOf(to)),
  ];
  const replacedTimes = intervals.filter(({ replaces }) => replaces).map(spanOf);
  const replacedPlaces = new Set(
    shiftDemand.flatMap((item) => (item.replaces ? daysOf(calendar, item).map((day) => `${day} ${item.shift}`) : [])),
  );
  const changes: [moment: Minutes, people: number][] = [];
  const want = (from: Minutes, to: Minutes, people: number, replaces = false): void => {
    const cut = replaces ? undefined : replacedTimes.find(([first, end]) => first < to && end > from && from < to);
    if (!cut) return void (from < to && changes.push([from, people], [to, -people]));
    want(from, cut[0], people);
    want(cut[1], to, people);
  };
  for (const item of shiftDemand) {
    for (const day of daysOf(calendar, item)) {
      if (!item.replaces && replacedPlaces.has(`${day} ${item.shift}`)) continue;
      const [from, to] = spanOn(calendar, named?.get(item.shift) as NamedShift, day);
      if (from < calendar.end) want(from, to, item.people, item.replaces);
      if (calendar.isCyclic) want(0, to - calendar.end, item.people, item.replaces);
    }
  }
  if (isCurve(demand))
    demand.forEach((people, period) =>
      want(period * calendar.periodMinutes, (period + 1) * calendar.periodMinutes, people),
    );
  for (const item of intervals) want(...spanOf(item), item.people, item.replaces);
  changes.sort((a, b) => a[0] - b[0]);

  const curve = new Int32Array(coveredPeriods(job, calendar, named));
  let wanted = 0;
  for (let index = 0; index + 1 < changes.length; index++) {
    const [from, change] = changes[index];
    const to = changes[index + 1][0];
    wanted += change;
    if (to === from) continue;
    const people = roundUp(wanted);
    const end = Math.min(curve.length, to / calendar.periodMinutes);
    for (let period = Math.max(0, Math.floor(from / calendar.periodMinutes)); period < end; period++) {
      curve[period] = Math.max(curve[period], people);
    }
  }
  return curve;
}

/** A place on a named shift is filled by whoever works it, break and all. */
export function isCoveredOnBreak({ coveredOnBreak, demand = [], shiftDemand = [] }: Job): boolean {
  return coveredOnBreak ?? (shiftDemand.length > 0 && demand.length === 0);
}

/** A job's prices, with the format's defaults filled in. Costs are for one person and one hour. */
export function pricesOf(job: Job): { underCost: number; overCost: number; underPower: number; overPower: number } {
  const { underCost = 100, overCost = 10, underPower = 1, overPower = 1 } = job;
  return { underCost, overCost, underPower, overPower };
}

/** The runs of equal demand in a curve. `timeOf` names the start of a period. */
export function intervalsOfCurve(
  curve: ArrayLike<number>,
  timeOf: (period: Period) => string,
): { from: string; to: string; people: number }[] {
  const intervals = [];
  for (let from = 0, to = 0; from < curve.length; from = to) {
    while (to < curve.length && curve[to] === curve[from]) to++;
    if (curve[from] > 0) intervals.push({ from: timeOf(from), to: timeOf(to), people: curve[from] });
  }
  return intervals;
}

/** The people who are required in each period, where some demand has a least number. */
export function leastCurve(job: Job, calendar: Calendar, named: NamedShifts): Int32Array | undefined {
  const required = <Item extends { least?: number }>(items: readonly Item[]): (Item & { people: number })[] =>
    items.map((item) => ({ ...item, people: item.least ?? 0 }));
  const [demand, shiftDemand] = [isCurve(job.demand) ? [] : (job.demand ?? []), job.shiftDemand ?? []];
  if (job.mustCover || ![demand, shiftDemand].some((items) => items.some(({ least }) => least))) return undefined;
  return demandCurve({ id: job.id, demand: required(demand), shiftDemand: required(shiftDemand) }, calendar, named);
}

/** Where times with another capacity overlap, the last counts. */
export function capacityCurve(
  { capacity, capacityAt = [] }: Job,
  calendar: Calendar,
  periods: Period,
): Int32Array | undefined {
  if (capacity === undefined && capacityAt.length === 0) return undefined;
  const curve = new Int32Array(periods).fill(Math.min(AMPLE, capacity ?? AMPLE));
  const periodOf = (time: string): number => Math.max(0, calendar.momentOf(time) / calendar.periodMinutes);
  for (const { from, to, people } of capacityAt)
    curve.fill(roundDown(people), Math.floor(periodOf(from)), Math.ceil(periodOf(to)));
  return curve;
}

/** Room for more people than a company may have. */
const AMPLE = 1 << 20;

/** A person above capacity weighs as much as so many required ones who are missing, so capacity comes first. */
export const CROWDING = 2;
