import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { diffSchedules } from '../../shared/explain/diff.js';
import { shownSchedule } from '../../shared/explain/stored.js';
import { decodeSchedule } from '../../shared/formats/input.js';
import { largest } from '../../shared/model/arithmetic.js';
import { Calendar } from '../../shared/model/time/calendar.js';
import { exportFiles } from '../../shared/report/output.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { shift, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';
import { rezipped, sheetsOf } from '../support/tables.js';

const filesOf = (instance, shifts, ...formats) => {
  const { company } = validateInstance(instance);
  return exportFiles(company, shownSchedule(company, shifts, {}), formats);
};
const eventsIn = (text) =>
  new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent').map((event) => new ICAL.Event(event));
const shop = tiny({
  rules: { breaks: [{ fromShiftHours: 6, minutes: 30 }] },
  demand: [want('mon 09:00', 'mon 17:00')],
  people: [{ wage: 10 }],
});
const monday = shift('mon 09:00', 4, ['break', 0.5], ['floor', 3.5]);

test('schedule.csv has a row for each block', async () => {
  expect((await filesOf(shop, [monday], 'csv')).get('schedule.csv').split('\r\n')).toEqual([
    '\uFEFFEmployee,Day,From,To,Job,Break,Hours,Paid hours,Wage',
    'a,2027-01-04,2027-01-04 09:00,2027-01-04 13:00,till,,4,4,10',
    'a,2027-01-04,2027-01-04 13:00,2027-01-04 13:30,,yes,0.5,0,10',
    'a,2027-01-04,2027-01-04 13:30,2027-01-04 17:00,floor,,3.5,3.5,10',
    '',
  ]);
});

test('schedule.csv reads back in any order, through a change of the clocks', async () => {
  const instance = tiny({ horizon: { start: '2026-10-31', timeZone: 'America/Chicago' } });
  const { company } = validateInstance(instance);
  const shifts = [
    shift('2026-10-31T22:00', 3.5, ['break', 1], ['floor', 4.5]),
    shift('2026-11-02T22:00', 3, ['floor', 5]),
  ];
  const [header, ...rows] = (await filesOf(instance, shifts, 'csv')).get('schedule.csv').trim().split('\r\n');
  const read = await decodeSchedule(
    Buffer.from([header, ...rows.reverse()].join('\n')),
    'schedule.csv',
    company.calendar,
  );
  expect(read.shifts).toHaveLength(2);
  expect(diffSchedules(company, shifts, read.shifts).changes).toEqual([]);
});

test('schedule.xlsx has people by days, coverage, gaps and hours', async () => {
  const sheets = await sheetsOf((await filesOf(shop, [monday], 'xlsx')).get('schedule.xlsx'));
  expect(sheets.Schedule.map((row) => row[1])).toEqual([
    'Mon 2027-01-04',
    '09:00-17:00\ntill, floor\nbreak 13:00-13:30',
  ]);
  expect(sheets.Coverage.slice(1)).toEqual([
    ['till', 'Mon 2027-01-04', 8, 4, 4, 0],
    ['floor', 'Mon 2027-01-04', 0, 3.5, 0, 3.5],
  ]);
  expect(sheets.Gaps[1].slice(0, 5)).toEqual(['till', '2027-01-04T13:00', '2027-01-04T17:00', 1, 4]);
  expect(sheets.Hours[1]).toEqual(['a', 'c', 1, 7.5, 75]);
});

test('an event keeps its id when its shift moves', async () => {
  const instance = tiny({ horizon: { timeZone: 'Europe/Paris' } });
  const eventsOf = async (...starts) =>
    eventsIn(
      (
        await filesOf(
          instance,
          starts.map((start) => shift(start, 8)),
          'ics',
        )
      ).get('calendars/a.ics'),
    );
  const [before, after] = [await eventsOf('mon 09:00', 'wed 09:00'), await eventsOf('mon 11:00', 'thu 09:00')];
  expect(after.map(({ uid }) => uid)).toEqual(before.map(({ uid }) => uid));
  expect(before[0].uid).not.toBe(before[1].uid);
  expect([after[0].startDate, after[0].endDate].map(String)).toEqual(['2027-01-04T10:00:00Z', '2027-01-04T18:00:00Z']);
});

test("users' text stays text", async () => {
  const ids = ['=cmd|x', '../../up', 'CON', 'con', '@a,b;c\nEND:VEVENT', 'é'.repeat(200)];
  const instance = {
    ...tiny({ people: ids.map((id) => ({ id, jobs: ids })) }),
    jobs: ids.map((id) => ({ id, demand: [] })),
  };
  const shifts = ids.map((id) => ({ ...shift('mon 09:00', [id, 4]), employee: id }));
  const files = await filesOf(instance, shifts, 'csv', 'xlsx', 'ics');
  const calendars = [...files.keys()].filter((name) => name.endsWith('.ics'));
  expect(new Set(calendars.map((name) => name.toLowerCase())).size).toBe(ids.length);
  calendars.forEach((name, index) => {
    expect(name).toMatch(/^calendars\/(?!con\.)[\p{L}\w~-]{1,60}\.ics$/iu);
    expect(eventsIn(files.get(name)).map(({ summary }) => summary)).toEqual([ids[index]]);
    expect(
      largest(
        files
          .get(name)
          .split('\r\n')
          .map((line) => Buffer.byteLength(line)),
      ),
    ).toBeLessThanOrEqual(75);
  });
  expect(files.get('schedule.csv')).not.toMatch(/(^|,)"?[=+@]/m);
  const read = await decodeSchedule(
    Buffer.from(files.get('schedule.csv')),
    'schedule.csv',
    new Calendar(instance.horizon),
  );
  expect(read.shifts).toEqual(shifts);
  expect((await sheetsOf(files.get('schedule.xlsx'))).Schedule.slice(1).map(([id]) => id)).toEqual(ids);
  await rezipped(files.get('schedule.xlsx'), (xml) => (expect(xml).not.toContain('<f>'), ''));
});

test('a stored bound is shown only while it still belongs to the schedule', async () => {
  const schedule = await solveHere(shop);
  const shown = (instance) => shownSchedule(validateInstance(instance).company, schedule.shifts, schedule);
  expect(shown(shop)).toMatchObject({ bound: schedule.bound, run: { partSizes: [1] } });
  expect(shown({ ...shop, employees: [{ ...shop.employees[0], wage: 11 }] })).not.toHaveProperty('bound');
});
