/** Ordinary slips in a planner's tables. Each gives the clean result, or a message that names its cause. */
import { describe, expect, test } from 'vitest';

import { demandCurve } from '../../shared/model/demand.js';
import { Calendar } from '../../shared/model/time/calendar.js';
import { CLEAN, CLEAN_INSTANCE, readFiles, workbookOf } from '../support/tables.js';

const swap = (name, from, to) => (expect(CLEAN[name]).toContain(from), { [name]: CLEAN[name].replaceAll(from, to) });
const append = (name, row) => ({ [name]: `${CLEAN[name]}${row}\n` });
const read = async (changed) => {
  const { warnings = [], ...rest } = await readFiles(changed);
  return { ...rest, warnings: warnings.filter((warning) => !warning.startsWith('A gap costs less')) };
};

test.each([
  [swap('demand.csv', '09:00', '216:00'), /column C \(From\): "216:00" is more than a day.* such as 9 .* as 09:00/],
  [swap('demand.csv', '21:30', '312:00:00'), /column D \(To\): "312:00:00" is more than a day.* as 13:00/],
  [append('employees.csv', '#N/A,full,floor,12'), /^employees.csv, row 4, column A \(Employee\): shows "#N\/A"/],
  [append('demand.csv', '#REF!,Mon,9:00,10:00,1'), /^demand.csv, row 4, column A \(Job\): shows "#REF!"/],
  [swap('employees.csv', '12.5', '#BEZUG!'), /column D \(Wage\): shows "#BEZUG!"/],
  [{ 'demand.csv': 'Time,Mon,Tue\n9:00,1,1\n10:00,1,1\n' }, /does not say for which job\. Add a column "Job"/],
  [{ 'demand.csv': 'Job,Time,Mon,Teusday\nfloor,9-10,1,1\n' }, /\(Teusday\): is not a day\. Did you mean "Tuesday"/],
  [{ 'demand.csv': 'Job,Time,Tue 01/03\nfloor,9-10,1\n' }, /\(Tue 01\/03\): "Tue 01\/03" is no date near the horizon/],
  [{ 'demand.csv': 'Job,From,To,Headcnt x\nfloor,9,10,1\n' }, /has no column "People", and none that is headed by/],
  [
    { 'unavailability.csv': 'Employee,1,2,3\n007,,AL,\n' },
    /has no column "Day" or "From", and none that is headed by a date/,
  ],
  [{ 'unavailability.csv': 'Employee,2027-03-02\n007,0.5\n' }, /column B \(2027-03-02\): "0.5" is not a code/],
  [swap('unavailability.csv', '2027-03-02', '2027-03-03 - 2027-03-02'), /\(Day\): ends before it begins/],
  [
    { 'requests.csv': 'Employee,Request,Day,Weight\n007,off,2027-03-02 - 2027-03-03,5\n' },
    /is a range, where one day should be/,
  ],
])('a slip that cannot be read names its cause (%#)', async (changed, fault) => {
  expect((await read(changed)).faults).toEqual([expect.stringMatching(fault)]);
});

test('9 typed into a time cell of a workbook is refused', async () => {
  const { faults } = await workbookOf({}, (xml) =>
    xml.replace(/s="\d+" t="inlineStr"><is><t[^>]*>09:00<\/t><\/is>/, 's="3"><v>9</v>'),
  );
  expect(faults).toEqual([expect.stringMatching(/\(From\): "216:00" is more than a day/)]);
});

test.each([
  [append('employees.csv', '#1042,full,floor,12'), /^employees.csv, row 4: begins with #.* If #1042 is an id/],
  [append('contracts.csv', 'Total,4,9,37.5,'), /^contracts.csv, row 3: is a total/],
  [append('employees.csv', 'Total:,,,1262.5'), /^employees.csv, row 4: is a total/],
  [{ 'jobs.csv': 'Job,Must cover,\ncafé,yes,busy\nfloor,,\n' }, /^jobs.csv, column C: has no header/],
  [{ 'jobs.csv': `a,b,c\n${CLEAN['jobs.csv']}` }, /^jobs.csv, row 1: stands above the header/],
  [
    { 'demand 2026.csv': 'Job,Day,From,To,People\n' },
    /"demand 2026.csv" are added together as the table Demand\. If one is an old copy/,
  ],
  [{ 'leave.csv': 'Policy\nAsk early\n' }, /^leave.csv: is not read/],
  [{ 'jobs.csv': 'Job,Name,Must cover\ncafé,#N/A,yes\nfloor,,\n' }, /\(Name\): shows "#N\/A"/],
  [swap('unavailability.csv', '007', '7'), /^unavailability.csv: has ids that differ .* leading zeros/],
])('what is left out or mended gets a warning (%#)', async (changed, warning) => {
  expect(await read(changed)).toEqual({
    instance: CLEAN_INSTANCE,
    faults: [],
    warnings: [expect.stringMatching(warning)],
  });
});

test.each([
  [swap('employees.csv', '12.5', ''), /^There is no wage for "007"/],
  [
    swap('contracts.csv', '37.5', '37.30'),
    /\(Max hours per week\): "37.30" is read as a decimal: 37 hours and 18 minutes.* write 37:30/,
  ],
  [swap('contracts.csv', '37.5', '900:00'), /"900:00" is read as 900 hours\. If 37.5 was typed into a time cell/],
  [swap('unavailability.csv', '2027', '2026'), /another year .* "007", such as on 2026-03-02/],
  [{ 'demand.csv': 'Job,Day,From,To,People\n' }, /^No job has any demand/],
  [
    swap('contracts.csv', 'Max hours per week', 'Weekly hours'),
    /is not read\. If it is a rule, head it "Min hours per week" or "Max hours per week"/,
  ],
  [
    {
      'named shifts.csv': 'Shift,Hours\nNight,22:00-06:00\n',
      'demand.csv': CLEAN['demand.csv'].replace(/floor.*\n/, ''),
      ...append('settings.csv', 'Opening hours,07:00-22:00'),
    },
    /^Nobody can work the shift "Night", which lies outside the opening hours/,
  ],
])('a doubtful value opens with a warning (%#)', async (changed, warning) => {
  expect(await read(changed)).toMatchObject({ faults: [], warnings: [expect.stringMatching(warning)] });
});

test('a hidden page of a table gets a warning, and a visible one none', async () => {
  const page = { 'demand 2.csv': 'Job,Day,From,To,People\nfloor,Mon,9:00,10:00,1\n' };
  const hidden = await workbookOf(page, (xml) => xml.replace('<sheet name="demand 2"', '$& state="hidden"'));
  expect(hidden.warnings).toContainEqual(expect.stringContaining('though "demand 2" is hidden'));
  expect((await read(page)).warnings).toEqual([]);
});

test.each([
  swap('contracts.csv', 'Max hours per week', 'Max weekly hours'),
  swap('contracts.csv', 'Max hours per week', 'Hours a week (maximum)'),
  swap('contracts.csv', 'Min shift hours,Max shift hours', 'Shortest shift (hrs),Max shift length'),
  { 'demand.csv': 'Job,Day,Time,People\ncafé,2027-03-01,09:00-21:30,2\nfloor,2027-03-13,10pm to 6am,1\n' },
  { 'demand.csv': 'Job,Time,Mon 01/03,Sat 13/03\ncafé,09:00-21:30,2,\nfloor,22:00–06:00,,1\n' },
  { 'demand.csv': 'Job,From,To,1-Mar,Sat 13\ncafé,09:00,21:30,2,\nfloor,22:00,06:00,,1\n' },
  { 'demand.csv': 'Job,From,To,3/1,3/13\ncafé,09:00,21:30,2,\nfloor,22:00,06:00,,1\n' },
  swap('unavailability.csv', '2027-03-02', '2027-03-02 - 2027-03-02'),
])('other words and layouts give the clean instance (%#)', async (changed) => {
  expect(await read(changed)).toEqual({ instance: CLEAN_INSTANCE, warnings: [], faults: [] });
});

test('Department is the team; ids may all begin with #; a contract may be called Total', async () => {
  const { instance, warnings } = await read({
    ...append('contracts.csv', 'Total,4,9,20,'),
    'employees.csv': 'Employee,Department,Contract,Jobs\n#1041,Bar,full,café\n#1042,Shop,Total,floor\n',
    ...swap('unavailability.csv', '007', '#1042'),
  });
  expect(warnings).toEqual([]);
  expect(instance.employees).toMatchObject([
    { id: '#1041', team: 'Bar' },
    { id: '#1042', team: 'Shop', contract: 'Total', unavailable: [{}] },
  ]);
});

test('times by weekdays need no job where there is one, and no end where they make steps', async () => {
  const { instance, faults } = await read({
    'jobs.csv': 'Job\nfloor\n',
    'employees.csv': 'Employee,Contract,Jobs\n007,full,floor\n',
    'demand.csv': 'Time,Tues,Weds,Thurs\n09:00,,1,\n09:30,,2,\nTotal,0,3,0\n',
  });
  const curve = demandCurve(instance.jobs[0], new Calendar(instance.horizon));
  expect(faults).toEqual([]);
  expect([...curve].flatMap((people, period) => (people > 0 ? [[period / 2, people]] : []))).toEqual([
    [57, 1],
    [57.5, 2],
    [225, 1],
    [225.5, 2],
  ]);
});

test('shift demand may have a column for each day', async () => {
  const { instance } = await read({
    'named shifts.csv': 'Shift,Hours\nEarly,07:00-14:00\n',
    'shift demand.csv': 'Job,Shift,Mon-Fri,6 Mar\nfloor,Early,2,1\n',
  });
  expect(instance.jobs[1].shiftDemand).toEqual([
    { shift: 'Early', people: 2, days: ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'] },
    { shift: 'Early', people: 1, date: '2027-03-06' },
  ]);
});

describe('leave', () => {
  const grid =
    'Employee,Mon 01/03,Tue 02/03,Wed 03/03,Thu 04/03,Fri 05/03\n007,AL,AL,-,JURY,AL 09:00-13:00\nZoë’s,,off,S 7.5,,\n';
  const awayOf = ({ instance }) => instance.employees.map(({ unavailable }) => unavailable);

  test('as a grid has its codes as kinds, and says how it read them', async () => {
    const found = await read({ 'unavailability.csv': undefined, 'leave.csv': grid });
    expect(awayOf(found)).toEqual([
      [
        { from: '2027-03-01', to: '2027-03-03', kind: 'AL', paid: true },
        { from: '2027-03-04', to: '2027-03-05', kind: 'JURY' },
        { from: '2027-03-05T09:00', to: '2027-03-05T13:00', kind: 'AL', paid: true },
      ],
      [
        { from: '2027-03-02', to: '2027-03-03', kind: 'off' },
        { from: '2027-03-03', to: '2027-03-04', kind: 'S', creditedHours: 7.5 },
      ],
    ]);
    expect(found.warnings).toEqual([
      expect.stringContaining('"AL" is read as paid leave'),
      expect.stringContaining('"JURY" is read as time away that credits no hours'),
    ]);
  });

  test('takes what each code credits from the table of codes', async () => {
    const found = await read({
      'unavailability.csv': grid,
      'leave codes.csv': 'Code,Paid,Credited hours\nAL,,6\nJury,yes,\n',
    });
    expect(found.warnings).toEqual([]);
    expect(awayOf(found)[0].slice(0, 3)).toMatchObject([
      { creditedHours: 6 },
      { creditedHours: 6 },
      { kind: 'JURY', paid: true },
    ]);
  });

  test('in cells that are merged sideways holds on each day', async () => {
    const found = await workbookOf(
      { 'unavailability.csv': 'Employee,2027-03-01,2027-03-02,2027-03-03\n007,AL,,\n' },
      (xml) =>
        xml.includes('>AL<') ? xml.replace('</sheetData>', '$&<mergeCells><mergeCell ref="B2:C2"/></mergeCells>') : xml,
    );
    expect(awayOf(found)[0]).toEqual([{ from: '2027-03-01', to: '2027-03-03', kind: 'AL', paid: true }]);
  });

  test('under Day may be a range, which holds both its ends', async () => {
    const found = await read({
      'unavailability.csv':
        'Employee,Day,From,To,Credited hours,Reason\n007,2027-03-02 - 2027-03-03,,,15,Holiday\nZoë’s,13/03/2027 to 14/03/2027,9:00,11:00,,\n',
    });
    expect(awayOf(found)).toEqual([
      [{ from: '2027-03-02', to: '2027-03-04', kind: 'Holiday', creditedHours: 15 }],
      ['13', '14'].map((day) => ({ from: `2027-03-${day}T09:00`, to: `2027-03-${day}T11:00` })),
    ]);
  });
});
