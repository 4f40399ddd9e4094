/** The pieces of work that run in parallel, on threads or on Lambdas. */
import type { WorkValues } from '../engine/bound/demand-value.js';
import { findValues, type ValueSearch } from '../engine/bound/find-values.js';
import { totalRosterValue } from '../engine/bound/roster-values.js';
import { type Allowance, Effort, type Stop } from '../engine/effort.js';
import { calm, type CalmWork } from '../engine/search/calm/calm.js';
import { type PartWork, solvePart } from '../engine/solve-part.js';
import type { SolvedPart } from '../engine/solved-part.js';
import { Random } from '../model/random.js';
import { preferencePhase, type PreferenceWork } from '../preferences/preference-phase.js';
import type { Problem } from '../problem/problem.js';

export type Work =
  | ({ kind: 'rosters' } & PartWork)
  | ({ kind: 'pleasing' } & PreferenceWork)
  | ({ kind: 'calm' } & CalmWork)
  | ({ kind: 'values' } & ValueSearch)
  | { kind: 'bound'; problem: Problem; values: WorkValues };

export type WorkItem = Work & {
  /** Names the stream of random numbers. */
  seeds: number[];
  allowance: Allowance;
};

/** It has the one field that its task's kind gives. A bound that was stopped gives none. */
export interface WorkResult {
  solved?: SolvedPart;
  values?: WorkValues;
  rosterValue?: number;
  steps: number;
  /** Whether something other than its budget ended it. */
  cutShort: boolean;
}

export async function runWorkItem(task: WorkItem, stop: Stop = {}): Promise<WorkResult> {
  const effort = new Effort(task.allowance, stop);
  const found = await carryOut(task, new Random(...task.seeds), effort);
  return { ...found, steps: effort.steps, cutShort: effort.wasStopped() };
}

async function carryOut(work: Work, random: Random, effort: Effort): Promise<Partial<WorkResult>> {
  switch (work.kind) {
    case 'rosters':
      return { solved: await solvePart(work, random, effort) };
    case 'pleasing':
      return { solved: preferencePhase(work, random, effort) };
    case 'calm':
      return { solved: calm(work, random, effort) };
    case 'values':
      return { values: await findValues(work, random, effort) };
    case 'bound':
      return { rosterValue: totalRosterValue(work.problem, work.values, effort) };
  }
}
