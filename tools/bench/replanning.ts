/** Repairs, suggestions, the levers of flexibility, and tasks. */

import { readFileSync } from 'node:fs';
import { suggestTakers } from '../../shared/explain/suggest.js';
import { generateCompany } from '../../shared/generate/company.js';
import type { Instance } from '../../shared/model/instance.js';
import { formatNumber } from '../../shared/model/phrases.js';
import { Random } from '../../shared/model/random.js';
import type { ChangeKind } from '../../shared/model/replanning/changes.js';
import type { Schedule } from '../../shared/model/schedule.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { medianSolved, type Report, solved, solvedApart } from './measure.js';

export const REPAIR_COLUMNS = ['Employees', 'Case', 'Seconds', 'Of the first solve', 'Changes', 'Legal', 'Hours short'];

/** Each absence is one person's for one day, without paid leave. */
export function benchRepairs(employees: number, absences: number, flags: string, folder: string, report: Report): void {
  const { instance } = generateCompany({ employees });
  const { result: first, path } = solvedApart(instance, folder, flags);
  const { shifts } = JSON.parse(readFileSync(path, 'utf8')) as Schedule;
  const row = (name: string, { run, changes, legal, shortHours }: Schedule): void =>
    report([
      formatNumber(employees),
      name,
      run.seconds.total.toFixed(1),
      `${formatNumber((100 * run.seconds.total) / first.run.seconds.total)}%`,
      String(changes?.length ?? '-'),
      legal ? 'yes' : 'no',
      formatNumber(shortHours),
    ]);
  row('first solve', first);
  row('the same input', solved(instance, folder, `--published ${path} --now none`));

  const random = new Random(1);
  for (let trial = 0; trial < absences; trial++) {
    const { employee: id, start } = random.pick(shifts);
    const away = { from: start.slice(0, 10), to: `${start.slice(0, 10)}T24:00` };
    const changed = {
      ...instance,
      employees: instance.employees.map((one) =>
        one.id === id ? { ...one, unavailable: [...(one.unavailable ?? []), away] } : one,
      ),
    };
    row(`${id} away`, solved(changed, folder, `--published ${path} --now none`));
    if (trial > 0) continue;
    const [company] = validateInstance(changed).companies;
    const began = performance.now();
    suggestTakers(company, shifts, { employee: id, day: away.from });
    report([
      formatNumber(employees),
      'suggest, after loading',
      ((performance.now() - began) / 1000).toFixed(2),
      '-',
      '-',
      '-',
      '-',
    ]);
  }
}

export const FLEXIBILITY_COLUMNS = [
  'Instance',
  'Freedom',
  'Cost',
  'Hours short',
  'Tasks undone',
  'Proven gap',
  'Seconds',
];

function rowFor(
  name: string,
  freedom: string,
  { cost, shortHours, unplacedTasks = [], gapPercent, run }: Schedule,
): string[] {
  const gap = gapPercent === undefined ? 'not legal' : `${formatNumber(gapPercent)}%`;
  return [
    name,
    freedom,
    formatNumber(cost.total),
    formatNumber(shortHours),
    String(unplacedTasks.length),
    gap,
    run.seconds.total.toFixed(1),
  ];
}

export function benchFlexibility(seed: number, seconds: number, seeds: number, folder: string, report: Report): void {
  const median = (instance: Instance): Schedule => medianSolved(seeds, instance, folder, `--time-limit ${seconds}`);
  for (const kind of ['flexible-day', 'flexible-week'] as const) {
    const { instance } = generateCompany({ kind, seed });
    const { replanning, temps = [] } = instance;
    const without = (...kinds: ChangeKind[]): Instance => ({
      ...instance,
      temps: [],
      replanning: { ...replanning, forbidden: [...(replanning?.forbidden ?? []), ...kinds] },
    });
    const levels: [string, Instance][] = [
      ['none', without('break', 'extended')],
      ['moved breaks', without('extended')],
      ['extensions too', without()],
      ['temps too', { ...instance, temps: temps.map((pool) => ({ ...pool, share: { max: pool.share?.max } })) }],
    ];
    for (const [freedom, level] of levels) report(rowFor(kind, freedom, median(level)));
  }
  const { instance } = generateCompany({ employees: 120, tasks: 900, planted: true, seed });
  report(rowFor('120 people, 900 tasks', 'all', median(instance)));
}
