/** Shows where a run of the pipeline stands. */
import type { Bucket } from '../runners/aws/bucket.js';
import { readLatest } from '../runners/aws/latest.js';
import { resultKey, type RunRef } from '../runners/aws/layout.js';
import { readStatus, type Status } from '../runners/aws/status.js';
import { counted } from '../shared/model/phrases.js';
import { refusal } from '../shared/validate/limits.js';
import { EXIT } from './exit.js';
import type { Remote } from './remote.js';
import { describeVerdict } from './summary.js';

/** A run's status file, corrected where its execution has ended without a word. */
export async function currentStatus({ bucket, executionStatus }: Remote, run: RunRef): Promise<Status | undefined> {
  const first = await readStatus(bucket, run);
  const execution = first?.state === 'running' ? await executionStatus(run.runId) : undefined;
  if (execution === undefined || execution === 'RUNNING') return first;
  const status = await readStatus(bucket, run);
  return status?.state === 'running'
    ? { ...status, state: 'failed', messages: [`The execution ended as ${execution}.`] }
    : status;
}

/** Prints a status, and returns the exit status that `solve` would have had. */
export async function showStatus({ bucket }: Remote, status: Status, json: boolean | undefined): Promise<number> {
  const { runId, state, upload, outcome, messages } = status;
  const latestRunId = (await readLatest(bucket, status.company))?.runId;
  const lines = [`Run ${runId}: ${state}`, `  Input  ${upload.key}`];
  if (outcome) lines.push(...describeVerdict(outcome));
  if (outcome?.legal === false)
    lines.push(
      `  The schedule is NOT legal: ${counted(outcome.brokenRules, 'broken rule')}, ${counted(outcome.missingRequiredHours, 'required hour')} open.`,
    );
  if (outcome?.changes !== undefined) lines.push(`  ${counted(outcome.changes, 'change')} to the published schedule.`);
  if (outcome?.unplacedTasks) lines.push(`  ${counted(outcome.unplacedTasks, 'task')} left undone.`);
  lines.push(...messages.map((message) => `  ${message}`));
  lines.push(
    latestRunId === runId
      ? 'This is the latest result.'
      : latestRunId
        ? `The latest result is that of run ${latestRunId}.`
        : 'There is no result yet.',
  );
  console.log(json ? JSON.stringify({ ...status, latestRunId }, null, 2) : lines.join('\n'));

  if (state === 'rejected') return EXIT.badInput;
  if (state === 'failed') return EXIT.failed;
  return outcome?.legal === false ? EXIT.unmet : EXIT.ok;
}

/** The status of a run that has a result: the one named, or the latest. */
export async function finishedRun(bucket: Bucket, company: string, run: string | undefined): Promise<Status> {
  const runId = run ?? (await readLatest(bucket, company))?.runId;
  const status = runId === undefined ? undefined : await readStatus(bucket, { company, runId });
  if (status?.state === 'succeeded') return status;
  const subject = status ? `"${runId}" is ${status.state}, so it` : `"${run ?? company}"`;
  throw refusal(`${subject} has no result. See "shiftmill status".`, run === undefined ? '--company' : '--run');
}

export async function resultFile(bucket: Bucket, run: RunRef, name: string): Promise<Uint8Array> {
  const found = await bucket.get({ key: resultKey(run, name) });
  if (!found) throw new Error(`${name} of run ${run.runId} is gone. It may have expired.`);
  return found.body;
}
