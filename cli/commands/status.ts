import type { Bucket } from '../../runners/aws/bucket.js';
import { resultsOf } from '../../runners/aws/layout.js';
import { InputError } from '../../shared/validate/faults/input-error.js';
import { withPipeline } from '../remote.js';
import { currentStatus, showStatus } from '../run-status.js';

export function statusCommand({
  company,
  run,
  pipeline,
  json,
}: {
  company: string;
  run?: string;
  pipeline: string;
  json?: boolean;
}): Promise<number> {
  return withPipeline(pipeline, async (remote) => {
    const runId = run ?? (await newestRun(remote.bucket, company));
    const status = runId === undefined ? undefined : await currentStatus(remote, { company, runId });
    if (status) return showStatus(remote, status, json);
    const message = `"${company}" has no run${run === undefined ? 's' : ` "${run}"`}. Check the spelling; a new run takes a few seconds to appear.`;
    throw new InputError([{ place: run === undefined ? '--company' : '--run', message }]);
  });
}

async function newestRun(bucket: Bucket, company: string): Promise<string | undefined> {
  let newest: string | undefined;
  for await (const runId of bucket.folders(resultsOf(company))) newest = runId;
  return newest;
}
