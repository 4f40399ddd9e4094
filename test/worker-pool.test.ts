import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { WorkerPool } from '../runners/local/worker-pool.js';
import { scratchFolder } from './support/command.js';

const file = scratchFolder();

// Stands in for the engine: dies as often as its task says, by a crash or an exit in turn, and then answers.
const script = file(
  'mortal.mjs',
  `import { parentPort } from 'node:worker_threads';
  parentPort.on('message', ({ task }) => {
    const left = Atomics.sub(task.deaths, 0, 1);
    if (left <= 0) parentPort.postMessage(task.name);
    else if (left % 2 === 0) throw new Error('Out of memory.');
    else process.exit(1);
  });`,
);
const task = (name, deaths) => ({ name, deaths: new Int32Array(new SharedArrayBuffer(4)).fill(deaths) });

test('a worker that dies is replaced, and its part is tried again', async () => {
  const pool = new WorkerPool(2, pathToFileURL(script));
  const answers = await Promise.all(
    [task('a', 2), task('b', 0), task('c', 1), task('d', 0)].map((one) => pool.solve(one)),
  );
  await pool.close();
  expect(answers).toEqual(['a', 'b', 'c', 'd']);
});

test('a part that kills every worker fails with the reason', async () => {
  const pool = new WorkerPool(1, pathToFileURL(script));
  await expect(pool.solve(task('a', 100))).rejects.toThrow('A worker died 3 times on the same part. Out of memory.');
  expect(await pool.solve(task('b', 0))).toBe('b');
  await pool.close();
});
