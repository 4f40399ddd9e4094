import { basename, join, resolve } from 'node:path';
import { writeZip } from '../shared/formats/zip.js';
import { isFolder, readBytes, tableFilesIn } from './files.js';

/** A folder goes up as a zip of its CSV files. */
export async function uploadFor(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  const name = basename(resolve(path));
  if (!(await isFolder(path))) return { name, bytes: await readBytes(path) };
  const files = await Promise.all(
    (await tableFilesIn(path)).map(async (file) => [file.name, await readBytes(join(path, file.name))] as const),
  );
  return { name: `${name}.zip`, bytes: await writeZip(files) };
}
