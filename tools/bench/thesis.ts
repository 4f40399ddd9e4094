/**
 * Heutte's trial (A Divide-and-Conquer Approach to Employee Scheduling, 2020): what the way of cutting does to the cost.
 *
 * His companies are private, so these are planted ones of the same sizes, cut into as many parts. A raw run gives the
 * first cut's parts all of its time, and an improved one goes on in rounds.
 */
import { join } from 'node:path';
import { shownChange } from './figures.js';
import { medianOf, type Report, STANDARD_FLAGS } from './measure.js';
import { aboveReference, runTrial } from './solve.js';
import { generatedSubject } from './subjects.js';

export const THESIS_SIZES = [
  { employees: 85, jobs: 40 },
  { employees: 106, jobs: 42 },
  { employees: 127, jobs: 44 },
  { employees: 205, jobs: 59 },
  { employees: 350, jobs: 320 },
];

const METHODS = ['sequential', 'holistic', 'mip', 'random'];
const STAGES = { raw: ['--rounds', '0'], improved: [] };

export const THESIS_COLUMNS = [
  'People × jobs',
  ...Object.keys(STAGES).flatMap((stage) => METHODS.map((method) => `\`${method}\`, ${stage}`)),
];

export const THESIS_FLAGS = { seconds: 8, parts: 10, seeds: 1 };

/** Each cell is a cost above the optimum. */
export function benchThesis(
  size: (typeof THESIS_SIZES)[number],
  { seconds, parts, seeds }: typeof THESIS_FLAGS,
  folder: string,
  report: Report,
): void {
  const subject = generatedSubject({ ...size, planted: true }, folder);
  const cells = Object.entries(STAGES).flatMap(([stage, rounds]) =>
    METHODS.map((method) => {
      const flags = [...STANDARD_FLAGS, '--parts', String(parts), ...rounds];
      const trial = medianOf(
        seeds,
        (seed) =>
          runTrial(subject, method, seconds, seed, flags, join(folder, `${size.employees}-${method}-${stage}-${seed}`)),
        ({ result }) => result,
      );
      return trial.result?.legal ? shownChange(aboveReference(subject, trial)) : 'not legal';
    }),
  );
  report([`${size.employees} × ${size.jobs}`, ...cells]);
}
