import { roundBound } from '../engine/bound/grain.js';
import type { SolvedPart } from '../engine/solved-part.js';
import { indices, sum, tidy } from '../model/arithmetic.js';
import { mergeByTime } from '../partition/by-time.js';
import { isWholeOf, mergePart } from '../partition/split.js';
import type { Ideal } from '../preferences/ideal.js';
import type { Problem } from '../problem/problem.js';
import { keys } from './keys.js';
import { beginCalming } from './phases/calm-round.js';
import { checkedProof, mergeBound, mergeValues } from './phases/proof.js';
import { afterPreferences, beginSecondPhase, isWithinBudget } from './phases/second-phase.js';
import {
  type Draft,
  type Finished,
  goalOf,
  isBetter,
  type Run,
  type Standing,
  standingOf,
  type WorkMap,
} from './run.js';
import type { Store } from './store.js';

/** Rounds in a row that may each close less than this share of the open required demand. */
const PATIENCE = 2;
const LEAST_GAIN = 0.02;
/** Where the cooling picks up from a given schedule: warm enough to improve it, and too cool to melt it. */
const WARM_START = 0.25;

const ROUNDING = 1e-6;
/** The trace travels with the run from step to step, so it must stay small. */
const LONGEST_TRACE = 60;

/**
 * The step that ends a round: joins what its tasks found, scores the whole afresh, and decides whether to go on.
 * The people of a failed part keep the rosters that they had, which are legal in every round but the first.
 */
export async function merge(store: Store, before: Run, failedParts: readonly number[] = []): Promise<Run> {
  const began = Date.now();
  const { cut, ...run } = structuredClone(before);
  const { plan, round, record, proof } = run;
  if (!cut || (round === 0 && failedParts.length > 0))
    throw new Error('A first merge needs a result from every part of its cut.');
  const { budget } = cut;
  const [problem, maps] = await Promise.all([store.read(keys.problem), store.read(keys.partMaps(round))]);
  const solved = indices(maps.length).filter((task) => !failedParts.includes(task));
  const finished = await Promise.all(
    solved.map(async (task) => ({ map: maps[task], result: await store.read(keys.result(round, task)) })),
  );

  if (maps.some((map) => map.part !== undefined)) await mergeRosters(store, run, problem, maps, finished);
  if (budget.kind === 'values') {
    await store.write(keys.values, mergeValues(problem, proof, finished));
    proof.next = 'bound';
  } else if (budget.kind === 'bound') {
    proof.bound = mergeBound(problem, proof, await store.read(keys.values), finished);
    proof.next = 'nothing';
  }

  for (const { map, result } of finished) {
    if (result.solved?.bound && isWholeOf(problem, map))
      proof.bound = Math.max(proof.bound, roundBound(result.solved.bound + problem.fixedCost, proof.grain));
  }
  run.proof = checkedProof(proof, run.best as Standing);
  const now = Date.now();
  const steps = sum(finished.map(({ result }) => result.steps));
  record.steps += steps;
  run.stepsGiven += budget.kind === 'bound' ? steps : (budget.steps ?? 0);
  record.seconds.solve += (began - cut.endedAt) / 1000;
  record.seconds.merge += (now - began) / 1000;
  if (budget.kind === 'rosters' || budget.kind === 'pleasing')
    run.overhead.rest = Math.max(now - began, now - cut.endedAt - (budget.milliseconds ?? Infinity));
  // The first round has a dearer cut, the repair and a cold start, so it says little about the later ones.
  if (round === 0) run.overhead = { cut: 3 * (now - began), rest: 2 * (now - began) };

  if (failedParts.length > 0 || finished.some(({ result }) => result.cutShort)) record.repeatable = false;
  if (run.isCalming) return { ...run, round: round + 1, isDone: true };
  if (run.pleasing) return beginCalming(afterPreferences(run, budget, finished));

  const best = run.best as Standing;
  const isComplete = budget.isLast || (best.unmet + best.missing === 0 && best.cost <= goalOf(run));
  const isOutOfTime = now + (plan.steps === undefined ? 2 * run.overhead.cut : 0) >= (plan.deadline ?? Infinity);
  if (isOutOfTime && !isComplete) record.repeatable = false;
  const patience = isComplete || isOutOfTime ? patienceLeft(before, best) : undefined;
  const cooled = round > 0 ? budget.cooling.to : run.hasStart && !problem.changes ? WARM_START : 0;
  const isDone = patience === 0 || record.rounds === plan.mostRounds;
  const next = { ...run, round: round + 1, cooled, patience, isDone };
  return isDone ? beginCalming(beginSecondPhase(next)) : next;
}

/** Stores the round's schedule, and notes it in the run. Of rivals for one part, the better counts. */
async function mergeRosters(
  store: Store,
  run: Run,
  problem: Problem,
  maps: readonly WorkMap[],
  finished: readonly Finished[],
): Promise<void> {
  const { round, record } = run;
  const winners = new Map<number | undefined, { map: WorkMap; solved: SolvedPart; standing: Standing }>();
  for (const {
    map,
    result: { solved },
  } of finished) {
    if (!solved) continue;
    const standing = { ...solved.score, unmet: sum(solved.unmet) + solved.over };
    const rival = winners.get(map.part);
    const [own, other] = [solved.pleased, rival?.solved.pleased];
    if (
      !rival ||
      (own && other && own.loss !== other.loss ? own.loss < other.loss : isBetter(standing, rival.standing))
    )
      winners.set(map.part, { map, solved, standing });
  }
  const kept = new Set(maps.map(({ part }) => part).filter((part) => part !== undefined && !winners.has(part))).size;
  const slices = [...winners.values()].flatMap(({ map: { days }, solved }) => (days ? [{ days, solved }] : []));
  const last = kept + slices.length > 0 ? await store.read(keys.draft(run.latest.round)) : { rosters: [], unmet: [] };
  const draft: Draft = {
    rosters: problem.employees.map((_, employee) => last.rosters[employee]),
    unmet: problem.employees.map((_, employee) => last.unmet[employee]),
  };
  for (const employee of slices.length > 0 ? indices(problem.employees.length) : []) {
    const own = slices.map(({ days, solved }) => ({ days, shifts: solved.rosters[employee] }));
    ({ roster: draft.rosters[employee], unmet: draft.unmet[employee] } = mergeByTime(
      problem,
      employee,
      last.rosters[employee],
      own,
    ));
  }
  for (const { map, solved } of slices.length > 0 ? [] : winners.values()) {
    mergePart(draft.rosters, map, solved.rosters);
    map.employees.forEach((employee, local) => (draft.unmet[employee] = solved.unmet[local]));
  }
  await store.write(keys.draft(round), draft);
  if (round === 0 && run.plan.second) {
    const ideals = problem.employees.map((): Ideal | undefined => undefined);
    for (const { map, solved } of winners.values())
      map.employees.forEach((employee, local) => (ideals[employee] = solved.ideals?.[local]));
    await store.write(keys.ideals, ideals);
  }

  const standing = { ...standingOf(problem, draft), round };
  run.latest = { round, cost: standing.cost };
  run.partsKept += kept;
  if (run.isCalming) {
    if (!isBetter(run.best as Standing, { ...standing, cost: standing.cost - ROUNDING })) run.best = standing;
    return;
  }
  if (round === 0) record.rawCost = standing.cost;
  else record.rounds++;
  // Parts keep their shares of the budget, but under a power their sum can still miss it.
  if (run.pleasing && isWithinBudget(run, standing) && standing.missing <= (run.best?.missing ?? 0))
    run.best = standing;
  if (run.pleasing || (run.best && !isBetter(standing, run.best))) return;
  run.best = standing;
  if (record.trace.length === LONGEST_TRACE) record.trace = record.trace.filter((_, index) => index % 2 === 0);
  record.trace.push({ seconds: (Date.now() - run.plan.startedAt) / 1000, cost: tidy(standing.cost) });
}

/** A legal schedule comes before the budget: with required demand open, rounds go on while they keep closing it. */
function patienceLeft({ plan, patience, best: before }: Run, best: Standing): number {
  if (best.missing === 0 || !plan.mayOverrun) return 0;
  if (patience === undefined || !before) return PATIENCE;
  return best.missing <= (1 - LEAST_GAIN) * before.missing ? PATIENCE : patience - 1;
}
