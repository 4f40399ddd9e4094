/**
 * The cheapest blocks for each shift that a person could work. The papers build one network for each person. Here a
 * day's table leaves out wages and absences, so everybody with the same jobs and shape of shift shares it.
 */
import { indices } from '../../../model/arithmetic.js';
import type { Day, JobIndex, Period } from '../../../model/units.js';
import type { Problem, ProblemEmployee } from '../../../problem/problem.js';
import { ANY_WORK, BREAK, type Roster } from '../../../problem/roster.js';
import type { PriceOf } from '../../score/prices.js';
import { kindOf } from '../likeness.js';
import type { Precision } from '../pricer.js';
import type { EmployeeSubproblem, PricingCache, Step } from '../subproblem.js';
import { PublishedDayPricer } from './published-day.js';
import type { ShiftForm } from './shift-forms.js';
import type { PricedBlock, TimePrices, WorkSegments } from './work-segments.js';

const MOST_JOB_SETS = 64;

export class ShiftTables {
  private priceOf: PriceOf = () => 0;
  /** By day: its table, and the kind of employee that it was last filled for at the present prices. */
  private readonly tables: Float64Array<ArrayBuffer>[] = [];
  private kinds: (string | undefined)[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly cache: PricingCache,
    private readonly precision: Precision,
  ) {}

  setPrices(priceOf: PriceOf): void {
    [this.priceOf, this.kinds] = [priceOf, []];
  }

  /** `free` is the table before a published shift has narrowed it. */
  tableOf(
    { employee, options }: EmployeeSubproblem,
    { day, choices }: Step,
  ): { table: Float64Array; free: Float64Array } {
    const { problem, tables, kinds } = this;
    const pricer = this.cache.shiftPricerOf(employee);
    // Somebody whose shifts cannot move needs only a few starts, in a table of their own.
    const isNarrow =
      employee.published !== undefined &&
      problem.changes?.prices.moved === Infinity &&
      !problem.shapes[employee.shape].hasCompoundDays;
    const kind = isNarrow ? undefined : kindOf(employee);
    if (isNarrow || kinds[day] !== kind) {
      const starts = isNarrow
        ? new Set(choices.flatMap(({ first, end }) => options.starts.slice(first, end)))
        : undefined;
      const jobSets = (this.precision.jobLimit === 'exact' &&
        subsets(employee.jobs, problem.shapes[employee.shape].maxJobs)) || [employee.jobs];
      tables[day] = pricer.table(
        day,
        jobSets,
        this.pricesFor(employee),
        tables[day] ?? new Float64Array(0),
        starts && ((start) => starts.has(start)),
      );
      kinds[day] = kind;
    }
    return { table: this.publishedDay(employee, day)?.narrow(pricer, tables[day]) ?? tables[day], free: tables[day] };
  }

  fill(employee: ProblemEmployee, day: Day, start: Period, form: ShiftForm, isAlone = true): Roster | undefined {
    const { jobLimit } = this.precision;
    const maxJobs = form.isStandby ? 1 : this.problem.shapes[employee.shape].maxJobs;
    const [pricer, prices] = [this.cache.shiftPricerOf(employee), this.pricesFor(employee)];
    const isAllowed = (some: readonly PricedBlock[] = []): boolean =>
      jobLimit === 'ignored' || jobsOfBlocks(some).length <= maxJobs;
    let blocks = pricer.blocks(start, form, [employee.jobs], prices);
    if (blocks && !isAllowed(blocks)) {
      const used = jobsOfBlocks(blocks);
      const jobSets = (jobLimit === 'exact' && subsets(employee.jobs, maxJobs)) || subsets(used, maxJobs);
      blocks = pricer.blocks(start, form, jobSets ?? [used.slice(0, maxJobs)], prices);
    }
    const published = form.isRegular && isAlone ? this.publishedDay(employee, day) : undefined;
    if (published) blocks = published.fill(start, form.length, blocks);
    return isAllowed(blocks) ? blocks?.flatMap((block) => [day, ...block]) : undefined;
  }

  private publishedDay(employee: ProblemEmployee, day: Day): PublishedDayPricer | undefined {
    return (
      employee.published?.days[day] &&
      new PublishedDayPricer(this.problem, employee, day, this.cache.segments, this.pricesFor(employee))
    );
  }

  private pricesFor({ jobs, jobCosts }: ProblemEmployee): TimePrices {
    const { priceOf } = this;
    return {
      atWork: jobCosts ? (job, period) => priceOf(job, period) + jobCosts[jobs.indexOf(job)] : priceOf,
      onBreak: priceOf,
    };
  }
}

/** Any legal blocks for a published shift with open work, within its ends and breaks and with the jobs that it has. */
export function fillOpenShift(
  problem: Problem,
  { jobs, shape }: ProblemEmployee,
  outline: Int32Array,
  segments: WorkSegments,
): PricedBlock[] | undefined {
  const [start, end] = [outline[0], outline[outline.length - 1]];
  const given = new Int32Array(end - start);
  for (let at = 1; at < outline.length; at += 2)
    given.fill(outline[at], outline[at - 1] - start, outline[at + 1] - start);
  const atWork: PriceOf = (job, period) =>
    given[period - start] === ANY_WORK || given[period - start] === job ? 0 : Infinity;
  for (const some of subsets(jobs, problem.shapes[shape].maxJobs) ?? jobs.map((job) => [job])) {
    segments.load(some, start, end, end - start, { atWork, onBreak: () => 0 });
    const blocks: PricedBlock[] = [];
    for (let from = start, to = start; from < end; from = to) {
      const isPause = given[from - start] === BREAK;
      while (to < end && (given[to - start] === BREAK) === isPause) to++;
      if (isPause) blocks.push([BREAK, from, to]);
      else if (segments.costs[segments.row(from) + to - from] < Infinity)
        blocks.push(...segments.blocks(from, to - from));
      else break;
    }
    if (blocks.at(-1)?.[2] === end) return blocks;
  }
  return undefined;
}

const jobsOfBlocks = (blocks: readonly PricedBlock[]): JobIndex[] =>
  [...new Set(blocks.map(([job]) => job))].filter((job) => job !== BREAK);

/** Every choice of so many jobs, unless there are too many to try. */
function subsets(jobs: readonly JobIndex[], size: number): JobIndex[][] | undefined {
  if (jobs.length <= size) return [[...jobs]];
  let sets: number[][] = [[]];
  for (let left = size - 1; left >= 0 && sets.length <= MOST_JOB_SETS; left--) {
    sets = sets.flatMap((set) =>
      indices(jobs.length - left)
        .slice((set.at(-1) ?? -1) + 1)
        .map((position) => [...set, position]),
    );
  }
  return sets.length <= MOST_JOB_SETS ? sets.map((set) => set.map((position) => jobs[position])) : undefined;
}
