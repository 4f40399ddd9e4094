/** Whether paths lead to one file, whatever their links, their dots and, on some disks, their case. */
import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

/** A file that is not there yet is known by its folder and its name. */
function identityOf(path: string): string {
  const whole = resolve(path);
  try {
    const { dev, ino } = statSync(whole, { bigint: true });
    // Some network disks number no files.
    return ino === 0n ? whole : `${dev}:${ino}`;
  } catch {
    return dirname(whole) === whole ? whole : `${identityOf(dirname(whole))}/${basename(whole)}`;
  }
}

/** A test for being one of these files. */
export function oneOfFiles(paths: readonly (string | undefined)[]): (path: string) => boolean {
  const identities = new Set(paths.flatMap((path) => (path === undefined ? [] : identityOf(path))));
  return (path) => identities.size > 0 && identities.has(identityOf(path));
}
