import { dirname, join } from 'node:path';
import { type Progress, runToFiles } from '../../runners/local/run-locally.js';
import { formatJson } from '../../shared/formats/format-json.js';
import { takeReadOptions } from '../../shared/formats/read-options.js';
import { sum } from '../../shared/model/arithmetic.js';
import { withHorizon } from '../../shared/preferences/kudos.js';
import { JSON_FILE, loadWriters, RUN_FORMATS, validateFormats } from '../../shared/report/output.js';
import { validateFlags } from '../../shared/validate/faults/flags.js';
import { refusal } from '../../shared/validate/limits.js';
import { validateOptions } from '../../shared/validate/options.js';
import { editedCopies } from '../edited-copies.js';
import { EXIT } from '../exit.js';
import { readKudosFile, readRunInput } from '../files.js';
import { stopOnInterrupt } from '../interrupt.js';
import { slowdownSoFar, STARTED_AT } from '../process-time.js';
import { ProgressLine } from '../progress-line.js';
import { printRemarks } from '../remarks.js';
import { describeFiles, describeSchedule } from '../summary.js';
import { inFolder, prepareFolder, writeWhole } from '../write-files.js';

interface SolveFlags {
  out: string;
  start?: string;
  edits?: string[];
  json?: boolean;
  summary?: boolean;
  formats?: string;
  kudos?: string;
  published?: string;
  now?: string;
}

export async function solveCommand(
  path: string,
  {
    out,
    start: startPath,
    edits,
    json,
    summary,
    formats: named,
    kudos: kudosPath,
    published,
    now,
    ...flags
  }: SolveFlags,
): Promise<number> {
  const [reading, rest] = takeReadOptions(flags);
  const { improve, ...options } = validateFlags(validateOptions, rest);
  const formats = validateFormats(named ?? RUN_FORMATS, RUN_FORMATS, '--formats');
  if (edits && startPath === undefined)
    throw refusal('are changes to a schedule. Give that schedule to --start.', '--edits');
  const signal = stopOnInterrupt();
  const { input, start } = await readRunInput(path, { start: startPath, edits, published, now, improve }, reading);
  const kudos = kudosPath === undefined ? undefined : await readKudosFile(kudosPath);
  if (kudosPath !== undefined) await prepareFolder(dirname(kudosPath));
  await prepareFolder(out);

  const line = process.stderr.isTTY ? new ProgressLine(process.stderr, STARTED_AT) : undefined;
  const onProgress = (progress: Progress): void => {
    line?.update(progress);
    // A failure here shows again when the files are written.
    if (progress.merges === 1 && formats.length > 1) loadWriters(formats).catch(() => {});
  };
  const output = await runToFiles(
    input,
    { ...options, start, kudos, signal, onProgress },
    { startedAt: STARTED_AT, slowdown: slowdownSoFar(), formats },
  ).finally(() => line?.close());
  const files = inFolder(out, output.files);
  const result = output.summary();
  if (kudosPath !== undefined && kudos && (result.satisfaction || !result.changes))
    files.set(kudosPath, formatJson(withHorizon(kudos, result)));
  const copies = await editedCopies(out, files.keys(), input.company);
  await writeWhole(new Map([...files, ...copies]), join(out, JSON_FILE));
  const schedule = output.summary();

  if (json)
    console.log(
      JSON.stringify(
        {
          ...schedule,
          imbalance: undefined,
          bentRules: schedule.bentRules?.length,

          files: [...files.keys()],
        },
        null,
        2,
      ),
    );
  else if (summary || process.stdout.isTTY) {
    console.log(
      [
        ...describeSchedule(
          schedule,
          [...input.company.people.values()].filter(({ hire }) => !hire).length +
            sum((schedule.hired ?? []).map(({ people }) => people)),
        ),
        describeFiles([...files.keys()]),
      ].join('\n'),
    );
  }
  printRemarks(schedule);
  return schedule.legal ? EXIT.ok : EXIT.unmet;
}
