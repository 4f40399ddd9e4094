/**
 * The best roster for one employee at given prices, by dynamic programming: blocks make stretches, stretches and breaks
 * make shifts, and shifts make a path through the days (after Elahipanah 2012, section 3.2, and Hoang et al. 2014, 2.3).
 *
 * The papers build one network for each person. Here the shifts' table leaves out wages and absences, so everybody with
 * the same jobs and shape of shift shares it, and people who are alike in everything share the whole answer.
 */
import { indices, sum } from '../../model/arithmetic.js';
import type { Day, EmployeeIndex, JobIndex, Period } from '../../model/units.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { ANY_WORK, BREAK, type Roster } from '../../problem/roster.js';
import { pricesOfClauses } from '../score/clause-scorer.js';
import { dayChoices, together } from './day-choices.js';
import { pricesOfEnds, PublishedDayPricer } from './published-day.js';
import { RosterPath } from './roster-path.js';
import { type DayTable, ShiftPricer } from './shift-pricer.js';
import { type PricedBlock, type PriceOf, type TimePrices, WorkSegments } from './work-segments.js';

export interface Precision {
  /**
   * How `jobsPerShift` is kept. `exact` prices every allowed set of jobs. The others choose the shifts' times as if there
   * were no limit; `mended` then fills each with allowed jobs, and `ignored` may give a roster that breaks the rule.
   */
  jobLimit: 'exact' | 'mended' | 'ignored';
  /** The most labels kept for a day. */
  widest: number;
}

export interface Quote {
  /** No legal roster costs less, wages and prices together. It is infinite when there is none. */
  bound: number;
  /** The best that was found. It misses no minimum. */
  roster?: Roster;
}

/** From the first day up to, and without, the last. */
export type Window = readonly [from: Day, to: Day];

/** Inner steps that take about as long as one step of the local search. */
const WORK_IN_A_STEP = 40;
const MOST_JOB_SETS = 64;

export class Pricer {
  private readonly segments: WorkSegments;
  private readonly path: RosterPath;
  private readonly shiftPricers: ShiftPricer[] = [];
  private priceOf: PriceOf = () => 0;
  private readonly quotes = new Map<string, Quote>();
  /** By day, for the last kind of employee. */
  private readonly tables: DayTable[] = [];
  private tablesFor = '';

  constructor(
    private readonly problem: Problem,
    private readonly precision: Precision,
  ) {
    this.segments = new WorkSegments(problem);
    this.path = new RosterPath(problem.grid);
  }

  /** Call it again whenever the prices change. */
  setPrices(priceOf: PriceOf): void {
    this.priceOf = priceOf;
    this.quotes.clear();
    this.tablesFor = '';
  }

  /** The work done since the last call, in steps. */
  takeSteps(): number {
    const steps = Math.ceil((this.segments.work + this.path.work) / WORK_IN_A_STEP);
    this.segments.work = this.path.work = 0;
    return steps + 1;
  }

  /** Outside the window, only pinned shifts are worked. Asking kind by kind shares the most work. */
  quote(employee: ProblemEmployee, window: Window = [0, this.problem.grid.days]): Quote {
    const key = `${window.join()} ${likenessOf(employee)}`;
    const quote = this.quotes.get(key) ?? this.search(employee, window);
    this.quotes.set(key, quote);
    return quote;
  }

  /** A quote with prices of the caller's own, which is not kept for others. */
  search(
    employee: ProblemEmployee,
    [from, to]: Window,
    extras = together(pricesOfEnds(this.problem, employee), pricesOfClauses(this.problem, employee)),
  ): Quote {
    const prices = this.pricesFor(employee);
    const { problem, precision, tables } = this;
    const shape = problem.shapes[employee.shape];
    const pricer = (this.shiftPricers[employee.shape] ??= new ShiftPricer(problem.grid, shape, this.segments));
    const jobSets = (precision.jobLimit === 'exact' && subsets(employee.jobs, shape.maxJobs)) || [employee.jobs];
    // Somebody whose shifts cannot move needs only a few starts, in a table of their own.
    const isNarrow =
      extras !== undefined && employee.published !== undefined && problem.changes?.prices.moved === Infinity;
    const lengths = isNarrow ? indices(shape.maxLength + 1).slice(shape.minLength) : [];
    const kind = isNarrow ? 'own' : `${from} ${to} ${kindOf(employee)}`;
    for (let day = from; day < to && kind !== this.tablesFor; day++) {
      tables[day] = pricer.table(
        day,
        jobSets,
        prices,
        tables[day]?.costs ?? new Float64Array(0),
        isNarrow ? (start) => lengths.some((length) => extras.shift(day, start, length) < Infinity) : undefined,
      );
    }
    this.tablesFor = isNarrow ? '' : kind;
    const published = (day: Day): PublishedDayPricer | undefined =>
      employee.published?.days[day] && new PublishedDayPricer(problem, employee, day, this.segments, prices);
    const days = indices(problem.grid.days).map((day) =>
      dayChoices(
        problem,
        employee,
        day,
        day >= from && day < to ? (published(day)?.narrow(tables[day]) ?? tables[day]) : undefined,
        extras,
      ),
    );
    for (const { choices } of days) this.path.work += 3 * sum(choices.map((choice) => choice.starts.length));

    const { bound, shifts } = this.path.find(employee, days, precision.widest, extras);
    if (!shifts) return { bound };
    const roster: Roster = [];
    for (const [day, { start, length }] of shifts.entries()) {
      if (length === 0 || days[day].isPinned) continue;
      const free = this.fill(pricer, employee, start, length);
      const narrowed = published(day);
      const blocks = narrowed ? narrowed.fill(start, length, free) : free;
      if (!blocks || (narrowed && precision.jobLimit !== 'ignored' && jobsOfBlocks(blocks).length > shape.maxJobs))
        return { bound };
      for (const block of blocks) roster.push(day, ...block);
    }
    return { bound, roster };
  }

  /** Any legal blocks for a published shift with open work, within its ends and breaks and with the jobs that it has. */
  fillOpen({ jobs, shape, published }: ProblemEmployee, day: Day): PricedBlock[] | undefined {
    const { problem, segments } = this;
    const outline = published?.days[day]?.outline as Int32Array;
    const [start, end] = [outline[0], outline[outline.length - 1]];
    const given = new Int32Array(end - start);
    for (let at = 1; at < outline.length; at += 2)
      given.fill(outline[at], outline[at - 1] - start, outline[at + 1] - start);
    for (const some of subsets(jobs, problem.shapes[shape].maxJobs) ?? jobs.map((job) => [job])) {
      segments.load(some, start, end, end - start, {
        atWork: (job, period) => (given[period - start] === ANY_WORK || given[period - start] === job ? 0 : Infinity),
        onBreak: () => 0,
      });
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

  private fill(
    pricer: ShiftPricer,
    employee: ProblemEmployee,
    start: Period,
    length: Period,
  ): PricedBlock[] | undefined {
    const { maxJobs } = this.problem.shapes[employee.shape];
    const prices = this.pricesFor(employee);
    const blocks = pricer.blocks(start, length, [employee.jobs], prices);
    const used = jobsOfBlocks(blocks ?? []);
    if (used.length <= maxJobs || this.precision.jobLimit === 'ignored') return blocks;
    const jobSets = (this.precision.jobLimit === 'exact' && subsets(employee.jobs, maxJobs)) || subsets(used, maxJobs);
    return pricer.blocks(start, length, jobSets ?? [used.slice(0, maxJobs)], prices);
  }

  private pricesFor({ jobs, jobCosts }: ProblemEmployee): TimePrices {
    const { priceOf } = this;
    return {
      atWork: jobCosts ? (job, period) => priceOf(job, period) + jobCosts[jobs.indexOf(job)] : priceOf,
      onBreak: priceOf,
    };
  }
}

const jobsOfBlocks = (blocks: readonly PricedBlock[]): JobIndex[] =>
  [...new Set(blocks.map(([job]) => job))].filter((job) => job !== BREAK);

/** Equal for people who can share a table of shifts. */
export const kindOf = ({ shape, jobs, jobCosts = [] }: ProblemEmployee): string =>
  `${shape} ${jobs.join()} ${jobCosts.join()}`;

const likenesses = new WeakMap<ProblemEmployee, string>();

/** Equal for people who have the same rosters at the same costs. */
export function likenessOf(employee: ProblemEmployee): string {
  const likeness =
    likenesses.get(employee) ??
    JSON.stringify({
      ...employee,
      clauses: employee.clauses && [employee.clauses.list.map(({ id }) => id), employee.clauses.history],
    });
  likenesses.set(employee, likeness);
  return likeness;
}

/** The employees, in groups that have the same key. */
export function groupedBy(
  keyOf: (employee: ProblemEmployee) => string,
  employees: readonly ProblemEmployee[],
  among: readonly EmployeeIndex[] = indices(employees.length),
): EmployeeIndex[][] {
  const groups = new Map<string, EmployeeIndex[]>();
  for (const index of among) {
    const key = keyOf(employees[index]);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return [...groups.values()];
}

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
