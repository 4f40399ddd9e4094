/** `npm run oracle -- COUNT FIRST_SEED`: the oracle on many companies, with a thread for each core. */
import { availableParallelism } from 'node:os';
import process from 'node:process';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { consult } from './oracle.js';

const LEAST_OPTIMAL = 0.995;

if (isMainThread) {
  const [count = 20_000, first = 1] = process.argv.slice(2).map(Number);
  const next = new Int32Array(new SharedArrayBuffer(4)).fill(first);
  const tally = { companies: 0, legal: 0, faults: 0, sought: 0, missed: [] };
  const note = ({ seed, faults, hasLegal, isOptimal }) => {
    for (const fault of faults) console.log(fault);
    tally.companies++;
    tally.legal += Number(hasLegal);
    tally.faults += faults.length;
    tally.sought += Number(isOptimal !== undefined);
    if (isOptimal === false) tally.missed.push(seed);
  };
  const work = () =>
    new Promise((resolve, reject) =>
      new Worker(new URL(import.meta.url), { workerData: { next, end: first + count } })
        .on('message', note)
        .on('error', reject)
        .on('exit', resolve),
    );
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const optimal = 1 - tally.missed.length / Math.max(1, tally.sought);
  console.log(`${tally.companies} companies, ${tally.legal} with a legal schedule; ${tally.faults} faults.`);
  console.log(
    `The default reached the optimum on ${(100 * optimal).toFixed(2)}% of ${tally.sought}. Missed seeds: ${tally.missed.join(' ') || 'none'}.`,
  );
  process.exitCode = Number(tally.faults > 0 || optimal < LEAST_OPTIMAL);
} else {
  const { next, end } = workerData;
  for (let seed = Atomics.add(next, 0, 1); seed < end; seed = Atomics.add(next, 0, 1))
    parentPort.postMessage({ seed, ...(await consult(seed)) });
}
