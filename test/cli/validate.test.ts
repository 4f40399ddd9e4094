import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, shiftmill } from '../support/command.js';
import { CLEAN } from '../support/tables.js';

const file = scratchFolder();

function folderOf(name, changed) {
  mkdirSync(file(name));
  for (const [table, text] of Object.entries({ ...CLEAN, ...changed })) writeFileSync(join(file(name), table), text);
  return file(name);
}

test('it says what it understood', async () => {
  const folder = folderOf('clean', {
    'leave.csv':
      'Employee,Day,Status,Email\n007,2027-03-09 - 2027-03-10,Approved,a@example.org\n007,2027-03-12,Rejected,\n',
    'budget.csv': 'Item,Amount\nRent,1200\n',
  });
  expect((await shiftmill('validate', folder)).stdout.split('\n').slice(1)).toEqual([
    '  Hours           the contracts give 0 to 150 hours before leave, and the demand is 33',
    '  Time away       3 days, of 1 employee',
    '  Contracts       1 row in "contracts.csv"',
    '  Demand          2 rows in "demand.csv", from 2027-03-01 to 2027-03-13',
    '  Employees       2 rows in "employees.csv"',
    '  Jobs            2 rows in "jobs.csv"',
    '  Unavailability  2 rows in "leave.csv", "unavailability.csv", from 2027-03-02 to 2027-03-10; without 1 row and "Email"',
    '  Left out        "budget.csv"',
    '',
  ]);
});

test('it writes the rows that mend an export, and changes no file that is there', async () => {
  const folder = folderOf('export', {
    'columns.csv': 'File,Header,Value,Means\n',
    'employees.csv': 'Employee,Status,Jobs,Wages\n007,Active,"café, floor",12\n008,Inactive,floor,11\n',
  });
  const refused = await shiftmill('validate', folder, '--json', '--write-columns');
  expect(refused.status).toBe(2);
  expect(JSON.parse(refused.stdout).faults).toMatchObject([
    { code: 'unknown-column', path: ['employees.csv', 1, 'Status'] },
    { code: 'unknown-column', path: ['employees.csv', 1, 'Wages'], mends: [{ row: { Means: 'Wage' } }] },
  ]);
  expect(refused.stderr).toContain('\n  employees,Status,Inactive,ignore\n  employees,Wages,,Wage\n');
  expect(readFileSync(join(folder, 'columns.csv'), 'utf8')).toBe('File,Header,Value,Means\n');
  expect(JSON.parse((await shiftmill('validate', folder, '--json')).stdout)).toMatchObject({
    valid: true,
    employees: 1,
  });
});
