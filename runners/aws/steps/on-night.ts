import pLimit from 'p-limit';
import type { Bucket } from '../bucket.js';
import { startOnce } from '../executions.js';
import type { Host } from '../host.js';
import { readLatest } from '../latest.js';
import { companyOfUpload, isPlainName, UPLOADS, uploadsOf } from '../layout.js';
import { readStatus } from '../status.js';
import { isSameUpload, runIdOf, type Upload, uploadOf } from '../ticket.js';

const COMPANIES_AT_ONCE = 8;

/**
 * Starts a run for each company's latest upload. `time` is the night's scheduled time, the same on a retry.
 *
 * The runs begin one after another as far as the window allows, since all at once they would only throttle each other.
 */
export async function onNight({ time }: { time: string }, { bucket, settings, log }: Host): Promise<void> {
  const companies: string[] = [];
  for await (const name of bucket.folders(UPLOADS)) if (isPlainName(name)) companies.push(name);

  let failures = 0;
  const limit = pLimit(COMPANIES_AT_ONCE);
  const apart = <Result>(action: () => Promise<Result>): Promise<Result | undefined> =>
    limit(action).catch((error: unknown) => {
      failures++;
      log('a company failed', { error: (error as Error).name });
      return undefined;
    });
  const uploads = await Promise.all(
    companies.map((company) => apart(() => uploadToRun(bucket, company, Date.parse(time)))),
  );
  const due = uploads.flatMap((upload, index) =>
    upload ? [{ company: companies[index], upload, runId: runIdOf(upload, time) }] : [],
  );
  const spacing = Math.min(settings.nightlySeconds, settings.nightlyWindowSeconds / due.length);
  await Promise.all(
    due.map((run, turn) =>
      apart(async () => {
        const isNew = await startOnce(bucket, settings.stateMachineArn, {
          ...run,
          trigger: 'nightly',
          waitSeconds: Math.floor(turn * spacing),
        });
        log(isNew ? 'started' : 'already started', { runId: run.runId });
      }),
    ),
  );
  log('night begun', { companies: companies.length, due: due.length, failures });
  // Lambda then tries again, which starts only what is missing, and at last tells the dead-letter queue.
  if (failures > 0) throw new Error(`${failures} of ${companies.length} companies could not be started.`);
}

/** The latest upload, unless it is known to be bad or its horizon to be over. */
async function uploadToRun(bucket: Bucket, company: string, now: number): Promise<Upload | undefined> {
  let newest: { key: string; modifiedAt: number } | undefined;
  // Keys come in order, so within one second the last key wins, as it does in `compareUploads`.
  for await (const { key, modifiedAt } of bucket.objects(uploadsOf(company))) {
    const second = Math.floor(modifiedAt / 1000);
    if (companyOfUpload(key) && second >= (newest?.modifiedAt ?? 0)) newest = { key, modifiedAt: second };
  }
  const details = newest && (await bucket.head({ key: newest.key }));
  if (!details) return undefined;
  const upload = uploadOf(details);
  const [latest, status] = await Promise.all([
    readLatest(bucket, company),
    readStatus(bucket, { company, runId: runIdOf(upload) }),
  ]);
  const isOver = latest && isSameUpload(latest.upload, upload) && Date.parse(latest.horizonEnd) <= now;
  return isOver || status?.state === 'rejected' ? undefined : upload;
}
