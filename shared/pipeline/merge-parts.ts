/** Joins what the work items of a round found, for a company or for one of its regions. */
import { indices, largest, sum } from '../model/arithmetic.js';
import { mergeByTime } from '../partition/by-time.js';
import { mergePart } from '../partition/split.js';
import type { Ideal } from '../preferences/ideal.js';
import type { Problem } from '../problem/problem.js';
import { keys } from './keys.js';
import { phaseInHand } from './phases/phases.js';
import { mergeBound, mergeValues } from './phases/proof.js';
import {
  type Draft,
  type Finished,
  isBetter,
  type Merged,
  plannedPhase,
  type RoundBudget,
  type Run,
  type Standing,
  standingOf,
  type WorkMap,
} from './run.js';
import type { Store } from './store.js';
import type { WorkResult } from './work-item.js';

/** Stores the round's schedule, or its values of work. The people of a failed part keep the rosters that they had. */
export async function mergeParts(
  store: Store,
  run: Run,
  { kind }: RoundBudget,
  maps: readonly WorkMap[],
  finished: readonly Finished[],
): Promise<Merged> {
  const { proof } = run;
  const problem = await store.read(keys.problem);
  const hasRosters = maps.some(({ part }) => part !== undefined);
  const merged = hasRosters ? await mergeRosters(store, run, problem, maps, finished) : { partsKept: 0 };
  const bounds = merged.standing ? boundsOfWhole(problem, merged.standing, finished) : [];
  if (kind === 'values') await store.write(keys.values, mergeValues(problem, proof, finished));
  if (kind === 'bound') bounds.push(mergeBound(problem, await store.read(keys.values), finished));
  return {
    ...merged,
    bound: largest(bounds, -Infinity),
    steps: sum(finished.map(({ result }) => result.steps)),
    isCutShort: finished.some(({ result }) => result.cutShort),
    outcomes: finished.flatMap(({ result }) => result.solved?.outcome ?? []),
  };
}

/** Those of a part that has everybody. What it leaves out, such as a job that nobody knows, costs the same in every schedule. */
function boundsOfWhole({ employees }: Problem, { cost }: Standing, finished: readonly Finished[]): number[] {
  const whole = finished.filter(({ map }) => !map.days && map.employees.length === employees.length);
  const [winner] = winnersOf(whole).values();
  return whole.flatMap(({ result: { solved } }) => (solved?.bound ? solved.bound + cost - winner.standing.cost : []));
}

interface Winner {
  map: WorkMap;
  solved: NonNullable<WorkResult['solved']>;
  standing: Standing;
}

/** By part. Of rivals for one part, the better counts. */
function winnersOf(finished: readonly Finished[]): Map<number | undefined, Winner> {
  const winners = new Map<number | undefined, Winner>();
  for (const { map, result } of finished) {
    const { solved } = result;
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
  return winners;
}

async function mergeRosters(
  store: Store,
  { round, latest, plan }: Run,
  problem: Problem,
  maps: readonly WorkMap[],
  finished: readonly Finished[],
): Promise<Pick<Merged, 'standing' | 'partsKept'>> {
  const winners = winnersOf(finished);
  const kept = new Set(maps.map(({ part }) => part).filter((part) => part !== undefined && !winners.has(part))).size;
  const slices = [...winners.values()].flatMap(({ map: { days }, solved }) => (days ? [{ days, solved }] : []));
  const last = kept + slices.length > 0 ? await store.read(keys.draft(latest.round)) : { rosters: [], unmet: [] };
  const draft: Draft = {
    rosters: problem.employees.map((_, employee) => last.rosters[employee]),
    unmet: problem.employees.map((_, employee) => last.unmet[employee]),
  };
  for (const employee of slices.length > 0 ? indices(problem.employees.length) : []) {
    const own = slices.map(({ days, solved }) => ({ days, shifts: solved.rosters[employee] }));
    const { roster, unmet } = mergeByTime(problem, employee, last.rosters[employee], own);
    [draft.rosters[employee], draft.unmet[employee]] = [roster, unmet];
  }
  for (const { map, solved } of slices.length > 0 ? [] : winners.values()) {
    mergePart(draft.rosters, map, solved.rosters);
    map.employees.forEach((employee, local) => (draft.unmet[employee] = solved.unmet[local]));
  }
  await store.write(keys.draft(round), draft);

  if (round === 0 && plannedPhase(plan, 'preferences')) {
    const ideals = problem.employees.map((): Ideal | undefined => undefined);
    for (const { map, result } of finished)
      map.employees.forEach((employee, local) => (ideals[employee] ??= result.ideals?.[local]));
    await store.write(keys.ideals, ideals);
  }
  return { standing: standingOf(problem, draft), partsKept: kept };
}

/** Notes a round's schedule in the run, where it may become the best. */
export function takeNote(run: Run, standing: Standing): void {
  run.latest = { round: run.round, cost: standing.cost };
  phaseInHand(run).judge(run, { ...standing, round: run.round });
}
