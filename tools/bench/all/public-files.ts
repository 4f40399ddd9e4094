/** The sections on public benchmarks, which have a row for each group of files. */
import { sum } from '../../../shared/model/arithmetic.js';
import { shown } from '../figures.js';
import { type Run, TOTAL_COLUMNS, totalsOf } from '../totals.js';
import { run } from './run.js';
import type { Section } from './section.js';

interface Group {
  label: string;
  files: RegExp;
  seconds: number;
}

/** `column` is that of the folder's references. `more` has further columns, by their headings. */
const inGroups =
  (folder: string, column: string, groups: Group[], more: Record<string, (runs: Run[]) => string> = {}): Section =>
  (setting) => {
    const { data, extent } = setting;
    const found = extent
      .some(groups)
      .map((group) => ({ ...group, subjects: data.subjects(folder, group.files, column) }));
    const rows = found.map(({ label, subjects, seconds }) => {
      const runs = extent.some(subjects).map((subject) => ({ subject, trial: run(subject, seconds, setting) }));
      const further = Object.values(more).map((cellOf) => cellOf(runs));
      return [label, shown(extent.seconds(seconds), ' s'), ...totalsOf(runs), ...further];
    });
    return [[['Files', 'Time limit', ...TOTAL_COLUMNS, ...Object.keys(more)], ...rows]];
  };

const undoneTasks = (runs: Run[]): string =>
  shown(sum(runs.map(({ trial }) => trial.result?.unplacedTasks?.length ?? 0)));

export const PUBLIC_SECTIONS = {
  nurse: inGroups('nurse', 'best_known', [
    { label: '1 to 4, 6, 8, 10 and 12', files: /^Instance(?:[1-468]|10|12)\.txt$/, seconds: 10 },
    { label: '13', files: /^Instance13\.txt$/, seconds: 6 },
    { label: '13, 15, 17 and 19', files: /^Instance1[3579]\.txt$/, seconds: 60 },
  ]),
  inrc2: inGroups('inrc2', 'best_known', [
    { label: 'Four weeks, 30 to 50 people', files: /^n0[3-5]\dw4_.*\.json$/, seconds: 6 },
    { label: 'Four weeks, 60 to 120 people', files: /^n(?:0[6-9]|1\d)\dw4_.*\.json$/, seconds: 6 },
    { label: 'Eight weeks', files: /^n\d+w8_.*\.json$/, seconds: 60 },
  ]),
  tasks: inGroups('tasks', 'lower_bound', [{ label: 'All', files: /\.json$/, seconds: 20 }], {
    'Tasks undone': undoneTasks,
  }),
  'multi-activity': inGroups('multi-activity', 'record', [
    { label: 'One week', files: /^\d+_7_.*\.txt$/, seconds: 10 },
  ]),
};
