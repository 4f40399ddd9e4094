/**
 * The outside baselines: the whole company as one model, on a general solver.
 * `peer NAME FILE SECONDS WORKERS SEED FOLDER` prints a `PeerResult`, and leaves its schedule in the folder.
 * The seconds are the solver's, and building the model comes on top.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInstanceFile } from '../../../cli/files.js';
import { examineOnClocks } from '../../../shared/check/by-clock.js';
import { formatJson } from '../../../shared/formats/format-json.js';
import type { Verdict } from '../../../shared/model/schedule.js';
import { JSON_FILE } from '../../../shared/report/output.js';
import { modelOf } from './company.js';
import { type Budget, type PeerName, PEERS, type Solution } from './solvers.js';

export interface PeerResult extends Omit<Solution, 'values'> {
  /** The checker's, on the best solution. */
  verdict?: Verdict;
}

async function runPeer(name: PeerName, path: string, budget: Budget, folder: string): Promise<PeerResult> {
  const { companies } = await readInstanceFile(path);
  const { form, solve } = PEERS[name];
  const stated = modelOf(companies, form);
  if ('refusal' in stated) return stated;
  const { values, ...figures } = await solve(stated.model, budget);
  if (!values) return figures;
  const shifts = stated.shiftsIn(values);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, JSON_FILE), formatJson({ version: 1, shifts }));
  return { ...figures, verdict: examineOnClocks(companies, shifts).verdict };
}

const [name, path, seconds, workers, seed, folder] = process.argv.slice(2);
const budget = { seconds: Number(seconds), workers: Number(workers), seed: Number(seed) };
console.log(JSON.stringify(await runPeer(name as PeerName, path, budget, folder)));
