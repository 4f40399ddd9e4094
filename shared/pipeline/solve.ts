import { keys } from './keys.js';
import type { Store } from './store.js';
import type { WorkItem, WorkResult } from './work-item.js';

/** Which part to solve, and by when. */
export interface PartOrder {
  round: number;
  part: number;
  deadline?: number;
}

/** Runs `runWorkItem`, here or on another thread. */
export type Engine = (item: WorkItem, deadline: number | undefined) => WorkResult | Promise<WorkResult>;

/** The step that runs in parallel. It loads nothing but its own part. */
export async function solve(store: Store, { round, part, deadline }: PartOrder, engine: Engine): Promise<void> {
  const item = await store.read(keys.item(round, part));
  await store.write(keys.result(round, part), await engine(item, deadline));
}
