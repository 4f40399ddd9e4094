/** Files as people save them give the clean file's instance, or a message. */
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { demandCurve } from '../../shared/model/demand.js';
import { Calendar } from '../../shared/model/time/calendar.js';
import { CLEAN, CLEAN_INSTANCE, everyFile, readBytesAs, readFiles } from '../support/tables.js';

const swap = (name, ...pairs) => ({
  [name]: pairs.reduce((text, [from, to]) => (expect(text).toContain(from), text.replaceAll(from, to)), CLEAN[name]),
});
const demand = (...pairs) => swap('demand.csv', ...pairs);
const setting = (row) => ({ 'settings.csv': `${CLEAN['settings.csv']}${row}\n` });
const delimited = (mark) => (text) =>
  text.replace(/"[^"]*"|,/g, (found) => (found === ',' ? mark : found.slice(1, -1)));
const windows1252 = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1');

test.each(
  Object.entries({
    'nothing changed': {},
    'a byte-order mark, semicolons, decimal commas and a blank last row': everyFile(
      (text) => `\uFEFF${delimited(';')(text).replaceAll('.5', ',5')};;;\r\n`,
    ),
    'UTF-16 and tabs': everyFile((text) => Buffer.from(`\uFEFF${delimited('\t')(text)}`, 'utf16le')),
    'UTF-16, big end first, with no mark': everyFile((text) => Buffer.from(text, 'utf16le').swap16()),
    'a line that names the delimiter': everyFile((text) => `sep=;\n${delimited(';')(text)}`),
    'old line ends': everyFile((text) => text.replaceAll('\n', '\r')),
    'a space before a quote, and spaces after commas': everyFile((text) => text.replaceAll(',', ', ')),
    'any case and spacing in headers': everyFile((text) =>
      text.replace(/.*/, (header) => header.toUpperCase().replaceAll(' ', '_').replaceAll(',', ' ,')),
    ),
    'a title, blank rows and comments': everyFile(
      (text) => `Week 9, draft\n\n${text.replaceAll('\n', '\n,,\n')}# the end\n`,
    ),
    'decomposed accents in some files': { 'jobs.csv': CLEAN['jobs.csv'].normalize('NFD') },
    'other names for files and columns': {
      'employees.csv': undefined,
      'Rota - Staff.csv': CLEAN['employees.csv'].replace('Employee', 'Name').replace('Wage', 'Hourly rate'),
    },
    'AM and PM': demand(['09:00', '9:00 AM'], ['21:30', '9:30\u202fp.m.'], ['22:00', '10pm'], ['06:00', '6 am']),
    'French, military and dotted times': demand(
      ['09:00', '9h'],
      ['21:30', '21h30'],
      ['22:00', '2200'],
      ['06:00', '6.00'],
    ),
    'seconds, and fractions of a day': demand(['09:00', '0.375'], ['21:30', '0.895833333'], ['22:00', '22:00:00']),
    'day first, settled by another row': demand(['2027-03-01', '01/03/2027'], ['2027-03-13', '13/03/2027']),
    'month first, settled by another table': {
      ...swap('settings.csv', ['2027-03-01', '3/1/27']),
      ...demand(['2027-03-13', '3/13/27']),
    },
    'day first, settled by the setting': {
      ...setting('Date order,day first'),
      ...demand(['2027-03-01', '01/03/2027']),
    },
    'dates with points and with names': demand(
      ['2027-03-01', '1.3.2027'],
      ['2027-03-13', '"Saturday, March 13, 2027"'],
    ),
    'whole times in From and To': demand(['2027-03-13,22:00,06:00', ',13-Mar-27 22:00,2027/03/14 6:00']),
    'serial dates from 1900': { ...setting('Date system,1900'), ...demand(['2027-03-01', '46447']) },
    'serial dates from 1904': { ...setting('Date system,1904'), ...demand(['2027-03-01', '44985']) },
    'serial dates, of which one reading lies in the horizon': demand(['2027-03-01', '44985']),
    'a date of which one reading lies in the horizon': demand(['2027-03-01', '01/03/2027']),
    'another order of dates in another file': {
      ...swap('settings.csv', ['2027-03-01', '1.3.2027']),
      ...swap('unavailability.csv', ['2027-03-02', '03/02/2027']),
    },
    'full-width figures, and spaces that do not break': {
      ...demand(['09:00', '０９：００']),
      ...swap('contracts.csv', ['37.5', '３７．５'], [' from ', '\u00a0from\u00a0']),
    },
    'lines of dashes, and a fence': everyFile((text) => `\`\`\`csv\n${text.replace('\n', '\n-----\n')}\`\`\`\n`),
    'ids in other letters': { ...demand(['floor', 'FLOOR']), ...swap('employees.csv', ['full,floor', 'Full,Floor']) },
    'hours with a colon and a unit': swap('contracts.csv', ['from 6 h', 'from 6:00 h']),
    'currency, thousands, and hours with a colon': {
      ...swap('employees.csv', ['12.5', '€ 12.50'], ['1250', '"1,250"']),
      ...swap('contracts.csv', ['37.5', '37:30']),
    },
    'an id kept as text by a formula': swap('employees.csv', ['007', '="007"']),
    'one day as From and To': swap('unavailability.csv', ['2027-03-02,,', ',2027-03-02,2027-03-02']),
    'an end date that is excluded': {
      ...setting('End dates,excluded'),
      ...swap('unavailability.csv', ['2027-03-02,,', ',2027-03-02,2027-03-03']),
    },
    'a grid with its ends': {
      'demand.csv':
        'Date,From,To,Café,floor,Total\n2027-03-01,09:00,12:00,2,0,2\n,12:00,21:30,2,,2\n2027-03-13,22:00,06:00,,1,1\n',
    },
    'demand in two files': {
      ...demand(['floor,2027-03-13,22:00,06:00,1\n', '']),
      'demand 2.csv': 'Job,From,To,2027-03-13\nfloor,22:00,06:00,1\n',
    },
  }),
)('%s', async (_, changed) => {
  expect(await readFiles(changed)).toEqual({
    instance: CLEAN_INSTANCE,
    warnings: [],
    faults: [],
  });
});

test.each([
  [everyFile(windows1252), /^jobs.csv is not Unicode, and was read as ISO-8859-1.*"Encoding" or --encoding/],
  [
    swap('settings.csv', ['2027-03-01', '46447']),
    /^settings.csv has serial numbers for dates, which were counted from 1900.*"Date system"/,
  ],
])('what is guessed gets a warning (%#)', async (changed, warning) => {
  const { instance, warnings } = await readFiles(changed);
  expect(instance).toEqual(CLEAN_INSTANCE);
  expect(warnings).toContainEqual(expect.stringMatching(warning));
});

test.each([
  ['Siobhán', 'utf8'],
  ['Siobhán', 'utf16le'],
  ['François Müller', 'latin1'],
])('%s keeps its accents in a file of English, saved as %s', async (name, encoding) => {
  const text = `Employee,Name,Contract,Jobs,Notes\n007,${name},full,floor,The other and the rest of them\n`;
  expect((await readFiles({ 'employees.csv': Buffer.from(text, encoding) })).instance.employees[0].name).toBe(name);
});

test('a setting names another code page, and a flag overrides it', async () => {
  const files = {
    ...setting('Encoding,windows-1250'),
    'employees.csv': Buffer.from('Employee,Contract,Jobs\n007,full,floor\n\xa3,full,floor\n', 'latin1'),
  };
  expect((await readFiles(files)).instance.employees[1].id).toBe('Ł');
  expect((await readFiles(files, { encoding: 'windows-1252' })).instance.employees[1].id).toBe('£');
});

test.each([
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(text.replace('é', 'e\\u0301')),
  (text) => Buffer.from(text.normalize('NFD')),
  (text) => gzipSync(text),
  windows1252,
])('JSON reads the same however it was saved (%#)', async (save) => {
  expect((await readBytesAs(save(JSON.stringify(CLEAN_INSTANCE)))).instance).toEqual(CLEAN_INSTANCE);
});

test.each([
  [
    demand(['2027-03-01', '05/04/2027']),
    'demand.csv, row 2, column B (Day): "05/04/2027" may be 2027-04-05 or 2027-05-04. Give the setting "Date order" or --date-order, as day-first or month-first, or write dates as 2027-04-03.',
  ],
  [
    {
      'employees.csv': 'Employee;Contract;Jobs;Wage\n007;full;floor;1,250\n',
      ...swap('contracts.csv', ['37.5', '37']),
      'unavailability.csv': undefined,
    },
    /row 2, column D \(Wage\): "1,250" may have decimals or thousands\. Give the setting "Decimal mark"/,
  ],
  [
    swap('unavailability.csv', ['2027-03-02,,', ',2027-03-02,2027-03-04']),
    /column D \(To\): "2027-03-04" may be the last day, or the first one after\. Give the setting "End dates"/,
  ],
  [
    { ...setting('Date order,month-first'), ...demand(['2027-03-13', '13/03/2027']) },
    /"13\/03\/2027" is read as 2027-13-03, which is not in the calendar/,
  ],
  [demand(['09:00', '9.50']), /column C \(From\): "9.50" may be minutes or a fraction/],
  [demand(['2027-03-01', 'Tue 2027-03-01']), /names a weekday that 2027-03-01 is not/],
  [demand(['21:30', '']), 'demand.csv, row 2, column D (To): is empty. Give the time at which it ends.'],
  [demand(['floor', 'flor']), 'demand.csv, row 3, column A (Job): no job "flor". Did you mean "floor"?'],
  [swap('employees.csv', ['12.5', '12,5']), /^employees.csv, row 2: has 5 cells, and the header has 4/],
  [
    swap('employees.csv', ['Wage', 'Wages']),
    /^employees.csv, row 1, column D \(Wages\): is not a column, .* Did you mean "Wage"\?/,
  ],
  [
    swap('employees.csv', ['12.5', '-3']),
    'employees.csv, row 2, column D (Wage): -3 is too small. It must be at least 0.',
  ],
  [
    swap('employees.csv', ['Zoë’s', '007']),
    /^employees.csv, row 3, column A \(Employee\): "007" is already the id of employees.csv, row 2\./,
  ],
  [
    swap('employees.csv', [',"café, floor"', ', "café and a long list of other things, floor']),
    /^employees.csv, row 2: a quote/,
  ],
  [{ 'unavailability.csv': '' }, /^unavailability.csv: is empty, as an export that has failed/],
  [swap('employees.csv', ['floor"', 'floor']), /^employees.csv, row 2: a quoted cell does not end/],
  [
    swap('contracts.csv', ['4,9', '10,9']),
    /^contracts.csv, row 2, column B \(Min shift hours\): min 10 is above max 9/,
  ],
  [swap('settings.csv', ['30', '25']), /^settings.csv, row 4, column B \(Period minutes\): 25 is not allowed/],
  [
    setting('Timezon,UTC'),
    /^settings.csv, row 5, column A \(Setting\): "Timezon" is not a setting\. Did you mean "Time zone"\?/,
  ],
  [setting('Format version,2'), /2 is newer than this shiftmill reads/],
  [
    { 'unavailability.csv': undefined, 'unavailabilty.csv': 'x\ny' },
    /^unavailabilty.csv: is not a table\. Did you mean "Unavailability"\?/,
  ],
  [{ 'jobs.csv': undefined }, /has no table "Jobs"/],
  [
    { 'demand.csv': 'Day,Time,café,flor\nMon,9:00,1,1\nMon,10:00,1,1\n' },
    /column D \(flor\): is not a column, .* Did you mean "floor"\?/,
  ],
  [
    { 'pinned.csv': 'Employee,Day,From,To,Job\n007,2027-03-02,9:00,17:00,floor\n' },
    /^pinned.csv, row 2: the shift overlaps the time away/,
  ],
])('a fault names its sheet, row and column, and a way out (%#)', async (changed, fault) => {
  expect((await readFiles(changed)).faults).toEqual([typeof fault === 'string' ? fault : expect.stringMatching(fault)]);
});

test('faults of cells and of meaning come all at once', async () => {
  const { faults } = await readFiles({
    ...swap('employees.csv', ['12.5', 'much'], [',full,floor', ',ful,floor']),
    ...demand([',2\n', ',-2\n']),
  });
  expect(faults.map((fault) => fault.split(':')[0]).sort()).toEqual([
    'demand.csv, row 2, column E (People)',
    'employees.csv, row 2, column D (Wage)',
    'employees.csv, row 3, column B (Contract)',
  ]);
});

test.each([
  'Job,Day,From,To,People\nfloor,Sat-Sun,9:00,11:00,2\n',
  'Job,From,To,Mon,Sat,Sunday\nfloor,9:00,11:00,,2,2\n',
  'Weekday,Time,floor\nweekends,9:00,2\n,10:00,2\nMon,9:00,0\n',
])('a pattern by weekday repeats through the horizon (%#)', async (text) => {
  const { instance } = await readFiles({ 'demand.csv': text });
  const expected = ['06', '07', '13', '14'].map((day) => ({
    from: `2027-03-${day}T09:00`,
    to: `2027-03-${day}T11:00`,
    people: 2,
  }));
  const curveOf = (demand) => demandCurve({ demand }, new Calendar(instance.horizon));
  expect(curveOf(instance.jobs[1].demand)).toEqual(curveOf(expected));
});

test('the rows of a night join into one shift, with a break where they leave time', async () => {
  const { instance } = await readFiles({
    'history.csv': 'Employee,Day,From,To,Job\n007,2027-02-28,22:00,01:00,floor\n007,2027-02-28,01:30,06:00,café\n',
  });
  expect(instance.history).toEqual([
    {
      employee: '007',
      start: '2027-02-28T22:00',
      blocks: [
        { job: 'floor', minutes: 180 },
        { break: true, minutes: 30 },
        { job: 'café', minutes: 270 },
      ],
    },
  ]);
});
