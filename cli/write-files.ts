import { access, constants, mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Content } from '../shared/report/output.js';
import { InputError } from '../shared/validate/faults/input-error.js';
import { atPath } from './at-path.js';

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

export const inFolder = <Own extends Content>(folder: string, files: ReadonlyMap<string, Own>): Map<string, Own> =>
  new Map([...files].map(([name, content]) => [join(folder, name), content]));
