/**
 * An instance as the partitioner and the engine see it: periods and dense indices, with no dates and no ids.
 *
 * It is plain data, so it can cross to a thread or into storage. A part of a company is a `Problem` too.
 * History and pinned shifts are already taken out of demand and out of each employee's limits.
 */
import type { SolveMethod } from '../model/options.js';
import type { ChangeKind } from '../model/replanning/changes.js';
import type { PeriodRange } from '../model/staff/break-starts.js';
import type { Seniority } from '../model/staff/seniority.js';
import type { Day, JobIndex, Minutes, Period, SiteIndex } from '../model/units.js';
import type { CostCurve, Side } from './cost-curve.js';
import type { CoverRow } from './cover-row.js';
import type { Grid } from './grid.js';
import type { Link, LinkTerm } from './link.js';
import type { Overtime } from './overtime.js';
import type { Hints } from './rule.js';
import type { RuleTables } from './tables.js';

export interface Problem {
  grid: Grid;
  switchCost: number;
  /** What the blocks of pinned shifts cost, wages left out. */
  fixedCost: number;
  /** Employees whose shifts follow the same rules share one entry. */
  shapes: ShiftShape[];
  jobs: ProblemJob[];
  employees: ProblemEmployee[];
  /** In a roster, a task stands where a job would, numbered on from the last job. */
  tasks: ProblemTask[];
  links: Link[];
  changes: ChangeTerms | undefined;
  rows: PresenceRow[];
  teams: Team[];
}

/**
 * A cover row with one side and a condition: it counts some people while they are at work, breaks included, and binds
 * only in the periods in which somebody who triggers it is there.
 */
export interface PresenceRow {
  /** It has only one side, which is infinite if the rule is hard. */
  curve: CostCurve;
  isHard: boolean;
  /** Undefined for any work. */
  jobs: JobIndex[] | undefined;
  /** 1 where `bounds` are the most people, and -1 where they are the least. */
  side: Side;
  /** By period, with the people who are fixed taken out; and whether one of those triggers it. */
  bounds: Int32Array;
  isTriggered: Uint8Array;
  /** For a least: whether anybody on its jobs triggers it. For a most: whether all who count do. */
  isTriggeredByAll: boolean;
  /** How many people of the whole company count, and how many trigger it. */
  mostCounted: number;
  mostTriggering: number;
}

/** Whether somebody counts in one of `Problem.rows`, and whether they trigger it. */
export interface RowRole {
  row: number;
  counts: boolean;
  triggers: boolean;
  /** Where their skills change: the days on which the shifts start for which it holds. */
  days?: [from: Day, to: Day];
}

/** People who work the same times, from a day on. They are always in one part. */
export interface Team {
  /** For a day. */
  price: number;
  firstDay: Day;
  /** Whether its people have no part in it on their `daysAway`. */
  exceptAway: boolean;
}

export interface ProblemTask {
  /** Its place among the whole company's, which no cut changes. */
  key: number;
  earliest: Period;
  latest: Period;
  length: Period;
  /** Of leaving it undone. */
  cost: number;
  site: SiteIndex | undefined;
}

/** What it takes to change one day. */
export interface Tariff {
  /** Infinite where a kind is forbidden. */
  prices: Record<ChangeKind, number>;
  /** For a shift that cannot stay as it is. */
  pricesUnderDuress: Record<ChangeKind, number>;
  mostGrowth: Period;
  mayGrowBothWays: boolean;
  /** As a share of the wage. */
  extensionPremium: number;
  /** Each amount is owed for new times on a day whose old or new shift starts before its period. The highest counts. */
  changePay: { before: number; amount: number }[];
}

/** What it takes to depart from a published schedule. */
export interface ChangeTerms {
  /** By a day's standing: for published days, and for a draft. */
  tariffs: Tariff[];
  /** In a pass: the standing of the days that it is about. */
  searched?: number;
  /** In a repair: what has been added to the cost of excess, in place of the wages that cutting it would save. */
  excessSurcharge?: number;
  /** By `spanKey`: the shifts that have lost their people. */
  orphans: Set<number>;
}

export interface PublishedDay {
  /** The start, and then each block's job and end. A typed array would take twice the memory, for each of a million shifts. */
  outline: readonly number[];
  isUnderDuress: boolean;
  /** The person's own absence takes it, so no change to it is paid for. */
  isAbsent?: true;
  /** In a repair: the running sum, over the shift's periods, of the wages that are no reason to cut it. */
  unsavedBy?: Float64Array;
}

export interface PublishedRoster {
  days: (PublishedDay | undefined)[];
  /** By day: `PUBLISHED`, `DRAFT` or `UNPLANNED`. */
  standing: Uint8Array;
  /** By day: the pass that may change it (`problem/passes.ts`). Undefined where one search has all the days. */
  passes?: Uint8Array;
  addsFreely: boolean;
  /** By week. A repair is no way to save wages, so it counts these periods as paid whether or not they are worked. */
  paidAnyway: Period[] | undefined;
}

/** The rules that one shift must follow by itself. */
export interface ShiftShape {
  minLength: Period;
  maxLength: Period;
  /** Starts lie multiples of this apart, and so do the lengths in `paid`. */
  step: Period;
  /** Whether the rules allow longer shifts than `maxLength`, which the search does not try. */
  mayBeLonger: boolean;
  /** Whether the rules allow more than pricing tries, in longer shifts or in ways to join them. A proof must allow for that. */
  isCapped: boolean;
  /** 1 for each period in which a shift may start. */
  starts: Uint8Array;
  /** For named shifts: by a shift's start, the lengths that it may have. */
  lengthsAt: Period[][] | undefined;
  /** By a shift's length: the lengths of its breaks. */
  breaks: Period[][];
  /** By a shift's length: its paid periods, or 0 where no legal shift has that length. */
  paid: Int32Array;
  /**
   * By a shift's length: the range for each run of work. Only a change of the clocks makes one differ from the others.
   */
  stretches: PeriodRange[];
  maxJobs: number;
  /**
   * By a shift's length and its break, from the shift's start: the break's window, and the starts in it that leave room
   * for the rest of the shift.
   */
  breakWindows: PeriodRange[][];
  breakStarts: PeriodRange[][];
  /** Where a shift may do without the breaks that are due: for none at all, or for the gap of a split shift. */
  irregular: { maySkipBreaks: boolean; minGap: Period; maxGap: Period; maxWork: Period } | undefined;
  /** By `spanKey`: the named shifts that have their own pay, or are standby. */
  special: Map<number, { paid: Period; standby: string | undefined }> | undefined;
  shiftsPerDay: number;
  /** Whether a day may have several shifts, or a standby. */
  hasCompoundDays: boolean;
  /** For somebody whose terms change: the shapes that it spans. It is then exact only in what goes by a shift's start. */
  members?: ShiftShape[];
}

export interface ProblemJob extends CoverRow {
  /** Pairs of first period and end: when the company wants anybody on the job, whoever covers it. */
  busy: Period[];
  /** 1 for each period in which the job may be worked; undefined when it always may. */
  open: Uint8Array | undefined;
  isCoveredOnBreak: boolean;
  site: SiteIndex | undefined;
  minBlock: Period;
  maxBlock: Period;
  /** The standby that may be on it, and whether nothing else may. */
  standby?: string;
  isStandbyOnly?: boolean;
  /** The flat bound's multiplier, once the company has been surveyed. */
  flatMultiplier?: number;
  /** By period: what a link that limits its cover adds to that. */
  flatRises?: Float64Array;
  /** The task that it stands for, if any. */
  task?: ProblemTask;
}

export interface WeekLimits {
  minPaid: Period;
  maxPaid: Period;
  minDays: number;
  maxDays: number;
}

export interface Pin {
  start: Period;
  end: Period;
  paid: Period;
  gap?: Period;
  isStandby?: boolean;
  /** As a `DayView` has them. */
  onJobs?: Minutes[];
}

export interface ProblemEmployee {
  /** An index into `Problem.shapes`. */
  shape: number;
  jobs: JobIndex[];
  /** In the order of `jobs`: what a period of work costs on top of the wage. Undefined where nothing does. */
  jobCosts: number[] | undefined;
  /** The part of those that is wages. */
  jobWages: number[] | undefined;
  /** In the same order, for somebody whose rules name jobs: as `watched-jobs.ts` has them. */
  jobMarks: number[] | undefined;
  /** For somebody who could be hired, and whom no rule binds without a shift. */
  hireCost: number | undefined;
  tables: RuleTables;
  /** Indices into `Problem.tasks`. */
  tasks: number[] | undefined;
  links: LinkTerm[] | undefined;
  /** Undefined for somebody to whom sites make no difference. */
  sites: SiteTerms | undefined;
  published: PublishedRoster | undefined;
  /** For one paid period. */
  wage: number;
  overtime: Overtime | undefined;
  /** For overtime, by day from the first of the first week: the paid periods that history has. */
  earlierPaid: number[] | undefined;
  /** Pairs of first period and end: the times that no shift may touch, and those in which none may start. */
  unavailable: Period[];
  noStarts: Period[];
  /** When the rest after the last shift in history is over. */
  earliestStart: Period;
  rest: Period;
  /** Pairs of the clock at a start and at an end, of the shifts in the week before the horizon. */
  recentTimes?: Minutes[];
  weeks: WeekLimits[];
  minPaid: Period;
  maxPaid: Period;
  runs: Omit<Hints, 'rest'>;
  /** In order of time within a day. */
  pinned: Pin[];
  rows: RowRole[] | undefined;
  /** Indices into `Problem.teams`. */
  teams: number[] | undefined;
  /** For `hoursBySeniority`, by day. */
  seniority?: (Seniority | undefined)[];
  /** Only for somebody in a team that goes on without those who are away. */
  daysAway?: Day[];
  /**
   * Where terms change within the horizon: each version of them, which `termsOn` finds. The fields of the same names here
   * then hold on no day in particular. Their wages and costs are the lowest, and their shape spans all.
   */
  revised?: RevisedTerms[];
  /** Chosen for the person's component when the run is prepared. Somebody without one is left without shifts. */
  approach?: Approach;
}

export type DayTerms = Pick<ProblemEmployee, 'shape' | 'wage' | 'overtime' | 'jobCosts' | 'jobWages' | 'sites'>;

/** A job that is not allowed in its days has an infinite cost. */
export interface RevisedTerms extends DayTerms {
  /** The first day that is not its own. */
  end: Day;
  /** By `key`: those of the person's tasks that are not allowed. */
  barredTasks: number[];
}

/** Where somebody may work. All of a shift is at one site, and work without a site can be done from any. */
export interface SiteTerms {
  home: SiteIndex | undefined;
  /** For each site of their jobs and tasks: the cost of a shift there, and further times that none there may touch. */
  places: { site: SiteIndex; travelCost: number; unavailable: Period[] }[];
  /** With several shifts a day, by two positions in `places`: the least time between shifts there. It is `UNLIMITED` where there is no way. */
  journeys: Period[][] | undefined;
}

export interface Approach {
  strategy: Exclude<SolveMethod, 'auto'> | 'anneal' | 'pool' | 'dive' | 'hire';
  /** The flat bound's multiplier. */
  flatMultiplier: number;
}
