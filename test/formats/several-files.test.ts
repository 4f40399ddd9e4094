/** One table as several files or sheets. */
import { expect, test } from 'vitest';
import { CLEAN, CLEAN_INSTANCE, readFiles, workbookOf } from '../support/tables.js';

const HEADER = 'Job,Day,From,To,People\n';
const [CAFE, FLOOR] = CLEAN['demand.csv']
  .split('\n')
  .slice(1)
  .map((row) => `${HEADER}${row}\n`);
const MORE = `${HEADER}café,2027-03-01,09:00,21:30,3\n`;
const CLEANLY = { instance: CLEAN_INSTANCE, warnings: [], faults: [] };

test.each([
  ['demand leeds', 'demand york'],
  ['Demand-week-9', 'Demand-week-10'],
  ['demand_2027-03-01', 'demand_2027-03-08'],
  ['leeds demand', 'york demand'],
])('%s and %s', async (one, other) => {
  expect(await readFiles({ 'demand.csv': undefined, [`${one}.csv`]: CAFE, [`${other}.csv`]: FLOOR })).toEqual(CLEANLY);
});

test('files for different sites have different people, and another may add to what is known of them', async () => {
  const files = {
    'employees.csv': undefined,
    'employees leeds.csv': 'Employee,Contract,Jobs\n007,full,"café, floor"\n',
    'employees york.csv': 'Employee,Contract,Jobs\nZoë’s,full,floor\n',
    'staff wages.csv': 'Employee,Wage\n7,12.5\nZoë’s,1250\n',
  };
  expect(await readFiles(files)).toEqual(CLEANLY);
  expect((await readFiles({ ...files, 'staff wages.csv': 'Employee,Wage\n007,-1\nZoë’s,1\n' })).faults).toEqual([
    expect.stringMatching(/^staff wages.csv, row 2, column B \(Wage\): -1 is too small/),
  ]);
  expect((await readFiles({ ...files, 'staff wages.csv': 'Employee,Jobs\n007,floor\n' })).faults).toEqual([
    expect.stringContaining('"007" is already the id of employees leeds.csv, row 2'),
  ]);
});

test.each([
  [{ 'demand 2.csv': CAFE }, /^demand 2.csv, row 2: repeats row 2 of demand.csv/],
  [{ 'demand 2026.csv': 'People,Job,Date,From,To\n2,café,2027-03-01,09:00,21:30\n' }, /repeats row 2 of demand.csv/],
  [{ 'unavailability (1).csv': CLEAN['unavailability.csv'] }, /repeats row 2 of unavailability.csv/],
  [{ 'demand 2026.csv': MORE }, /speaks of "café" on 2027-03-01, and so does demand.csv/],
  [{ 'old-demand.csv': MORE }, /^old-demand.csv: is not a table/],
  [{ 'demand copy.csv': MORE }, /^demand copy.csv: is not a table/],
  [{ 'agency employees.csv': 'Employee,Contract,Jobs\n008,full,floor\n' }, /^agency employees.csv: is not a table/],
])('a copy or an old version is refused (%#)', async (changed, fault) => {
  expect((await readFiles(changed)).faults).toEqual([expect.stringMatching(fault)]);
});

test.each([{ 'demand 2.csv': MORE }, { 'demand events.csv': MORE, 'columns.csv': 'File,Means\ndemand*,Demand\n' }])(
  'pages add up, and so do files that Columns names (%#)',
  async (changed) => {
    expect((await readFiles(changed)).instance.jobs[0].demand.map(({ people }) => people)).toEqual([2, 3]);
  },
);

test('a hidden sheet is left out if it repeats a visible one or is no table, and else refused', async () => {
  const hidden = (name, text) =>
    workbookOf({ [`${name}.csv`]: text }, (xml) => xml.replace(`<sheet name="${name}"`, '$& state="hidden"'));
  expect(await hidden('demand 2026', CLEAN['demand.csv'])).toEqual(CLEANLY);
  expect(await hidden('lookups', MORE)).toEqual(CLEANLY);
  expect(await hidden('demand', CLEAN['demand.csv'])).toEqual(CLEANLY);
  expect((await hidden('demand 2', MORE)).faults).toEqual([
    expect.stringMatching(/^demand 2: is hidden, and may be an old copy/),
  ]);
});
