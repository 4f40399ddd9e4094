import { cut } from '../../shared/pipeline/cut.js';
import { finish, WRONG_BOUND } from '../../shared/pipeline/finish.js';
import { merge } from '../../shared/pipeline/merge.js';
import { prepare } from '../../shared/pipeline/prepare.js';
import { solve } from '../../shared/pipeline/solve.js';
import { MemoryStore } from '../../shared/pipeline/store.js';
import { runWorkItem } from '../../shared/pipeline/work-item.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { underCircumstances } from '../../shared/validate/published.js';

/** Runs the pipeline's steps on this thread. `afterMerge` sees each round's store and state. A wrong bound fails the test. */
export async function solveHere(instance, options = {}, afterMerge = async () => {}) {
  const input = underCircumstances(validateInstance(instance), options);
  const store = new MemoryStore();
  let run = await prepare(store, input, { steps: 30_000, ...options }, { startedAt: Date.now(), workers: 1 });
  while (!run.isDone) {
    run = await cut(store, run);
    for (let part = 0; part < run.cut.parts; part++)
      await solve(store, { round: run.round, part }, (item) => runWorkItem(item));
    run = await merge(store, run);
    await afterMerge(store, run, input);
  }
  const schedule = await finish(store, run, input);
  if (schedule.warnings.includes(WRONG_BOUND)) throw new Error(WRONG_BOUND);
  return schedule;
}
