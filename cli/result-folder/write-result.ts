/**
 * Puts a result in the place of the one that a folder holds.
 *
 * The manifest lists the files of both results before any takes its place, and those of the new one afterwards. So
 * wherever a process is killed, the next one knows which files are ours.
 */
import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { counted } from '../../shared/model/phrases.js';
import { type Content, JSON_FILE } from '../../shared/report/output.js';
import { nextEarlierFolder } from '../earlier-folder.js';
import { printNotes } from '../exit.js';
import { inFolder, prepareFolder, removeAbandonedDrafts, withDrafts } from '../write-files.js';
import { type Fate, fatesIn, type Precautions } from './fates.js';
import { refuseToReplace } from './inputs.js';
import { readManifest, writeManifest } from './manifest.js';
import { entriesIn, formatOf } from './names.js';

/** `files` are by name. `beside` are by path: they are written with the result, and are no part of it. */
export async function writeResult(
  folder: string,
  files: ReadonlyMap<string, Content>,
  { beside = new Map(), ...precautions }: Precautions & { beside?: ReadonlyMap<string, Content> } = {},
): Promise<void> {
  refuseToReplace(precautions.untouchable ?? [], folder, [...files.keys()]);
  await prepareFolder(folder);
  const before = await readManifest(folder);
  for (const within of entriesIn(folder).folders)
    await removeAbandonedDrafts(join(folder, within), (name) => formatOf(posix.join(within, name)) !== undefined);
  await withDrafts(
    new Map([...inFolder(folder, files), ...beside]),
    async ({ hashes: byPath, putInPlace }) => {
      const hashes = new Map([...files.keys()].map((name) => [name, byPath.get(join(folder, name)) as string]));
      const fates = await fatesIn(folder, before, hashes, precautions);
      const both = { ...before.files };
      for (const [name, hash] of hashes) both[name] = [...(both[name] ?? []), hash];
      await writeManifest(folder, { complete: false, files: both });
      const notes = makeRoom(folder, fates, hashes);
      if (!before.complete)
        notes.unshift(`An earlier command was cut off while it wrote ${folder}. That is cleared up.`);
      printNotes(notes);
      putInPlace();
      removeEmptied(folder, [...fates.keys()]);
      const staying = Object.entries(before.files).filter(([name]) => fates.get(name) === 'stays');
      const written = [...hashes].map(([name, hash]): [string, string[]] => [name, [hash]]);
      await writeManifest(folder, { complete: true, files: Object.fromEntries([...staying, ...written]) });
    },
    join(folder, JSON_FILE),
  );
}

/** Returns a note on each thing that it has kept. */
function makeRoom(folder: string, fates: ReadonlyMap<string, Fate>, written: ReadonlyMap<string, string>): string[] {
  const namesOf = (fate: Fate): string[] => [...fates.keys()].filter((name) => fates.get(name) === fate);
  const notes = namesOf('edited').map((name) => {
    const path = join(folder, name);
    const copyOf = (count: number): string => path.replace(/\.\w+$/, `-edited${count > 1 ? `-${count}` : ''}$&`);
    let count = 1;
    while (existsSync(copyOf(count))) count++;
    renameSync(path, copyOf(count));
    const flag = name.startsWith('schedule-') ? '--edits' : '--start';
    return `${path} had been edited, and is kept as ${copyOf(count)}. To plan on from it, give that to ${flag}.`;
  });
  const [earlier, kept] = [nextEarlierFolder(folder), namesOf('earlier')];
  for (const name of kept) {
    mkdirSync(dirname(join(earlier, name)), { recursive: true });
    renameSync(join(folder, name), join(earlier, name));
  }
  if (kept.length === 1) notes.push(`The earlier ${join(folder, kept[0])} is kept as ${join(earlier, kept[0])}.`);
  if (kept.length > 1) notes.push(`${counted(kept.length, 'earlier file')} of ${folder} are kept in ${earlier}.`);
  for (const name of namesOf('dropped')) if (!written.has(name)) rmSync(join(folder, name), { force: true });
  return notes;
}

function removeEmptied(folder: string, names: readonly string[]): void {
  const subfolders = new Set(names.flatMap((name) => [dirname(name), dirname(dirname(name))]));
  subfolders.delete('.');
  for (const path of [...subfolders].sort((a, b) => b.length - a.length).map((name) => join(folder, name)))
    if (readdirSync(path).length === 0 && !lstatSync(path).isSymbolicLink()) rmdirSync(path);
}
