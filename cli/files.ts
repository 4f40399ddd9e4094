import { existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  decodeJson,
  decodePublished,
  decodeSchedule,
  type Input,
  readInput,
  type ReadSchedule,
  readSheets,
} from '../shared/formats/input.js';
import { type ReadOptions, takeReadOptions } from '../shared/formats/read-options.js';
import type { Company } from '../shared/model/company.js';
import { type Kudos, NO_KUDOS, validateKudos } from '../shared/preferences/kudos.js';
import { inFile, InputError } from '../shared/validate/faults/input-error.js';
import { checkBytes, checkCount, LIMITS, refusal } from '../shared/validate/limits.js';
import { underCircumstances } from '../shared/validate/published.js';
import type { Recorded } from '../shared/validate/schedule.js';
import { atPath } from './at-path.js';
import { printNotes } from './exit.js';

export function readBytes(path: string): Promise<Uint8Array> {
  return atPath(path, async () => {
    checkBytes((await stat(path)).size, LIMITS.fileBytes, 'has', path);
    return readFile(path);
  });
}

export const isFolder = async (path: string): Promise<boolean> => (await atPath(path, () => stat(path))).isDirectory();

/** The CSV files in a folder. */
export async function tableFilesIn(folder: string): Promise<{ name: string; size: number }[]> {
  const [{ isTableFile }, { checkUnpackedSize }] = await Promise.all([
    import('../shared/formats/sheets/open.js'),
    import('../shared/formats/zip.js'),
  ]);
  const names = (await atPath(folder, () => readdir(folder))).filter(isTableFile).sort();
  if (names.length === 0)
    throw refusal(
      'is a folder without CSV files. Name a workbook, a JSON file, or the folder that holds the tables.',
      folder,
    );
  checkCount(names.length, LIMITS.members, 'files', folder);
  const files = await Promise.all(
    names.map(async (name) => ({
      name,
      size: (await atPath(join(folder, name), () => stat(join(folder, name)))).size,
    })),
  );
  await inFile(folder, () => checkUnpackedSize(files));
  return files;
}

/** A file in any form, or a folder of CSV files. */
export async function readInstanceFile(path: string, options: ReadOptions = {}): Promise<Input> {
  if (!(await isFolder(path))) {
    const bytes = await readBytes(path);
    return inFile(path, () => readInput(bytes, basename(path), options));
  }
  const { csvSource } = await import('../shared/formats/sheets/read-csv.js');
  const sheets = (await tableFilesIn(path)).map(({ name, size }) =>
    csvSource(name, size, () => readBytes(join(path, name))),
  );
  return inFile(path, () => readSheets(sheets, basename(path), options));
}

async function readOneSchedule(path: string, company: Company, options: ReadOptions): Promise<ReadSchedule> {
  const bytes = await readBytes(path);
  const schedule = await inFile(path, () => decodeSchedule(bytes, basename(path), company, options));
  printNotes(schedule.warnings);
  return schedule;
}

/** Each of `edits` replaces the shifts of the people whom it has a row or a shift for. */
export async function readScheduleFile(
  path: string,
  company: Company,
  options: ReadOptions,
  edits: readonly string[] = [],
): Promise<ReadSchedule> {
  let schedule = await readOneSchedule(path, company, options);
  if (schedule.sectionOf && schedule.document)
    throw refusal(
      'holds only one section of the company. Name the whole schedule, and give this file to --edits.',
      path,
    );
  for (const edited of edits) {
    const { shifts, sectionOf = [] } = await readOneSchedule(edited, company, options);
    const people = new Set([...sectionOf, ...shifts.map(({ employee }) => employee)]);
    schedule = { ...schedule, shifts: [...schedule.shifts.filter(({ employee }) => !people.has(employee)), ...shifts] };
  }
  return schedule;
}

/** Takes in `--published`, `--now` and `--improve`. */
export async function withCircumstances(
  input: Input,
  { published: path, now, improve }: { published?: string; now?: string; improve?: boolean },
  options: ReadOptions,
  schedule?: Recorded,
): Promise<Input> {
  const bytes = path === undefined ? undefined : await readBytes(path);
  const read =
    bytes && path
      ? await inFile(path, () => decodePublished(bytes, basename(path), input.company, options))
      : undefined;
  printNotes(read?.warnings ?? []);
  try {
    return underCircumstances(input, {
      published: read?.published,
      now: now === 'now' ? new Date().toISOString() : now,
      improve,
      schedule,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ place, message }) => ({ place: place.includes(' ') ? place : `--${place}`, message })),
    );
  }
}

/** For the commands that look at a schedule of an instance. The flags for reading serve both files. */
export async function readBoth(
  instancePath: string,
  schedulePath: string,
  flags: object & { edits?: string[]; published?: string },
): Promise<Input & Omit<ReadSchedule, 'warnings'>> {
  const [options] = takeReadOptions(flags);
  const input = await readInstanceFile(instancePath, options);
  const schedule = await readScheduleFile(schedulePath, input.company, options, flags.edits);
  const settled = await withCircumstances(input, flags, options, schedule);
  return { ...schedule, ...settled, warnings: [...settled.warnings, ...schedule.warnings] };
}

/** What `solve` reads: the instance under its circumstances, and the schedule to start from. */
export async function readRunInput(
  path: string,
  flags: { start?: string; edits?: string[]; published?: string; now?: string; improve?: boolean },
  options: ReadOptions,
): Promise<{ input: Input; start: ReadSchedule | undefined }> {
  const input = await withCircumstances(await readInstanceFile(path, options), flags, options);
  const start =
    flags.start === undefined ? undefined : await readScheduleFile(flags.start, input.company, options, flags.edits);
  return { input, start };
}

/** A file that is not there yet is an empty book. */
export async function readKudosFile(path: string): Promise<Kudos> {
  if (!existsSync(path)) return NO_KUDOS;
  const bytes = await readBytes(path);
  return inFile(path, async () => validateKudos(await decodeJson(bytes)));
}
