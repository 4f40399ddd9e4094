import { basename, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type RunRef, submissionKey } from '../../runners/aws/layout.js';
import { runIdOf, uploadOf } from '../../runners/aws/ticket.js';
import { toMetadata } from '../../runners/aws/upload-options.js';
import { readInput } from '../../shared/formats/input.js';
import { takeReadOptions } from '../../shared/formats/read-options.js';
import { writeZip } from '../../shared/formats/zip.js';
import { RUN_FORMATS, validateFormats } from '../../shared/report/output.js';
import { validateFlags } from '../../shared/validate/faults/flags.js';
import { inFile } from '../../shared/validate/faults/input-error.js';
import { validateOptions } from '../../shared/validate/options.js';
import { EXIT, printNotes } from '../exit.js';
import { isFolder, readBytes, tableFilesIn } from '../files.js';
import { type Remote, withPipeline } from '../remote.js';
import { currentStatus, showStatus } from '../run-status.js';

/** Milliseconds. S3's events usually come within seconds. */
const LONGEST_WAIT_TO_BEGIN = 300_000;
const POLL = { first: 250, longest: 5000 };

interface SubmitFlags {
  company: string;
  pipeline: string;
  formats?: string;
  wait?: boolean;
  json?: boolean;
}

export async function submitCommand(
  path: string,
  { company, pipeline, wait, json, ...flags }: SubmitFlags,
): Promise<number> {
  const [reading, { formats, ...rest }] = takeReadOptions(flags);
  const metadata = toMetadata({
    ...validateFlags(validateOptions, rest),
    ...reading,
    formats: formats === undefined ? undefined : validateFormats(formats, RUN_FORMATS, '--formats'),
  });
  const { name, bytes } = await uploadFor(path);
  const key = submissionKey(company, name, new Date());
  const { warnings } = await inFile(path, () => readInput(bytes, name, reading));
  // With --wait, the run's own status repeats them.
  if (!wait) printNotes(warnings);
  return withPipeline(pipeline, async (remote) => {
    const written = await remote.bucket.put(key, bytes, { metadata });
    const details = written && (await remote.bucket.head(written));
    if (!details) throw new Error(`${key} was deleted or replaced as soon as it was uploaded.`);
    const run = { company, runId: runIdOf(uploadOf(details)) };
    if (!wait) {
      console.log(
        json
          ? JSON.stringify({ ...run, key }, null, 2)
          : `Uploaded ${key}\nIts run is ${run.runId}. "shiftmill status" shows where it stands.`,
      );
      return EXIT.ok;
    }
    console.error(`Uploaded ${key}\nWaiting for run ${run.runId}. Ctrl-C stops the waiting, and not the run.`);
    const ending = await waitForEnd(remote, run);
    const status = await currentStatus(remote, run);
    if (!status)
      throw new Error(`The execution ended as ${ending} before it wrote a status. See its history in Step Functions.`);
    return showStatus(remote, status, json);
  });
}

/** A folder goes up as a zip of its CSV files. */
async function uploadFor(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  const name = basename(resolve(path));
  if (!(await isFolder(path))) return { name, bytes: await readBytes(path) };
  const files = await Promise.all(
    (await tableFilesIn(path)).map(async (file) => [file.name, await readBytes(join(path, file.name))] as const),
  );
  return { name: `${name}.zip`, bytes: await writeZip(files) };
}

async function waitForEnd({ executionStatus }: Remote, { runId }: RunRef): Promise<string> {
  const giveUpAt = Date.now() + LONGEST_WAIT_TO_BEGIN;
  for (let pause = POLL.first; ; pause = Math.min(POLL.longest, 1.5 * pause)) {
    await setTimeout(pause);
    const status = await executionStatus(runId);
    if (status !== undefined && status !== 'RUNNING') return status;
    if (status === undefined && Date.now() > giveUpAt) {
      throw new Error(
        "The upload has started no run. Look in the pipeline's dead-letter queue, and check that the bucket sends its events to EventBridge.",
      );
    }
  }
}
