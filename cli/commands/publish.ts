import { publishedKey } from '../../runners/aws/published.js';
import type { Schedule } from '../../shared/model/schedule.js';
import { refusal } from '../../shared/validate/limits.js';
import { EXIT } from '../exit.js';
import { withPipeline } from '../remote.js';
import { finishedRun, resultFile } from '../run-status.js';

export function publishCommand({
  company,
  run,
  pipeline,
  force,
}: {
  company: string;
  run?: string;
  pipeline: string;
  force?: boolean;
}): Promise<number> {
  return withPipeline(pipeline, async ({ bucket }) => {
    const status = await finishedRun(bucket, company, run);
    if (!status.outcome?.legal && !force)
      throw refusal(`the schedule of run ${status.runId} is NOT legal. Add --force to publish it all the same.`);
    const body = await resultFile(bucket, status, 'schedule.json');
    const { horizon } = JSON.parse(new TextDecoder().decode(body)) as Schedule;
    await bucket.put(publishedKey(company, horizon), body);
    console.log(
      `Published run ${status.runId}, for ${horizon.from} to ${horizon.to}. Uploads and nightly runs now re-plan against it.`,
    );
    return EXIT.ok;
  });
}
