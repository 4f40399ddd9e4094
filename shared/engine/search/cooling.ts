import { clamp, largest, power, sum } from '../../model/arithmetic.js';
import { costOfBending } from '../../model/staff/terms.js';
import { PUBLISHED } from '../../model/replanning/publishing.js';
import { unitPrice } from '../../problem/cost-curve.js';
import { gapCost } from '../../problem/cover-row.js';
import type { Problem, ProblemEmployee, ProblemJob } from '../../problem/problem.js';
import { hasOpenWork } from '../../problem/roster.js';
import { FARTHEST } from '../../problem/sequel/way-finder.js';
import { pricedTables } from '../../problem/tables.js';
import type { Surcharges } from './cover.js';

/** Temperatures, in units of the cost of one misplaced period. */
const HOTTEST = 1.3;
const COLDEST = 0.15;
/**
 * With fewer employee-days than this, few changes are free, so the search starts hotter in order to accept more
 * expensive ones.
 */
const ROOMY = 550;
/**
 * Against a published schedule, the temperature stays this many times below the price of a change. Otherwise the search
 * would undo the whole schedule.
 */
const CALM = 5;
/** Where only hires cost anything: how many misplaced shifts count for as much as one hire. */
const SHIFTS_IN_A_HIRE = 20;
/** The share of a cooling, at its end, in which only improvements are taken. */
const QUENCH = 0.01;
/**
 * A switch that costs less than a misplaced period settles only at a lower temperature. From this far into a cooling,
 * the unit therefore falls towards the cost of a switch, but not below this share of itself.
 */
const FINE = { from: 0.6, least: 0.15 };
/** What an open period of required demand costs at first, in the same units. */
const FIRST_PENALTY = 0.7;
const LATER_PENALTY = 3;
/** A new penalty takes a pass over all required demand, so it rises in stages. */
const PENALTY_STAGES = 16;
/** From this far into a cooling, required demand outweighs any cost. */
export const STRICT_FROM = 0.8;
/**
 * The gap penalty of guided local search: its rise at each update, in misplaced periods, and the share of it that is
 * kept.
 */
const RISE = { lack: 0.9, surplus: 0.45 };
const KEPT = 0.98;
/** From this far into a cooling, the gap penalties fade, so that the search ends on the true cost. */
const GAP_PENALTIES_UNTIL = 0.93;
const KEPT_WHILE_FADING = 0.8;

/** The temperature and the surcharges, as a cooling goes from progress 0 to 1. */
export class Cooling {
  /** The cost of a misplaced period. */
  readonly unit: number;
  /** By employee: how many times the temperature their moves have. */
  readonly heats: Float64Array;
  private readonly coarseUnit: number;
  private readonly hottest: number;
  private readonly size: number;
  /** The share of the usual last temperature at which the cooling ends. */
  private readonly fineness: number;
  /** More than any move can save. */
  readonly strictPenalty: number;

  constructor(problem: Problem) {
    this.unit = misplacedPeriodCost(problem);
    this.coarseUnit = coarsePeriodCost(problem);
    this.fineness = clamp(problem.switchCost / this.unit || 1, FINE.least, 1);
    // A named shift moves whole, so its smallest change is many periods.
    const shapes = problem.employees.map(({ shape }) => problem.shapes[shape]);
    const named = shapes.flatMap(({ lengthsAt, minLength }) => (lengthsAt ? Math.max(1, minLength / 2) : []));
    const sizes = shapes.map(({ lengthsAt }) => (lengthsAt ? sum(named) / named.length : 1));
    this.size = sum(sizes) / sizes.length || 1;
    this.heats = Float64Array.from(sizes, (size) => size / this.size);
    this.hottest = HOTTEST * Math.max(1, Math.sqrt(ROOMY / Math.max(1, problem.employees.length * problem.grid.days)));
    this.hottest = Math.min(
      this.hottest,
      Math.max(2 * COLDEST, calmestPrice(problem) / CALM / this.coarseUnit / this.size),
    );
    this.strictPenalty = Math.max(1000 * this.unit, costliestChange(problem));
  }

  temperature(progress: number): number {
    if (progress >= 1 - QUENCH) return 0;
    const refining = power(this.fineness, Math.max(0, (progress - FINE.from) / (1 - FINE.from)));
    return this.unitAt(progress) * this.size * this.hottest * power(COLDEST / this.hottest, progress) * refining;
  }

  /** With `isEnding`, the gap penalties fade whatever the progress. */
  surcharges(progress: number, isEnding = false): Surcharges {
    const penalty = this.penalty(progress);
    if (progress < GAP_PENALTIES_UNTIL && !isEnding)
      return {
        penalty,
        kept: KEPT,
        lackRise: RISE.lack * this.unitAt(progress),
        surplusRise: RISE.surplus * this.unit,
      };
    return { penalty, kept: progress < 1 - 2 * QUENCH ? KEPT_WHILE_FADING : 0, lackRise: 0, surplusRise: 0 };
  }

  private unitAt(progress: number): number {
    return this.coarseUnit * power(this.unit / this.coarseUnit, progress);
  }

  /** Low at first, so that required gaps can open and wander to where they are cheap to fill. */
  private penalty(progress: number): number {
    if (progress >= STRICT_FROM) return this.strictPenalty;
    const stage = Math.floor((PENALTY_STAGES * progress) / STRICT_FROM) / PENALTY_STAGES;
    return this.unit * FIRST_PENALTY * power(LATER_PENALTY / FIRST_PENALTY, stage);
  }
}

/** The mean wage of the staff, in which a few who are far more expensive than the others count for little. */
export function typicalWage(employees: readonly ProblemEmployee[]): number {
  const staff = employees.filter(({ hireCost }) => hireCost === undefined);
  const wages = (staff.length > 0 ? staff : employees).map(({ wage }) => wage).sort((a, b) => a - b);
  const most = 2 * wages[Math.floor(0.75 * wages.length)];
  return sum(wages.map((wage) => Math.min(wage, most))) / Math.max(1, wages.length);
}

/** What it typically costs to work one period too many or, if that is less, one too few. */
export function misplacedPeriodCost(problem: Problem): number {
  const { jobs, employees, switchCost } = problem;
  const wage = typicalWage(employees);
  const costs = jobs.flatMap((job) => {
    const both = [
      wage + unitPrice(job.curve, 1),
      pricesShortfall(job) ? Math.abs(unitPrice(job.curve, -1) - wage) : 0,
    ].filter((cost) => cost > 0);
    return both.length > 0 ? [Math.min(...both)] : [];
  });
  return costs.sort((a, b) => a - b)[costs.length >> 1] ?? (switchCost || hiredPeriodCost(problem) || 1);
}

const pricesShortfall = ({ required, busy }: ProblemJob): boolean => !required && busy.length > 0;

/**
 * Where only hires cost anything, a shift must count for a small part of one, or random moves alone would hire
 * everybody.
 */
function hiredPeriodCost({ employees, shapes }: Problem): number {
  const costs = employees.flatMap(({ hireCost, shape }) => (hireCost ? hireCost / shapes[shape].maxLength : []));
  return (costs.sort((a, b) => a - b)[0] ?? 0) / SHIFTS_IN_A_HIRE;
}

/**
 * Where a shortfall costs far more than an excess, the large decisions are taken on a scale nearer to the shortfall's.
 */
export function coarsePeriodCost(problem: Problem): number {
  const shortfalls = problem.jobs
    .filter(pricesShortfall)
    .map(({ curve }) => unitPrice(curve, -1))
    .sort((a, b) => a - b);
  return Math.max(misplacedPeriodCost(problem), (shortfalls[shortfalls.length >> 1] ?? 0) / 10);
}

/**
 * The lowest price of a change to the published schedule. It is infinite where some change is free, and then sets no
 * cap on the temperature.
 */
function calmestPrice(problem: Problem): number {
  const { changes, employees } = problem;
  if (!changes || hasOpenWork(problem)) return Infinity;
  const standing = changes.searched ?? largest(employees.map(({ published }) => largest(published?.standing ?? [])));
  return Math.min(...Object.values(changes.tariffs.at(standing)?.prices ?? {})) || Infinity;
}

function costliestChange({ jobs, employees, shapes, switchCost, tasks, changes }: Problem): number {
  const steepest = largest(
    jobs.flatMap((job) => {
      const peak = Math.max(1, largest(job.demand));
      const crowd = Math.min(employees.length, 2 * peak + 8);
      return [
        gapCost(job, crowd + 1, 0) - gapCost(job, crowd, 0),
        gapCost(job, -peak, 0) - gapCost(job, 1 - peak, 0),
        unitPrice(job.curve, -1),
        unitPrice(job.curve, 1),
      ];
    }),
  );
  const highestWage = largest(
    employees.map((employee) => employee.wage + (employee.overtime?.tiers.at(-1)?.price ?? 0)),
  );
  const costliestTask = largest(tasks.map(({ cost, length }) => cost / length));
  const allChanges = sum(Object.values(changes?.tariffs[PUBLISHED].pricesUnderDuress ?? {}).filter(Number.isFinite));
  const perPeriod =
    2 * steepest + highestWage * (1 + (changes?.tariffs[PUBLISHED].extensionPremium ?? 0)) + switchCost + costliestTask;
  // A squared price grows with the size of the breach, which is taken to be 24: a day's hours.
  const tables = [...new Set(employees.map((employee) => employee.tables))].flatMap(pricedTables);
  const costliestDeadEnd = FARTHEST * largest(employees.map((employee) => employee.tables.sequel?.price ?? 0));
  const costliestRule = costliestDeadEnd + largest(tables.map((table) => costOfBending(table, 24)));
  return (
    8 *
    (costliestRule +
      largest(employees.map(({ hireCost = 0 }) => hireCost)) +
      largest(employees.flatMap(({ sites }) => sites?.places.map(({ travelCost }) => travelCost) ?? [])) +
      largest(shapes.map((shape) => shape.maxLength)) * perPeriod +
      allChanges)
  );
}
