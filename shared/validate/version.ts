import { valueAt } from './faults/findings.js';
import { refusal } from './faults/input-error.js';

/** A later format would otherwise show up as a list of unknown fields. */
export function refuseLaterVersion(document: unknown): void {
  const version = valueAt(document, ['version']);
  if (typeof version !== 'number' || version <= 1) return;
  throw refusal(
    `${version} is newer than this shiftmill reads. Upgrade it, or write version 1.`,
    'version',
    'unreadable',
  );
}
