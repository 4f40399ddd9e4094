import { join } from 'node:path';
import { printRow } from '../figures.js';
import { STANDARD_FLAGS } from '../measure.js';
import { rowOf, runTrial, type Trial } from '../solve.js';
import type { Subject } from '../subjects.js';
import type { Setting } from './section.js';

/** One run for the page. Its own row is printed, since the page may show only a sum. */
export function run(subject: Subject, seconds: number, { folder, extent }: Setting, contender = 'default'): Trial {
  const out = join(folder, `${subject.name}-${contender}-${seconds}s`);
  const trial = runTrial(subject, contender, extent.seconds(seconds), 1, STANDARD_FLAGS, out);
  printRow(rowOf(subject, trial));
  return trial;
}
