/**
 * Files that earlier releases stored, which are never written again. fixtures/version-1 is from release 7997b3b.
 * A verdict here may change only with a line in CHANGELOG.md.
 *
 * The care home has named days and nights with breaks, leave for whole days and for a morning, and the week in which
 * the clocks go forward. The depot has free times, two breaks, nights, credited hours, a leaver, and starts on a Thursday.
 */
import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeVerdict } from '../../cli/summary.js';
import { check, readInstance, readSchedule, recordKudos } from '../../index.js';
import { offerAsLatest, readLatest } from '../../aws/latest.js';
import { readNightPlan } from '../../aws/nights.js';
import { readStatus, resultOf } from '../../aws/status.js';
import { sumUpNight } from '../../functions/sum-up-night.js';
import { validatePublished } from '../../shared/validate/published.js';
import { scratchFolder, shiftmill } from '../support/command.js';
import { solveHere } from '../support/solve-here.js';

const SHOP = 'version-1';
const CHAIN = '0.2.0/chain';
const [HOME, DEPOT, PIPELINE] = ['care-home', 'depot', 'pipeline'].map((name) => `0b93d8b/${name}`);

const file = scratchFolder();
const bytes = (folder, name) => readFileSync(`test/fixtures/${folder}/${name}`);
const parsed = (folder, name) => JSON.parse(String(bytes(folder, name)));
const verdictOf = ({ legal, brokenRules, cost }) => ({ legal, brokenRules, cost });
const legalAt = (cost) => ({ legal: true, brokenRules: [], cost });
const essence = (shifts) =>
  shifts.map(({ employee, start, blocks, locked }) => ({ employee, start: start.slice(0, 16), blocks, locked }));

test.each([
  [SHOP, 'instance.json', 'schedule.json', 408],
  [SHOP, 'instance.xlsx', 'schedule.json', 408],
  [HOME, 'instance.json', 'schedule.json', 1670.5],
  [HOME, 'instance.xlsx', 'schedule.json', 1670.5],
  [HOME, 'instance.json', 'schedule-edited.json', 1678],
  [HOME, 'instance.json', 'locked.json', 1671.5],
  [HOME, 'instance-sick.json', 'replanned.json', 1671.5],
  [CHAIN, 'instance.json', 'schedule.json', 1174],
  [CHAIN, 'instance.xlsx', 'schedule.json', 1174],
])('%s: under %s, %s is still legal, at %d', async (folder, input, name, total) => {
  const { instance } = await readInstance(bytes(folder, input));
  const verdict = check(instance, await readSchedule(instance, bytes(folder, name)));
  expect(verdictOf(verdict)).toEqual(legalAt({ ...parsed(folder, name).cost, total }));
});

test("the depot's schedule has its breaks bunched and its last night open, and the changelog's steps bring its verdict back", async () => {
  const { instance } = await readInstance(bytes(DEPOT, 'instance.json'));
  const schedule = await readSchedule(instance, bytes(DEPOT, 'schedule.json'));
  const { brokenRules, cost } = check(instance, schedule);
  expect([new Set(brokenRules.map(({ rule }) => rule)), cost.total]).toEqual([new Set(['stretchHours']), 3017]);
  const end = parsed(DEPOT, 'schedule.json').horizon.to.slice(0, 16);
  const asBefore = {
    ...instance,
    contracts: instance.contracts.map((contract) => ({ stretchHours: {}, ...contract })),
    jobs: instance.jobs.map((job) => ({
      ...job,
      demand: job.demand?.map((one) => (one.to > end ? { ...one, to: end } : one)),
    })),
  };
  expect(verdictOf(check(asBefore, schedule))).toEqual(legalAt(parsed(DEPOT, 'schedule.json').cost));
});

test.each([SHOP, HOME])('%s: the workbook gives the wishes of the JSON, and no warning', async (folder) => {
  const { instance, warnings } = await readInstance(bytes(folder, 'instance.xlsx'));
  const wishesIn = ({ employees }) => employees.map(({ wishes }) => wishes);
  expect([warnings, wishesIn(instance)]).toEqual([[], wishesIn(parsed(folder, 'instance.json'))]);
});

test.each([
  [SHOP, 'schedule.csv'],
  [HOME, 'schedule.csv'],
  [HOME, 'schedule.xlsx'],
  [HOME, 'locked.csv'],
  [HOME, 'locked.xlsx'],
  [DEPOT, 'schedule.csv'],
  [DEPOT, 'schedule.xlsx'],
  [CHAIN, 'schedule.csv'],
  [CHAIN, 'schedule.xlsx'],
])('%s: %s has the shifts, breaks and locks of the JSON', async (folder, name) => {
  const { shifts } = await readSchedule(parsed(folder, 'instance.json'), bytes(folder, name));
  expect(essence(shifts)).toEqual(essence(parsed(folder, name.replace(/\w+$/, 'json')).shifts));
});

test('a lock that was set in the page holds in a further run', async () => {
  const instance = parsed(HOME, 'instance.json');
  const start = await readSchedule(instance, bytes(HOME, 'schedule-edited.json'));
  const { shifts } = await solveHere(instance, { start, steps: 5000 });
  expect(shifts.filter(({ locked }) => locked)).toMatchObject([{ employee: 'dev', start: '2027-03-28T22:00+01:00' }]);
});

test.each([
  [SHOP, 'instance.json', 'schedule.json'],
  [HOME, 'instance.json', 'schedule.json'],
  [HOME, 'instance-sick.json', 'replanned.json'],
])('%s: under %s, %s serves as the published one', async (folder, input, name) => {
  const schedule = parsed(folder, name);
  expect(await solveHere(parsed(folder, input), { published: validatePublished(schedule) })).toMatchObject({
    changes: [],
    shifts: schedule.shifts,
  });
});

test.each([SHOP, HOME])('%s: kudos open, and a horizon that is recorded again counts once', (folder) => {
  const kudos = parsed(folder, 'kudos.json');
  expect(recordKudos(parsed(folder, 'schedule.json'), kudos)).toEqual(kudos);
});

test('a folder of nights goes on from its latest result, and takes the decision that was waiting', async () => {
  cpSync('test/fixtures/0.2.0', file('kept'), { recursive: true });
  const flags = ['--now', '2027-03-03T03:30', '--steps', '100000', '--formats', 'json'];
  await shiftmill('night', file('kept/shops'), '--out', file('kept/nights'), ...flags);
  expect(JSON.parse(readFileSync(file('kept/nights/20270303T0330/schedule.json'), 'utf8'))).toMatchObject({
    publishedThrough: '2027-03-10',
    shifts: parsed('0.2.0/nights/20270302T0330', 'schedule.json').shifts,
  });
});

describe("the pipeline's records", () => {
  /** Holds one company with one run. `written` has what is put, by the file's name. */
  function bucketOf(folder) {
    const written = {};
    const nameIn = (key) => key.split('/').at(-1);
    return {
      written,
      get: async ({ key }) => ({ body: bytes(folder, nameIn(key)), etag: '1' }),
      put: async (key, body) => ((written[nameIn(key)] = JSON.parse(body)), { key, etag: '2' }),
      folders: () => [parsed(folder, 'status.json').runId],
    };
  }

  test.each([
    [SHOP, '408 = 408 wages + 0 shortfall + 0 excess', '400: no schedule is more than 1.97%', '32 paid, 0 short'],
    [PIPELINE, '2,489 = 2,044 wages + 400 shortfall', '2,066: no schedule is more than 17%', '107.5 paid, 4 short'],
  ])('%s: status.json is shown with its result', async (folder, ...lines) => {
    const status = await readStatus(bucketOf(folder), { company: 'any', runId: 'any' });
    expect([resultOf(status), ...describeVerdict(status.outcome)]).toEqual([
      'legal',
      ...lines.map((line) => expect.stringContaining(line)),
    ]);
  });

  test.each([
    [SHOP, 408],
    [PIPELINE, 2489],
  ])('%s: latest.json gives way to a cheaper result of its upload, and to no dearer one', async (folder, total) => {
    const bucket = bucketOf(folder);
    const latest = await readLatest(bucket, 'any');
    const offer = (runId, total) =>
      offerAsLatest(bucket, { ...latest, runId, outcome: { ...latest.outcome, budget: undefined, cost: { total } } });
    expect([await offer('dearer', total + 2), await offer('cheaper', total - 1)]).toEqual([false, true]);
    expect(bucket.written['latest.json']).toMatchObject({ runId: 'cheaper', upload: latest.upload });
  });

  test("a night's plan.json and its run's status.json add up to its summary.json", async () => {
    const bucket = bucketOf(PIPELINE);
    expect((await readNightPlan(bucket, '2027-01-01')).companies).toEqual(['depot']);
    await sumUpNight({ night: '2027-01-01' }, { bucket, announce() {}, measure() {}, log() {} });
    expect(bucket.written['summary.json']).toMatchObject(parsed(PIPELINE, 'summary.json'));
  });
});

test('size.json, which only other programs read, keeps its fields', async () => {
  const hires = [{ id: 'clerk', contract: 'hourly', jobs: ['till'], wage: 12, fixedCost: 5 }];
  const input = file('in.json', { ...parsed(SHOP, 'instance.json'), employees: [], hires });
  await shiftmill('size', input, '--out', file(), '--steps', '20000');
  const is = JSON.parse(readFileSync(file('size.json'), 'utf8'));
  for (const was of [SHOP, '0b93d8b'].map((folder) => parsed(folder, 'size.json'))) {
    expect(Object.keys(is)).toEqual(expect.arrayContaining(Object.keys(was)));
    expect(Object.keys(is.curve[0])).toEqual(expect.arrayContaining(Object.keys(was.curve[0])));
  }
});
