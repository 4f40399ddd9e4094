import { join } from 'node:path';
import { STATUS_FILE } from '../../runners/aws/layout.js';
import { editedCopies } from '../edited-copies.js';
import { EXIT } from '../exit.js';
import { withPipeline } from '../remote.js';
import { finishedRun, resultFile } from '../run-status.js';
import { writeWhole } from '../write-files.js';

export function downloadCommand({
  company,
  run,
  pipeline,
  out,
}: {
  company: string;
  run?: string;
  pipeline: string;
  out: string;
}): Promise<number> {
  return withPipeline(pipeline, async ({ bucket }) => {
    const status = await finishedRun(bucket, company, run);
    const files = new Map<string, Uint8Array>();
    // `resultKey` refuses any name that could also lead out of the local folder.
    for (const name of [...status.files, STATUS_FILE])
      files.set(join(out, name), await resultFile(bucket, status, name));
    await writeWhole(new Map([...files, ...(await editedCopies(out, files.keys()))]));
    console.log(`Wrote ${[...files.keys()].join(', ')} from run ${status.runId}`);
    return status.outcome?.legal ? EXIT.ok : EXIT.unmet;
  });
}
