import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../../index.js';
import { generateCompany } from '../../../shared/generate/company.js';
import { formatNumber } from '../../../shared/model/phrases.js';
import { MarkedPage } from '../../../tools/bench/all/marked-page.js';
import { scratchFolder } from '../../support/command.js';

const file = scratchFolder();

const benchAll = (...args) =>
  spawnSync(process.execPath, ['build/harness/bench.js', 'all', ...args], {
    encoding: 'utf8',
    env: { ...process.env, ORTOOLS_PYTHON: file('no-python') },
  });

test('a smoke trial writes its tables, keeps its schedules, and says what it has skipped', () => {
  const { instance, planted } = generateCompany({ employees: 8, planted: true });
  for (const name of ['mixed/all-40', 'tasks/shop']) file(`data/${name}.json`, instance);
  file('data/mixed/all-40.known.json', { shifts: planted.shifts });
  file('data/tasks/reference.csv', `instance,lower_bound\nshop,${planted.cost}\n`);
  const page = new MarkedPage(file('smoke.md'));
  const only = ['generated', 'mixed', 'nurse', 'tasks', 'peer', 'thesis', 'fleet'].flatMap((name) => ['--only', name]);

  const { status, stdout } = benchAll(
    '--smoke',
    '--page',
    page.path,
    '--data',
    file('data'),
    '--keep',
    file('kept'),
    ...only,
  );

  expect(status, stdout).toBe(0);
  expect(stdout).toContain('written: generated, mixed, tasks, thesis, fleet\n  skipped: nurse, peer\n');
  const { cost } = check(
    instance,
    JSON.parse(readFileSync(file('kept/mixed/all-40-default-10s/schedule.json'), 'utf8')),
  );
  const above = (100 * (cost.total / planted.cost - 1)).toFixed(2);
  expect(page.read('mixed')).toContain(
    `| ${formatNumber(cost.total)} | ${cost.total > planted.cost ? '+' : ''}${above}% (known) |`,
  );
  expect(page.read('tasks')).toContain(`| ${formatNumber(planted.cost)} |`);
  expect(page.read('generated')).toMatch(/A chain.*% \(optimum\)/);
  expect(page.read('thesis')).toMatch(/\| 85 × 40 (\| \+?[\d.]+% ){8}\|$/);
  expect(page.read('fleet')).toMatch(/\| 400 Lambdas \| \d+ \| \$/);
  expect(page.read('large')).toBe('');
});

test.each([
  [['--smoke'], 'Add --page'],
  [['--data', file('nowhere')], 'There is no folder'],
  [['--page', file('plain.md', '# Prose\n')], 'lacks the markers'],
])('%j is refused before anything is measured', (args, message) => {
  expect(benchAll(...args, '--only', 'nurse')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
