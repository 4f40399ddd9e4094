/** The files in fixtures/version-1 were written by release 7997b3b, and are never written again. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, readInstance, readSchedule, recordKudos } from '../../index.js';
import { readLatest } from '../../runners/aws/latest.js';
import { readStatus } from '../../runners/aws/status.js';
import { validatePublished } from '../../shared/validate/published.js';
import { scratchFolder, shiftmill } from '../support/command.js';
import { solveHere } from '../support/solve-here.js';

const file = scratchFolder();
const bytes = (name) => readFileSync(`test/fixtures/version-1/${name}`);
const parsed = (name) => JSON.parse(String(bytes(name)));
const [instance, schedule] = [parsed('instance.json'), parsed('schedule.json')];

test.each(['instance.json', 'instance.xlsx'])('%s opens, and its schedule costs what it did', async (name) => {
  const read = await readInstance(bytes(name));
  expect([read.warnings, read.instance.employees[0].wishes]).toEqual([[], instance.employees[0].wishes]);
  expect(check(read.instance, schedule)).toMatchObject({ legal: true, cost: schedule.cost });
});

test.each(['schedule.json', 'schedule.csv'])('%s opens with all its shifts', async (name) => {
  const { shifts } = await readSchedule(instance, bytes(name));
  expect([shifts.length, check(instance, { shifts }).cost]).toEqual([schedule.shifts.length, schedule.cost]);
});

test('a schedule serves as the published one', async () => {
  expect(await solveHere(instance, { published: validatePublished(schedule) })).toMatchObject({
    changes: [],
    shifts: schedule.shifts,
  });
});

test('kudos open, and a horizon that is recorded again counts once', () => {
  expect(recordKudos(schedule, parsed('kudos.json'))).toEqual(parsed('kudos.json'));
});

test('status.json and latest.json open whole', async () => {
  const bucket = { get: async ({ key }) => ({ body: bytes(key.split('/').at(-1)), etag: '1' }) };
  expect(await readStatus(bucket, parsed('status.json'))).toEqual(parsed('status.json'));
  expect(await readLatest(bucket, 'shop')).toEqual(parsed('latest.json'));
});

test('size.json, which only other programs read, keeps its fields', async () => {
  const hires = [{ id: 'clerk', contract: 'hourly', jobs: ['till'], wage: 12, fixedCost: 5 }];
  await shiftmill('size', file('in.json', { ...instance, employees: [], hires }), '--out', file(), '--steps', '20000');
  const [was, is] = [parsed('size.json'), JSON.parse(readFileSync(file('size.json'), 'utf8'))];
  expect(Object.keys(is)).toEqual(expect.arrayContaining(Object.keys(was)));
  expect(Object.keys(is.curve[0])).toEqual(expect.arrayContaining(Object.keys(was.curve[0])));
});
