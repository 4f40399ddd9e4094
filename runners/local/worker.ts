/** A thread of the pool: does one task for each message. */
import { parentPort, workerData } from 'node:worker_threads';
import { runTask, type TaskInput, type TaskName } from '../../shared/pipeline/tasks.js';

export interface WorkerRequest {
  name: TaskName;
  input: TaskInput<TaskName>;
  deadline: number | undefined;
}

// A busy thread hears no messages, so the request to stop comes through shared memory.
const stopFlag = workerData as Int32Array;
const isRequested = (): boolean => Atomics.load(stopFlag, 0) === 1;

parentPort?.on('message', ({ name, input, deadline }: WorkerRequest) => {
  // A rejection ends the thread, and the pool tries the task again.
  void runTask(name, input, { deadline, isRequested }).then((output) => parentPort?.postMessage(output));
});
