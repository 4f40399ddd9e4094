import { indexOfSmallest, indices, largest } from '../../model/arithmetic.js';
import type { Day, JobIndex, Period } from '../../model/units.js';
import type { Grid, ShiftShape } from '../../problem/problem.js';
import { BREAK } from '../../problem/roster.js';
import { atLeast, type PricedBlock, type TimePrices, type WorkSegments } from './work-segments.js';

/** The lengths of shift that have the same breaks, in rising order. */
interface Layout {
  breaks: Period[];
  lengths: Period[];
}

/** The cheapest work for each start and length on one day. Wages are left out, so that people can share it. */
export interface DayTable {
  starts: Period[];
  /** By `index of the start * (maxLength + 1) + length`. */
  costs: Float64Array<ArrayBuffer>;
}

/** Joins stretches and breaks into the cheapest shifts of one shape. */
export class ShiftPricer {
  private readonly layouts: Layout[];
  private readonly longestStretch: Period;
  /** By the number of breaks behind: the cheapest way to reach each length at the end of a stretch, the next break's price included. */
  private readonly layers: Float64Array[];
  private readonly startsOn: Period[][];

  constructor(
    private readonly grid: Grid,
    private readonly shape: ShiftShape,
    private readonly segments: WorkSegments,
  ) {
    const layouts = new Map<string, Layout>();
    shape.breaks.forEach((breaks, length) => {
      if (shape.paid[length] === 0) return;
      if (!layouts.has(breaks.join())) layouts.set(breaks.join(), { breaks, lengths: [] });
      layouts.get(breaks.join())?.lengths.push(length);
    });
    this.layouts = [...layouts.values()];
    this.longestStretch = largest(
      this.layouts.map(({ breaks, lengths }) =>
        Math.min(largest(lengths), breaks.length > 0 ? shape.maxStretch : Infinity),
      ),
    );
    const mostBreaks = largest(this.layouts.map(({ breaks }) => breaks.length));
    this.layers = indices(mostBreaks + 1).map(() => new Float64Array(shape.maxLength + 1));
    this.startsOn = indices(grid.days).map(() => []);
    shape.starts.forEach((isStart, period) => isStart && this.startsOn[grid.dayOfPeriod[period]].push(period));
  }

  /** Each shift at its cheapest within any one of the sets of jobs. */
  table(
    day: Day,
    jobSets: readonly (readonly JobIndex[])[],
    prices: TimePrices,
    buffer: DayTable['costs'],
    mayStart?: (start: Period) => boolean,
  ): DayTable {
    const starts = mayStart ? this.startsOn[day].filter(mayStart) : this.startsOn[day];
    const stride = this.shape.maxLength + 1;
    const costs = atLeast(buffer, starts.length * stride).fill(Infinity, 0, starts.length * stride);
    if (starts.length === 0) return { starts, costs };
    const end = Math.min(this.grid.latestEnd, starts[starts.length - 1] + this.shape.maxLength);
    for (const jobs of jobSets) {
      this.segments.load(jobs, starts[0], end, this.longestStretch, prices);
      for (let index = 0; index < starts.length; index++) {
        for (const { breaks, lengths } of this.layouts) {
          const room = Math.min(end - starts[index], lengths[lengths.length - 1]);
          const reached = this.reach(starts[index], room, breaks);
          for (const length of lengths) {
            if (length <= room && reached[length] < costs[index * stride + length])
              costs[index * stride + length] = reached[length];
          }
        }
      }
    }
    return { starts, costs };
  }

  /** The blocks of the cheapest shift of one span within any one of the sets of jobs, if there is one. */
  blocks(
    start: Period,
    length: Period,
    jobSets: readonly (readonly JobIndex[])[],
    prices: TimePrices,
  ): PricedBlock[] | undefined {
    const { segments, shape } = this;
    const breaks = shape.breaks[length];
    const costWith = (jobs: readonly JobIndex[]): number => {
      segments.load(jobs, start, start + length, this.longestStretch, prices);
      return this.reach(start, length, breaks)[length];
    };
    const best = jobSets.length > 1 ? indexOfSmallest(jobSets.map(costWith)) : 0;
    if (costWith(jobSets[best]) === Infinity) return undefined;

    const blocks: PricedBlock[] = [];
    let end = length;
    for (let behind = breaks.length - 1; behind >= 0; behind--) {
      const sizes = indices(Math.min(shape.maxStretch, this.longestStretch, end - breaks[behind]) + 1).slice(
        shape.minStretch,
      );
      const costOf = (size: Period): number => {
        const row = segments.row(start + end - size);
        return this.layers[behind][end - size - breaks[behind]] + segments.costsBefore(breaks[behind + 1])[row + size];
      };
      const size = sizes[indexOfSmallest(sizes.map(costOf))];
      const resumes = start + end - size;
      blocks.unshift([BREAK, resumes - breaks[behind], resumes], ...segments.blocks(resumes, size, breaks[behind + 1]));
      end -= size + breaks[behind];
    }
    return [...segments.blocks(start, end, breaks[0]), ...blocks];
  }

  /** By length, up to `room`: the cheapest shift from one start with just these breaks. */
  private reach(start: Period, room: Period, breaks: readonly Period[]): Float64Array {
    const { segments, layers } = this;
    let costs = segments.costsBefore(breaks.at(0));
    const least = breaks.length > 0 ? this.shape.minStretch : 1;
    const most = Math.min(this.longestStretch, breaks.length > 0 ? this.shape.maxStretch : room);
    const first = segments.row(start);
    for (let length = 0; length <= room; length++)
      layers[0][length] = length >= least && length <= most ? costs[first + length] : Infinity;
    for (let behind = 0; behind < breaks.length; behind++) {
      costs = segments.costsBefore(breaks.at(behind + 1));
      const before = layers[behind];
      const after = layers[behind + 1];
      for (let length = 0; length <= room; length++) after[length] = Infinity;
      for (let length = least, resumes = least + breaks[behind]; resumes + least <= room; length++, resumes++) {
        const sofar = before[length];
        if (sofar === Infinity) continue;
        const row = segments.row(start + resumes);
        const last = Math.min(most, room - resumes);
        for (let size = least; size <= last; size++) {
          const cost = sofar + costs[row + size];
          if (cost < after[resumes + size]) after[resumes + size] = cost;
        }
        segments.work += last - least + 2;
      }
    }
    segments.work += 2 * room;
    return layers[breaks.length];
  }
}
