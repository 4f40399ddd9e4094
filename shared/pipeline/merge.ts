import { roundBound } from '../engine/bound/grain.js';
import { indices, sum } from '../model/arithmetic.js';
import { mergeByTime } from '../partition/by-time.js';
import { isWholeOf, mergePart } from '../partition/split.js';
import type { Ideal } from '../preferences/ideal.js';
import type { Problem } from '../problem/problem.js';
import { keys } from './keys.js';
import { advance, phaseInHand } from './phases/phases.js';
import { checkedProof, mergeBound, mergeValues } from './phases/proof.js';
import {
  type Draft,
  type Finished,
  isBetter,
  plannedPhase,
  type Run,
  type Standing,
  standingOf,
  type WorkMap,
} from './run.js';
import type { Store } from './store.js';
import type { WorkResult } from './work-item.js';

/**
 * The step that ends a round: joins what its work items found, scores the whole afresh, and decides whether to go on.
 * The people of a failed part keep the rosters that they had, which are legal in every round but the first.
 */
export async function merge(store: Store, before: Run, failedParts: readonly number[] = []): Promise<Run> {
  const began = Date.now();
  const { cut, ...run } = structuredClone(before);
  const { round, record, proof } = run;
  if (!cut || (round === 0 && failedParts.length > 0))
    throw new Error('A first merge needs a result from every part of its cut.');
  const { budget } = cut;
  const [problem, maps] = await Promise.all([store.read(keys.problem), store.read(keys.partMaps(round))]);
  const solved = indices(maps.length).filter((item) => !failedParts.includes(item));
  const finished = await Promise.all(
    solved.map(async (item) => ({ map: maps[item], result: await store.read(keys.result(round, item)) })),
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
  if (budget.kind === 'rosters' || budget.kind === 'preferences')
    run.overhead.rest = Math.max(now - began, now - cut.endedAt - (budget.milliseconds ?? Infinity));
  // The first round has a dearer cut, the repair and a cold start, so it says little about the later ones.
  if (round === 0) run.overhead = { cut: 3 * (now - began), rest: 2 * (now - began) };

  if (failedParts.length > 0 || finished.some(({ result }) => result.cutShort)) record.repeatable = false;
  if (phaseInHand(run).end(run, { before, budget, finished })) advance(run);
  return { ...run, round: round + 1 };
}

/** Stores the round's schedule, and notes it in the run. Of rivals for one part, the better counts. */
async function mergeRosters(
  store: Store,
  run: Run,
  problem: Problem,
  maps: readonly WorkMap[],
  finished: readonly Finished[],
): Promise<void> {
  const { round } = run;
  const winners = new Map<
    number | undefined,
    { map: WorkMap; solved: NonNullable<WorkResult['solved']>; standing: Standing }
  >();
  for (const {
    map,
    result: { solved },
  } of finished) {
    if (!solved) continue;
    const standing = { ...solved.score, unmet: sum(solved.unmet) + solved.over };
    const rival = winners.get(map.part);
    const [own, other] = [solved.outcome, rival?.solved.outcome];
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
  if (round === 0 && plannedPhase(run.plan, 'preferences')) {
    const ideals = problem.employees.map((): Ideal | undefined => undefined);
    for (const { map, result } of finished)
      map.employees.forEach((employee, local) => (ideals[employee] ??= result.ideals?.[local]));
    await store.write(keys.ideals, ideals);
  }

  const standing = { ...standingOf(problem, draft), round };
  run.latest = { round, cost: standing.cost };
  run.partsKept += kept;
  phaseInHand(run).judge(run, standing);
}
