import { existsSync } from 'node:fs';
import { access, constants, mkdir, open, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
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
import { Company } from '../shared/model/company.js';
import { type Kudos, NO_KUDOS, validateKudos } from '../shared/preferences/kudos.js';
import type { Content } from '../shared/report/output.js';
import { inFile, InputError } from '../shared/validate/faults/input-error.js';
import { checkBytes, checkCount, LIMITS, refusal } from '../shared/validate/limits.js';
import { underCircumstances } from '../shared/validate/published.js';
import type { Recorded } from '../shared/validate/schedule.js';
import { printNotes } from './exit.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist. Check the path.',
  EISDIR: 'is a folder. Name a file.',
  EEXIST: 'is a file. Name a folder.',
  ENOTDIR: 'has a file where a folder should be. Check the path.',
  EACCES: 'is not open to you. Check its permissions.',
  EPERM: 'is not open to you. Check its permissions.',
  EROFS: 'is on a read-only disk. Choose another place.',
  ENAMETOOLONG: 'is too long a name. Shorten it.',
};

/** Turns the file system's errors that come from a wrong path into bad input. */
async function atPath<Result>(path: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    const message = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw message ? new InputError([{ place: path, message }]) : error;
  }
}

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

/** Makes a folder ready for writing, so that a wrong path shows before a long run and not after it. */
export function prepareFolder(folder: string): Promise<void> {
  return atPath(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });
}

/**
 * Writes files, by path, whole or not at all: none takes its place until all are on the disk. All get the same time.
 * The bytes of `last` are asked for when the others are written.
 */
export async function writeWhole(files: ReadonlyMap<string, Content>, last?: string): Promise<void> {
  const now = new Date();
  const draftOf = (path: string): string => join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  try {
    for (const [path, content] of [...files].sort(([a], [b]) => Number(a === last) - Number(b === last))) {
      await prepareFolder(dirname(path));
      const existing = await stat(path).catch(() => undefined);
      if (existing && !existing.isFile())
        throw new InputError([{ place: path, message: 'is there, and is not a plain file. Choose another name.' }]);
      const draft = await open(draftOf(path), 'w');
      await writeFile(draft, typeof content === 'function' ? content() : content)
        .then(() => draft.utimes(now, now))
        .then(() => draft.sync())
        .finally(() => draft.close());
    }
    for (const path of files.keys()) await rename(draftOf(path), path);
  } finally {
    await Promise.allSettled([...files.keys()].map((path) => rm(draftOf(path), { force: true })));
  }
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

export const inFolder = <Own extends Content>(folder: string, files: ReadonlyMap<string, Own>): Map<string, Own> =>
  new Map([...files].map(([name, content]) => [join(folder, name), content]));

/** A file that is not there yet is an empty book. */
export async function readKudosFile(path: string): Promise<Kudos> {
  if (!existsSync(path)) return NO_KUDOS;
  const bytes = await readBytes(path);
  return inFile(path, async () => validateKudos(await decodeJson(bytes)));
}
