import { Random } from '../model/random.js';
import { keys } from './keys.js';
import { phaseInHand } from './phases/phases.js';
import { allowancesFor, shortened } from './phases/round-budget.js';
import type { Run } from './run.js';
import type { Store } from './store.js';

/** The step that begins a round: cuts the company, and stores a work item for each part. */
export async function cut(store: Store, before: Run): Promise<Run> {
  const began = Date.now();
  const run = structuredClone(before);
  const { plan, round, record } = run;
  const problem = await store.read(keys.problem);
  // The last round's schedule, whether or not it was the best, so that the cooling carries on.
  const { rosters } = await store.read(keys.draft(run.latest.round));
  const phase = phaseInHand(run);
  const planned = phase.budget(run);
  const random = new Random(plan.seed, round);
  const assignments = await phase.cut({ store, run, problem, rosters, budget: planned, random });
  const deadline = phase.deadline(run);
  const budget = shortened(planned, began, deadline);
  const allowances = allowancesFor(
    run,
    budget,
    assignments.map(({ map }) => map.employees.length),
  );
  await Promise.all([
    store.write(
      keys.partMaps(round),
      assignments.map(({ map }) => map),
    ),
    ...assignments.map(({ work }, index) =>
      store.write(keys.item(round, index), { ...work, seeds: [plan.seed, round, index], allowance: allowances[index] }),
    ),
  ]);

  const endedAt = Date.now();
  record.seconds.partition += (endedAt - began) / 1000;
  run.overhead.cut = endedAt - began;
  return { ...run, cut: { parts: assignments.length, budget, endedAt, deadline } };
}
