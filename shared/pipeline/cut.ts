import { timeNow } from '../model/clock.js';
import { Random } from '../model/random.js';
import { keys } from './keys.js';
import { phaseInHand } from './phases/phases.js';
import { itemsFor, shortened } from './phases/round-budget.js';
import { cutIntoRegions, type Cutting } from './regions/coordinator.js';
import type { RoundBudget, Run } from './run.js';
import type { Store } from './store.js';

/** The step that begins a round: cuts the company, and stores a work item for each part or, in a large one, each region. */
export async function cut(store: Store, before: Run): Promise<Run> {
  const began = timeNow();
  const run = structuredClone(before);
  const phase = phaseInHand(run);
  const planned = phase.budget(run);
  const itemsWithin = await (run.plan.hasRegions ? cutIntoRegions : cutIntoParts)(store, run, planned);
  const deadline = phase.deadline(run);
  const budget = shortened(planned, began, deadline);
  const items = itemsWithin(budget);
  await Promise.all(items.map((item, index) => store.write(keys.item(run.round, index), item)));

  const endedAt = timeNow();
  run.record.seconds.partition += (endedAt - began) / 1000;
  run.overhead.cut = endedAt - began;
  return { ...run, cut: { parts: items.length, budget, endedAt, deadline } };
}

async function cutIntoParts(store: Store, run: Run, budget: RoundBudget): Promise<Cutting> {
  const { plan, round } = run;
  const problem = await store.read(keys.problem);
  // The last round's schedule, whether or not it was the best, so that the cooling carries on.
  const { rosters } = await store.read(keys.draft(run.latest.round));
  const random = new Random(plan.seed, round);
  const assignments = await phaseInHand(run).cut({ store, run, problem, rosters, budget, random });
  await store.write(
    keys.partMaps(round),
    assignments.map(({ map }) => map),
  );
  return (timed) => itemsFor(run, timed, assignments, [plan.seed, round]);
}
