/** `npm run fuzz -- COUNT FIRST_SEED`: changed inputs for every reader, with a thread for each core. */
import { availableParallelism } from 'node:os';
import process from 'node:process';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { fuzz, prepareTargets } from './targets.js';

const MOST_MILLISECONDS = 1000;

if (isMainThread) {
  const [count = 1_000_000, first = 1] = process.argv.slice(2).map(Number);
  const next = new Int32Array(new SharedArrayBuffer(4)).fill(first);
  const work = () =>
    new Promise((resolve, reject) =>
      new Worker(new URL(import.meta.url), { workerData: { next, end: first + count } })
        .on('message', resolve)
        .on('error', reject),
    );
  const tallies = (await Promise.all(Array.from({ length: availableParallelism() }, work))).flat();
  const rows = [...new Set(tallies.map(({ kind }) => kind))].sort().map((kind) => {
    const own = tallies.filter((tally) => tally.kind === kind);
    const [inputs, read, failed] = ['inputs', 'read', 'failed'].map((field) =>
      own.reduce((total, tally) => total + tally[field], 0),
    );
    return { kind, inputs, read, failed, 'slowest, ms': Math.round(Math.max(...own.map(({ slowest }) => slowest))) };
  });
  console.table(rows);
  process.exitCode = Number(rows.some(({ failed }) => failed > 0));
} else {
  const [{ next, end }, targets, tallies] = [workerData, await prepareTargets(), {}];
  for (let seed = Atomics.add(next, 0, 1); seed < end; seed = Atomics.add(next, 0, 1)) {
    const began = performance.now();
    const { kind, isRead, crash } = await fuzz(targets, seed);
    const time = performance.now() - began;
    const failure = crash ?? (time > MOST_MILLISECONDS && `seed ${seed}, ${kind}: ${Math.round(time)} ms`);
    if (failure) console.log(failure);
    const tally = (tallies[kind] ??= { kind, inputs: 0, read: 0, failed: 0, slowest: 0 });
    tally.inputs++;
    tally.read += Number(isRead);
    tally.failed += Number(Boolean(failure));
    tally.slowest = Math.max(tally.slowest, time);
  }
  parentPort.postMessage(Object.values(tallies));
}
