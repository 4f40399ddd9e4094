/** From a template to a questioned schedule, through the built command. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { findProgram } from '../../scripts/browser.js';
import { formatNumber } from '../../shared/model/phrases.js';
import { scratchFolder, start } from '../support/command.js';
import { readBytesAs, sheetsOf } from '../support/tables.js';

const file = scratchFolder();
const run = (...args) => start(args, { cwd: file() }).finished;
const OFFICE = findProgram('soffice', 'libreoffice');

beforeAll(async () => {
  expect(await run('init')).toMatchObject({ status: 0 });
  expect(await run('solve', 'company.xlsx', '--out', 'result', '--steps', '200000')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('solve writes every file, unless it is asked for fewer', async () => {
  expect(readdirSync(file('result')).sort()).toEqual(['report.html', 'schedule.csv', 'schedule.json', 'schedule.xlsx']);
  await run('convert', 'company.xlsx', 'tables');
  await run('solve', 'tables', '--out', 'few', '--steps', '200000', '--formats', 'csv');
  expect(readdirSync(file('few')).sort()).toEqual(['schedule.csv', 'schedule.json']);
  expect(readFileSync(file('few/schedule.csv'))).toEqual(readFileSync(file('result/schedule.csv')));
});

test('init replaces nothing unasked', async () => {
  expect(await run('init')).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
});

test('check, explain, diff and export read a schedule.csv that was edited and saved in another way', async () => {
  const rows = readFileSync(file('result/schedule.csv'), 'utf8')
    .split('\r\n')
    .filter((row) => !/^00[45],/.test(row));
  file(
    'edited.csv',
    rows
      .join('\n')
      .replaceAll(',', ';')
      .replace(/2027-03-(\d\d)/g, '$1/03/2027'),
  );
  expect(await run('check', 'company.xlsx', 'edited.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^edited.csv, row \d+, column B \(Day\): .*--date-order/),
  });
  const edited = (...args) => run(...args, '--date-order', 'day-first');
  const [checked, explained, compared] = await Promise.all([
    edited('check', 'company.xlsx', 'edited.csv', '--json'),
    edited('explain', 'company.xlsx', 'edited.csv'),
    edited('diff', 'result/schedule.json', 'edited.csv', '--input', 'company.xlsx'),
    edited('export', 'company.xlsx', 'edited.csv', '--out', 'again'),
  ]);
  expect(explained.stdout).toMatch(/It can be filled at a gain.*\n {2}00\d could work/);
  expect(compared.stdout).toMatch(/^00[45], 2027-03-0\d, cancelled/);
  expect(compared.stdout).toContain(`-> ${formatNumber(JSON.parse(checked.stdout).cost.total)} (+`);
  expect(readdirSync(file('again/calendars'))).toHaveLength(6);
});

test.skipIf(!OFFICE && !process.env.CI)(
  'LibreOffice opens both workbooks, and what it saves reads the same',
  async () => {
    const profile = `-env:UserInstallation=${pathToFileURL(file('profile'))}`;
    execFileSync(
      OFFICE,
      [
        profile,
        '--headless',
        '--convert-to',
        'xlsx:Calc MS Excel 2007 XML',
        '--outdir',
        file('saved'),
        file('company.xlsx'),
        file('result/schedule.xlsx'),
      ],
      { stdio: 'pipe' },
    );
    const [saved, original] = await Promise.all(
      ['saved/company.xlsx', 'company.xlsx'].map((name) => readBytesAs(readFileSync(file(name)))),
    );
    expect(saved).toEqual({ ...original, faults: [] });
    expect(await sheetsOf(readFileSync(file('saved/schedule.xlsx')))).toEqual(
      await sheetsOf(readFileSync(file('result/schedule.xlsx'))),
    );
  },
);

test('elicit asks again after a slip, or reads a table; tradeoff and kudos then use what it wrote', async () => {
  const asked = start(['elicit', 'company.xlsx', '--employee', '005', '--out', 'asked.json'], { cwd: file() });
  asked.child.stdin.end(
    ['8, 16, 24', '3', '1', '2', '3', '5', '2', 'kitchen, counter', 'strong', '', '', ''].join('\n') + '\n',
  );
  expect(await asked.finished).toMatchObject({ status: 0, stdout: expect.stringContaining('cannot all hold') });
  file(
    'answers.csv',
    'Employee;About;Better;Worse;Difference\n005;hours;8;16;moderate\n005;hours;16;24;weak\n005;hours;8;24;5\n005;jobs;kitchen;counter;Strong\n',
  );
  await run('elicit', 'company.xlsx', '--answers', 'answers.csv', '--out', 'read.json');
  expect(readFileSync(file('read.json'), 'utf8')).toBe(readFileSync(file('asked.json'), 'utf8'));
  const [points, solved] = await Promise.all([
    run('tradeoff', 'read.json', '--budgets', '0,10', '--steps', '100000', '--json'),
    run(
      'solve',
      resolve('instances/self-rostering-48.json'),
      '--out',
      'ward',
      '--steps',
      '20000',
      '--kudos',
      'kudos.json',
      '--summary',
    ),
  ]);
  const [free, paid] = JSON.parse(points.stdout);
  expect(paid.mean).toBeGreaterThan(free.mean);
  expect(paid.spent).toBeLessThanOrEqual(10);
  expect(solved.stdout).toContain('satisfaction');
  expect(JSON.parse(readFileSync(file('kudos.json'), 'utf8')).horizons[0].kudos).toHaveLength(10);
  expect(readFileSync(file('ward/report.html'), 'utf8')).toContain('People by their satisfaction');
});
