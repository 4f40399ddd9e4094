import { checkSchedule, examine } from '../check/check.js';
import { provenOutOfReach } from '../engine/pricing/out-of-reach.js';
import { accountFor } from '../explain/account.js';
import { indices, tidy } from '../model/arithmetic.js';
import type { Company } from '../model/company.js';
import { CROWDING } from '../model/demand.js';
import type { Job } from '../model/instance.js';
import { counted, listed } from '../model/phrases.js';
import type { Satisfaction, Schedule, Verdict } from '../model/schedule.js';
import type { Minutes } from '../model/units.js';
import { describeSatisfaction } from '../preferences/satisfaction.js';
import { compile } from '../problem/compile.js';
import { shiftsOf } from '../problem/decompile.js';
import type { Problem } from '../problem/problem.js';
import type { ValidInstance } from '../validate/instance.js';
import { relocked, withLocks } from '../validate/locks.js';
import { keys } from './keys.js';
import { isAbove } from './phases/proof.js';
import { type Draft, plannedPhase, type Run, type Standing, standingOf } from './run.js';
import type { Store } from './store.js';

/** The last step: puts the best schedule through the checker. A run that is not done yet has been stopped by its user. */
export async function finish(store: Store, run: Run, input: ValidInstance): Promise<Schedule> {
  const began = Date.now();
  const { plan, best, record } = run;
  if (!best) throw new Error('A run has no schedule before its first merge.');
  const locks = run.hasLocks ? await store.read(keys.locks) : undefined;
  const company = withLocks(input.company, locks);
  const draft = await store.read(keys.draft(best.round));
  const untouched = run.isRepair ? await store.read(keys.untouched) : undefined;
  const rosters = [...(untouched ?? draft).rosters];
  untouched?.touched.forEach((employee, index) => (rosters[employee] = draft.rosters[index]));
  const shifts = relocked(shiftsOf(company, rosters), locks, company);
  const percent = plannedPhase(plan, 'preferences')?.budget;
  const budget =
    percent === undefined ? undefined : { leastCost: tidy(run.preferences?.leastCost ?? best.cost), percent };
  const { verdict: asSolved, imbalance, crowdedMinutes } = examine(company, shifts, budget);
  const isLocked = company !== input.company;
  const verdict = isLocked ? checkSchedule(input.company, shifts, budget) : asSolved;
  if (asSolved.withinBudget === false)
    throw new Error('The schedule is over its budget, which is a fault in shiftmill.');
  const { satisfaction, remarks } = budget
    ? await reception(store, run, company, draft)
    : { satisfaction: undefined, remarks: [] };
  // A repair has costs of its own, so the engine scores the true problem afresh.
  const standing = untouched ? standingOf(compile(company), { rosters, unmet: draft.unmet }) : best;
  assertAgreement(standing, asSolved, crowdedMinutes, company.calendar.periodMinutes);
  const account = accountFor(input.company, shifts, verdict);
  const trueCost = (cost: number): number =>
    tidy(company.replanning ? Math.max(0, cost - best.cost + verdict.cost.total) : cost);
  const unreachable =
    best.unmet > 0 && !untouched ? remarkOnMinimums(company, await store.read(keys.problem), draft) : [];
  const { bound } = untouched ?? run.proof;
  const isBoundWrong = verdict.legal && (run.proof.isRefuted || isAbove(bound, verdict.cost.total));
  const now = Date.now();
  const seconds = { ...record.seconds, check: (now - began) / 1000, total: (now - plan.startedAt) / 1000 };
  for (const step of Object.keys(seconds) as (keyof typeof seconds)[]) seconds[step] = tidy(seconds[step] ?? 0);
  const repeatable = record.repeatable && run.isDone;
  return {
    version: 1,
    name: company.instance.name,
    horizon: company.calendar.span(),
    ...verdict,
    // What was proven holds only for schedules that keep the locks.
    ...(verdict.legal && !isBoundWrong && !isLocked && boundFor(verdict.cost.total, bound)),
    ...account,
    ...(budget && { budget, satisfaction }),
    warnings: [
      ...input.warnings,
      ...plan.warnings,
      ...remarks,
      ...unreachable,
      ...(isBoundWrong ? [WRONG_BOUND] : []),
      ...remarksOn(run, plan.countsOnlySolving ? seconds.solve : seconds.total, repeatable),
    ],
    run: {
      ...record,
      repeatable,
      rawCost: trueCost(record.rawCost),
      trace: record.trace.map((point) => ({ ...point, cost: trueCost(point.cost) })),
      seconds,
    },
    imbalance,
    shifts,
  };
}

async function reception(
  store: Store,
  run: Run,
  company: Company,
  { rosters }: Draft,
): Promise<{ satisfaction: Satisfaction; remarks: string[] }> {
  const [problem, preferences, ideals] = await Promise.all([
    store.read(keys.problem),
    store.read(keys.preferences),
    store.read(keys.ideals),
  ]);
  return {
    satisfaction: describeSatisfaction(company, problem, preferences, ideals, rosters, run.preferences?.firstMean),
    remarks: ideals.includes(undefined)
      ? ["There was no time to find the best that some people's rules allow, so their satisfaction may be understated."]
      : [],
  };
}

export const WRONG_BOUND =
  'The bound came out above the cost of a legal schedule, so it is withheld. The schedule itself is checked. This is a fault in shiftmill.';

function boundFor(cost: number, proven: number): Pick<Schedule, 'bound' | 'gapPercent'> {
  const bound = isAbove(cost, proven) ? tidy(proven) : cost;
  return { bound, gapPercent: cost > 0 ? tidy((100 * (cost - bound)) / cost) : 0 };
}

/** Each proof takes about a millisecond for a week. */
const MOST_DAYS_TO_PROVE = 3500;

function remarkOnMinimums(company: Company, problem: Problem, { unmet }: Draft): string[] {
  const short = indices(unmet.length).filter((employee) => unmet[employee] > 0);
  const proven = provenOutOfReach(problem, short.slice(0, Math.ceil(MOST_DAYS_TO_PROVE / problem.grid.days)));
  if (proven.length === 0) return [];
  const everybody = [...company.people.values()];
  const people = proven.map((employee) => everybody[employee]);
  const hasOpeningHours = people.some(({ jobs }) => jobs.some((job) => company.openPeriods(company.job(job) as Job)));
  const causes = hasOpeningHours ? 'Check that the opening hours allow their shifts. If they do, lower' : 'Lower';
  return [
    `No roster at all keeps every rule for ${listed(people.map(({ employee }) => employee.id))}, so more time cannot help. ${causes} a minimum, or credit the absences.`,
  ];
}

function assertAgreement(engine: Standing, checker: Verdict, crowdedMinutes: Minutes, periodMinutes: number): void {
  const agrees =
    Math.abs(engine.cost - checker.cost.total - (checker.priceOfChanges ?? 0)) <= 1e-4 + 1e-9 * engine.cost &&
    Math.abs((engine.missing * periodMinutes - CROWDING * crowdedMinutes) / 60 - checker.missingRequiredHours) <=
      1e-4 &&
    engine.unmet > 0 === checker.brokenRules.some(({ rule }) => rule !== 'capacity');
  if (agrees) return;
  // This message may reach a log, so it names nobody.
  const rules = [...new Set(checker.brokenRules.map((broken) => broken.rule))];
  const found = JSON.stringify({ cost: checker.cost.total, missingRequiredHours: checker.missingRequiredHours, rules });
  throw new Error(
    `The search and the checker disagree, which is a fault in shiftmill: ${JSON.stringify(engine)} against ${found}.`,
  );
}

function remarksOn({ plan, isDone, partsKept }: Run, seconds: number, repeatable: boolean): string[] {
  const remarks: string[] = [];
  if (!isDone) remarks.push('The run was stopped early. This is the best schedule that it had found.');
  if (partsKept > 0)
    remarks.push(`${counted(partsKept, 'time')} in the later rounds, a part failed and kept its last schedule.`);
  if (plan.timeLimit !== undefined && seconds > plan.timeLimit * 1.02 + 0.1) {
    remarks.push(
      `The time limit of ${counted(plan.timeLimit, 'second')} was too short for a legal schedule, so the run went on until it had one or came no nearer.`,
    );
  }
  if (plan.steps !== undefined && !repeatable)
    remarks.push('The run did not take all its steps, so it cannot be repeated.');
  return remarks;
}
