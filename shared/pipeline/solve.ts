import { keys } from './keys.js';
import type { Store } from './store.js';
import type { Task, TaskResult } from './task.js';

/** Which part to solve, and by when. */
export interface PartOrder {
  round: number;
  part: number;
  deadline?: number;
}

/** Runs `runTask`, here or on another thread. */
export type Engine = (task: Task, deadline: number | undefined) => Promise<TaskResult>;

/** The step that runs in parallel. It loads nothing but its own part. */
export async function solve(store: Store, { round, part, deadline }: PartOrder, engine: Engine): Promise<void> {
  const task = await store.read(keys.task(round, part));
  await store.write(keys.result(round, part), await engine(task, deadline));
}
