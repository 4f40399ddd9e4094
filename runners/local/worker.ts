/** A thread of the pool: solves one part for each message. */
import { parentPort, workerData } from 'node:worker_threads';
import { runWorkItem, type WorkItem } from '../../shared/pipeline/work-item.js';

export interface WorkerRequest {
  item: WorkItem;
  deadline: number | undefined;
}

// A busy thread hears no messages, so the request to stop comes through shared memory.
const stopFlag = workerData as Int32Array;
const isRequested = (): boolean => Atomics.load(stopFlag, 0) === 1;

parentPort?.on('message', ({ item, deadline }: WorkerRequest) => {
  // An exception ends the thread, and the pool tries the work item again.
  parentPort?.postMessage(runWorkItem(item, { deadline, isRequested }));
});
