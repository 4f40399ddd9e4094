/** `status.json`, format version 1: where a run stands. */
import type { Schedule } from '../../shared/model/schedule.js';
import type { Bucket } from './bucket.js';
import { resultKey, type RunRef, STATUS_FILE } from './layout.js';
import { readRecord, writeRecord } from './records.js';
import type { Ticket } from './ticket.js';

/** A schedule's figures, without its lists. */
export interface Outcome extends Pick<
  Schedule,
  | 'legal'
  | 'cost'
  | 'budget'
  | 'hired'
  | 'bound'
  | 'gapPercent'
  | 'paidHours'
  | 'shortHours'
  | 'excessHours'
  | 'missingRequiredHours'
  | 'run'
> {
  brokenRules: number;
  meanSatisfaction?: number;
  /** Against a published schedule. */
  changes?: number;
  unplacedTasks?: number;
}

export interface Status extends RunRef, Pick<Ticket, 'trigger' | 'upload'> {
  version: 1;
  /** `rejected` is bad input, `skipped` a horizon that is over, and `failed` anything else that gave no result. */
  state: 'running' | 'succeeded' | 'rejected' | 'skipped' | 'failed';
  updatedAt: string;
  /** The faults, the reason for a failure, or the schedule's warnings. */
  messages: string[];
  /** The files of the result, in the same folder. */
  files: string[];
  outcome?: Outcome;
}

export function statusOf(
  { company, runId, trigger, upload }: Ticket,
  state: Status['state'],
  messages: string[] = [],
): Status {
  return {
    version: 1,
    company,
    runId,
    trigger,
    upload,
    state,
    updatedAt: new Date().toISOString(),
    messages,
    files: [],
  };
}

export function outcomeOf({
  legal,
  cost,
  bound,
  gapPercent,
  paidHours,
  shortHours,
  excessHours,
  missingRequiredHours,
  brokenRules,
  run,
  budget,
  satisfaction,
  changes,
  unplacedTasks,
  hired,
}: Schedule): Outcome {
  return {
    legal,
    cost,
    bound,
    gapPercent,
    paidHours,
    shortHours,
    excessHours,
    missingRequiredHours,
    brokenRules: brokenRules.length,
    budget,
    meanSatisfaction: satisfaction?.mean,
    changes: changes?.length,
    hired,
    unplacedTasks: unplacedTasks?.length,
    run,
  };
}

export async function readStatus(bucket: Bucket, run: RunRef): Promise<Status | undefined> {
  return (await readRecord<Status>(bucket, resultKey(run, STATUS_FILE)))?.record;
}

export async function writeStatus(bucket: Bucket, status: Status): Promise<void> {
  await writeRecord(bucket, resultKey(status, STATUS_FILE), status);
}
