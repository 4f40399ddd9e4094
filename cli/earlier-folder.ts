import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { largest } from '../shared/model/arithmetic.js';

/** A new subfolder for what would otherwise be lost. The highest number is the newest. */
export function nextEarlierFolder(folder: string): string {
  const numbers = readdirSync(folder).map((name) => Number(/^earlier-(\d{1,9})$/i.exec(name)?.[1] ?? 0));
  return join(folder, `earlier-${largest(numbers, 0) + 1}`);
}
