/** One invocation of one cloud step, in a process of its own: `step NAME FOLDER EVENT...`. It prints the last result. */
import type { Host } from '../runners/aws/host.js';
import { check } from '../runners/aws/steps/check.js';
import { merge } from '../runners/aws/steps/merge.js';
import { partition } from '../runners/aws/steps/partition.js';
import { solve } from '../runners/aws/steps/solve.js';
import { validate } from '../runners/aws/steps/validate.js';
import { write } from '../runners/aws/steps/write.js';
import { FolderBucket } from './folder-bucket.js';

const STEPS = { validate, partition, solve, merge, check, write };
export type StepName = keyof typeof STEPS;

const [name, folder, ...events] = process.argv.slice(2);
const host: Host = {
  bucket: new FolderBucket(folder),
  settings: {
    bucket: folder,
    stateMachineArn: '',
    concurrency: 8,
    stepSeconds: 900,
    uploadSeconds: 300,
    name: 'bench',
    nightMachineArn: '',
    fleet: 8,
    longestWaitSeconds: 1e6,
    nightly: { at: '03:30', timeZone: 'UTC', seconds: 1800, windowSeconds: 0, gap: 0 },
    retention: {},
    caps: { timeLimit: 1e6, steps: Infinity, parts: 2000, bytes: 128 * 2 ** 20 },
  },
  killedAt: Date.now() + 900_000,
  log: () => {},
  measure: () => {},
  announce: async () => {},
  executions: async () => ({ start: async () => false, statusOf: async () => 'RUNNING', running: async () => [] }),
};
let result: unknown;
for (const event of events) result = await STEPS[name as StepName](JSON.parse(event), host);
console.log(JSON.stringify(result));
