/**
 * The Lagrangian dual function. Every bound is a value of it.
 *
 * Cover rows, tasks, presence rows and linking constraints are all that tie people together. Give each a multiplier,
 * move it into the objective, and no legal schedule's cost rises. The relaxed problem separates into one term for each
 * person and each constraint. So the sum of their least costs is a lower bound, whatever the multipliers are.
 */
import { clamp } from '../../model/arithmetic.js';
import type { JobIndex, Period } from '../../model/units.js';
import { isUncertain, sizeAtSlope } from '../../problem/cost-curve.js';
import { beyondSpare, type CoverRow, gapCost, missingWith, rowAt } from '../../problem/cover-row.js';
import { LINK_TOLERANCE } from '../../problem/link.js';
import type { PresenceRow, Problem, ProblemJob, ProblemTask } from '../../problem/problem.js';
import { qualifiedCounts } from '../../problem/qualified.js';
import { linearRow } from './linear-presence.js';
import type { ByConstraint, Multipliers } from './multipliers.js';

/** A number stands for the same multiplier in every period. */
type AnyMultipliers = Omit<Multipliers, 'work'> & { work: readonly (Float32Array | number)[] };

/** The function is a sum, so a large company adds it up piece by piece. */
export interface Piece {
  /** The constraints whose terms belong to this piece. Default: all. */
  isOwn?: ByConstraint<boolean>;
  /** By job: how many people can work it. Default: those of the problem. */
  qualified?: ArrayLike<number>;
}

/** `ofEmployees` is at most the sum of the people's least reduced costs at the same multipliers. */
export function lagrangian(
  problem: Problem,
  multipliers: AnyMultipliers,
  ofEmployees: number,
  { isOwn, qualified = qualifiedCounts(problem) }: Piece = {},
): number {
  const { jobs, tasks, rows, links } = problem;
  const multiplierAt = (job: JobIndex, period: Period): number => multiplierOf(multipliers, job, period);
  const termOf = jobTermsAt(problem, multipliers, qualified);

  let total = problem.fixedCost + ofEmployees;
  [...jobs.map(({ task }) => task), ...tasks].forEach((task, index) => {
    if (isOwn?.work[index] === false) return;
    if (task) total += taskTerm(task, multiplierAt(index, 0));
    else
      total += sumOverPeriods(
        jobs[index],
        (period) => multiplierAt(index, period),
        (period) => termOf(index, period),
      );
  });
  links.forEach(({ most }, link) => {
    if (isOwn?.links[link] !== false) total -= multipliers.links[link] * (most + LINK_TOLERANCE);
  });
  const losses = new EmptyingLosses(problem, termOf, isOwn?.work);
  multipliers.rows.forEach((own, row) => {
    if (isOwn?.rows[row] !== false) forEachPresenceTerm(problem, rows[row], own, losses, (term) => (total += term));
  });
  return total;
}

/**
 * Lowers each multiplier of a presence row to what the row's term can earn, where leaving its jobs empty is the cheaper
 * way out. The rest would only pay people for being present, so the bound can only rise.
 */
export function withoutUnearned(problem: Problem, multipliers: Multipliers): Multipliers {
  if (problem.rows.length === 0) return multipliers;
  const losses = new EmptyingLosses(problem, jobTermsAt(problem, multipliers, qualifiedCounts(problem)), undefined);
  const rows = multipliers.rows.map((own, row) => {
    const lowered = own.slice();
    forEachPresenceTerm(problem, problem.rows[row], own, losses, (term, period, withoutEscape) => {
      if (term < withoutEscape) lowered[period] *= term / withoutEscape;
    });
    return lowered;
  });
  return { ...multipliers, rows };
}

function multiplierOf({ work }: AnyMultipliers, job: JobIndex, period: Period): number {
  const row = work[job];
  return typeof row === 'number' ? row : row[period];
}

const jobTermsAt =
  (problem: Problem, multipliers: AnyMultipliers, qualified: ArrayLike<number>) =>
  (job: JobIndex, period: Period): number =>
    jobTerm(problem, problem.jobs[job], qualified[job], period, multiplierOf(multipliers, job, period));

/** The least that one period of a row costs if it pays `multiplier` for each of as many people as it likes. */
export function leastCost(
  row: CoverRow,
  demand: number,
  [least, most]: [number, number],
  multiplier: number,
  spare = 0,
): number {
  const costWith = (people: number): number => {
    const count = clamp(people, least, most);
    return gapCost(row, beyondSpare(count - demand, spare), 0) + multiplier * count;
  };
  // Spare excess costs nothing, so a negative multiplier takes all of it.
  const free = multiplier < 0 ? demand + spare : demand;
  // A concave or linear side has its least at an end, and a convex one where its slope meets the multiplier.
  const side = multiplier > 0 ? -1 : 1;
  const size = sizeAtSlope(row.curve, side, Math.abs(multiplier));
  return Math.min(
    costWith(least),
    costWith(most),
    costWith(free),
    costWith(free + side * size),
    costWith(free + side * (size + 1)),
  );
}

/** The same for a job, which takes at least its required people and at most those for whom it has room. */
export function coverTerm(
  job: CoverRow,
  demand: number,
  room: number,
  multiplier: number,
  required = 0,
  spare = 0,
): number {
  const least = Math.max(0, job.required ? demand : required);
  return leastCost(job, demand, [least, Math.max(least, room)], multiplier, spare);
}

export function jobTerm(
  { grid }: Problem,
  job: ProblemJob,
  qualified: number,
  period: Period,
  multiplier: number,
): number {
  const room = job.open?.[period] === 0 && !grid.isCyclic ? 0 : Math.min(qualified, job.most?.[period] ?? Infinity);
  return coverTerm(rowAt(job, period), job.demand[period], room, multiplier, job.least?.[period], job.spare?.[period]);
}

/** Whether a period has the term of the one before, at the same multiplier. */
export const isLikePrevious = ({ demand, open, least, most, spare, curve }: ProblemJob, period: Period): boolean =>
  demand[period] === demand[period - 1] &&
  open?.[period] === open?.[period - 1] &&
  !(least ?? most ?? spare) &&
  !isUncertain(curve);

/** A task pays for its time, or stays undone. */
export const taskTerm = ({ cost, length }: ProblemTask, multiplier: number): number =>
  Math.min(cost, length * multiplier);

/** Most periods are like the one before, and take its term. */
function sumOverPeriods(
  job: ProblemJob,
  multiplierAt: (period: Period) => number,
  termAt: (period: Period) => number,
): number {
  let [total, term] = [0, 0];
  for (let period = 0; period < job.demand.length; period++) {
    const repeats = isLikePrevious(job, period) && multiplierAt(period) === multiplierAt(period - 1);
    total += term = repeats ? term : termAt(period);
  }
  return total;
}

function forEachPresenceTerm(
  problem: Problem,
  row: PresenceRow,
  multipliers: Float32Array,
  losses: EmptyingLosses,
  visit: (term: number, period: Period, withoutEscape: number) => void,
): void {
  if (multipliers.every((multiplier) => multiplier === 0)) return;
  const linear = linearRow(problem, row);
  multipliers.forEach((multiplier, period) => {
    if (multiplier === 0) return;
    const ofTriggers = Math.round((linear.triggerWeights?.[period] ?? 0) * row.mostTriggering);
    const counts: [number, number] = [Math.min(0, ofTriggers), row.mostCounted + Math.max(0, ofTriggers)];
    const term = leastCost(linear, linear.demand[period], counts, multiplier);
    const mayEscape = row.side < 0 && row.isTriggeredByAll && row.isTriggered[period] === 0;
    visit(mayEscape && term > 0 ? losses.take(row, period, term) : term, period, term);
  });
}

/**
 * A least that anybody on its jobs triggers costs nothing while those jobs are empty. Its term is therefore at most
 * what emptying them adds to their own terms. Rows that share a job draw on the same loss, so that none is counted
 * twice.
 */
class EmptyingLosses {
  /** By job and period. */
  private readonly taken: Float64Array[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly jobTerm: (job: JobIndex, period: Period) => number,
    private readonly isOwn: readonly boolean[] | undefined,
  ) {}

  /** As much of `wanted` as the row's jobs still have to lose in a period. */
  take(row: PresenceRow, period: Period, wanted: number): number {
    const { jobs } = this.problem;
    let got = 0;
    for (const index of row.jobs ?? jobs.keys()) {
      const job = jobs.at(index);
      // Somebody on standby covers a job without being there.
      if (!job || job.task || job.standby !== undefined || period >= job.demand.length || this.isOwn?.[index] === false)
        continue;
      if (missingWith(job, period, 0) > 0) return wanted;
      const taken = (this.taken[index] ??= new Float64Array(job.demand.length));
      const loss =
        gapCost(rowAt(job, period), beyondSpare(-job.demand[period], job.spare?.[period] ?? 0), 0) -
        this.jobTerm(index, period);
      const share = clamp(loss - taken[period], 0, wanted - got);
      taken[period] += share;
      if ((got += share) >= wanted) break;
    }
    return got;
  }
}
