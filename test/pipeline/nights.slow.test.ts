/** Nights on a folder of tables, with publications and edits between them. 1 March 2027 is a Monday. */
import { expect, test } from 'vitest';
import { decodeSchedule, readInput } from '../../shared/formats/input.js';
import { latestResult, readResult } from '../../shared/pipeline/night/archive.js';
import { submitEdit } from '../../shared/pipeline/night/edit.js';
import { editedDays } from '../../shared/pipeline/night/edited-days.js';
import { folderFeed } from '../../shared/pipeline/night/feed.js';
import { MemoryArchive } from '../../shared/pipeline/night/memory-archive.js';
import { playNight } from '../../shared/pipeline/night/play-night.js';
import { publishSites } from '../../shared/pipeline/night/publish.js';
import { runHere } from '../../shared/pipeline/run-here.js';
import { engineHere } from '../../shared/pipeline/tasks.js';
import { kudosAt, movedOn, NO_KUDOS, withHorizon } from '../../shared/preferences/kudos.js';
import { staffFiles } from '../../shared/report/output.js';
import { tiny } from '../support/instances.js';
import { away, demand, extract, SHOPS, staff, workersOn } from '../support/shops.js';

function shops(changes = {}) {
  const [archive, tables, modified] = [new MemoryArchive(), { ...SHOPS, ...changes }, {}];
  const feed = () =>
    folderFeed(
      Object.entries(tables).map(([name, text]) => ({
        name,
        size: text.length,
        modifiedAt: modified[name],
        read: async () => Buffer.from(text),
      })),
      'shops',
    );
  const results = async (run) => ({
    latest: await latestResult(archive),
    result: run && (await readResult(archive, run)),
  });
  let [runs, clock] = [0, ''];
  return {
    archive,
    tables,
    modified,
    /** `meanwhile` happens while it solves, and `marks` go into its result. */
    async night(day, { meanwhile = async () => {}, marks = {}, at = '03:30', steps = 20_000 } = {}) {
      const runId = `run-${++runs}`;
      let company;
      clock = `2027-03-${day}T${at}`;
      const played = await playNight(archive, { runId, now: clock, feed: feed() }, async (input, given) => {
        await meanwhile();
        [company] = input.companies;
        const result = await runHere(input, { steps, ...given }, { startedAt: Date.now(), workers: 1 }, engineHere);
        const output = await result.output(input, ['csv']);
        const schedule = { ...(await result.schedule()), ...marks };
        output.files.set('schedule.json', JSON.stringify(schedule));
        return { ...output, summary: () => ({ ...output.summary(), ...marks }) };
      });
      return { ...played, company, schedule: (await readResult(archive, runId)).schedule };
    },
    csv: async (run) => String(await archive.read(`${run}/schedule.csv`)),
    publish: async ({ run, ...request } = {}) => publishSites(archive, { ...(await results(run)), ...request }),
    edit: async (text, { run, fileName = 'edit.csv', ...request } = {}) =>
      submitEdit(archive, {
        ...(await results(run)),
        fileName,
        decode: (input) => decodeSchedule(Buffer.from(text), fileName, input),
        feed: feed(),
        now: clock,
        ...request,
      }),
  };
}

const concerns = ({ morning }, kind) => morning.attention.filter((one) => one.kind === kind);
const SATURDAY = extract('bo,2027-03-06,09:00,13:00,leeds/till');

test('a night repairs the published days, mends the draft, and plans the days that are new', async () => {
  const company = shops();
  const first = await company.night('01');
  expect(first.morning).toMatchObject({ days: ['2027-03-01', '2027-03-14'], changes: [], attention: [] });
  await company.publish({ through: '2027-03-07' });

  company.tables['unavailability.csv'] = away('cho,2027-03-03', 'ada,2027-03-10');
  const second = await company.night('02');
  expect(second.schedule.publishedThrough).toBe('2027-03-07');
  expect(second.morning.changes.map(({ site, employee, day, draft }) => [site, employee, day, draft])).toEqual([
    ['york', 'cho', '2027-03-03', undefined],
    ['york', 'dev', '2027-03-03', undefined],
    ['leeds', 'ada', '2027-03-10', true],
    ['leeds', 'bo', '2027-03-10', true],
  ]);
  expect(String(await company.archive.read('run-2/morning.html'))).toMatch(
    /published days.*York.*Cho.*given to Dev.*the draft.*Leeds/s,
  );

  const third = await company.night('08');
  expect(third.morning).toMatchObject({ since: 'run-2', newDays: ['2027-03-15', '2027-03-21'], changes: [] });
  expect(workersOn(third.schedule, '2027-03-15')).toEqual(['ada 09:00', 'cho 09:00']);
  expect(third.schedule.earlier.map(({ employee }) => employee)).toContain('dev');
  await expect(company.night('07')).rejects.toThrow('Give a later time');
});

test('the staff see which days are a draft', async () => {
  const company = shops();
  await company.night('01');
  await company.publish({ sites: ['leeds'], through: '2027-03-07' });
  const { company: read, schedule } = await company.night('02');
  const files = await staffFiles(read, schedule.shifts, ['rota', 'ics'], []);
  const headings = [...files.get('rota.html').matchAll(/<h2>(.*?)<\/h2>/g)].map(([, text]) => /draft/i.test(text));
  // Two sites for two weeks, and then each of the four people's own sheet.
  expect(headings).toEqual([false, true, true, true, true, true, true, true]);
  const states = (id) =>
    files
      .get(`calendars/${id}.ics`)
      .match(/STATUS:\w+/g)
      .map((line) => line[7])
      .join('');
  expect([states('ada'), states('cho')]).toEqual(['CCCCCTTTTT', 'TTTTTTTTTT']);
});

test('publishing an older result brings back what the staff saw, but takes back no edit and no work', async () => {
  const company = shops();
  await company.night('01');
  await company.edit(SATURDAY);
  company.tables['unavailability.csv'] = away('ada,2027-03-02', 'ada,2027-03-04', 'cho,2027-03-04');
  await company.night('02');
  await company.night('03');
  company.tables['unavailability.csv'] = away();
  await company.publish({ run: 'run-1', sites: ['leeds'], through: '2027-03-07' });
  const { schedule, morning } = await company.night('04');
  expect(['02', '04', '06'].map((day) => workersOn(schedule, `2027-03-${day}`)[0])).toEqual([
    'bo 09:00',
    'ada 09:00',
    'bo 09:00',
  ]);
  expect(schedule.sitesPublishedThrough).toEqual([{ site: 'leeds', date: '2027-03-07' }]);
  expect(morning.changes[0]).toMatchObject({ employee: 'ada', reason: expect.stringContaining('run-1') });
});

test('a decision that is made during a run is taken by the next, and so is one that only a losing run took', async () => {
  const company = shops();
  await company.night('01');
  const slow = await company.night('02', {
    async meanwhile() {
      await company.edit(SATURDAY);
      await company.night('02', { at: '04:00', meanwhile: () => company.publish({ through: '2027-03-07' }) });
    },
  });
  expect(slow.isLatest).toBe(false);
  const { schedule, morning } = await company.night('03');
  expect(morning.since).toBe('run-3');
  expect([schedule.publishedThrough, workersOn(schedule, '2027-03-06')]).toEqual(['2027-03-07', ['bo 09:00']]);
});

test('an edit to the draft survives, although it costs, until its person cannot work it', async () => {
  const company = shops();
  await company.night('01');
  const edited = (await company.csv('run-1')).replace(/^ada,.*2027-03-09.*\r?\n/m, '');
  const { changes } = await company.edit(edited);
  expect(changes).toMatchObject([{ employee: 'ada', day: '2027-03-09', kind: 'cancelled' }]);
  await company.edit(extract('dev,2027-03-13,09:00,13:00,york/till'));
  await company.night('02');
  const { schedule } = await company.night('08');
  expect(workersOn(schedule, '2027-03-09')).not.toContain('ada 09:00');
  expect(workersOn(schedule, '2027-03-13')).toEqual(['dev 09:00']);
  company.tables['unavailability.csv'] = away('dev,2027-03-13');
  expect(concerns(await company.night('09'), 'edit')).toMatchObject([
    { site: 'york', message: expect.stringContaining('dev (Dev), 2027-03-13') },
  ]);
});

test('of two edits from one result, disjoint ones both hold, and one that overlaps is refused', async () => {
  const company = shops();
  await company.night('01');
  const others = extract('dev,2027-03-06,10:00,14:00,york/till');
  const both = await Promise.all([company.edit(SATURDAY, { fileName: 'leeds.csv' }), company.edit(others)]);
  expect(both.map(({ edit }) => edit.number).sort()).toEqual([1, 2]);
  expect((await company.edit(SATURDAY)).edit).toBeUndefined();
  const rival = extract('bo,2027-03-06,12:00,16:00,leeds/till');
  await expect(company.edit(rival, { force: true })).rejects.toThrow(/bo, 2027-03-06: edit \d \(leeds.csv/);
  expect(workersOn((await company.night('02')).schedule, '2027-03-06')).toEqual(['bo 09:00', 'dev 10:00']);
  await expect(company.edit(rival, { run: 'run-1' })).rejects.toThrow('another edit');
  expect((await company.edit(rival, { run: 'run-2' })).edit.number).toBe(3);
});

test('an edit is judged beside the edits that no run has taken yet', async () => {
  const company = shops();
  await company.night('01');
  await company.edit(extract('bo,2027-03-06,15:00,23:00,leeds/till'));
  const early = extract('bo,2027-03-07,06:00,10:00,leeds/till');
  await expect(company.edit(early)).rejects.toThrow(/breaks hard rules.*restHours/s);
  expect((await company.edit(early, { force: true })).warnings.join()).toContain('restHours');
  const next = await company.night('02');
  expect([next.schedule.legal, concerns(next, 'edit').length]).toEqual([true, 1]);
});

test.each([
  ['bo,2027-03-01,09:00,13:00,leeds/till', 'have begun'],
  ['bo,2027-03-20,09:00,13:00,leeds/till', 'outside the horizon'],
  ['bo,2027-03-06,09:10,13:10,leeds/till', 'grid'],
  ['zed,2027-03-06,09:00,13:00,leeds/till', 'zed'],
])('even force does not take %s', async (row, message) => {
  const company = shops();
  await company.night('02');
  await expect(company.edit(extract(row), { force: true })).rejects.toThrow(message);
  expect([...company.archive.files.keys()].filter((name) => name.startsWith('ledger'))).toEqual([]);
});

test('a file from an earlier result does not take back the nights since', async () => {
  const company = shops();
  await company.night('01');
  const edited = (await company.csv('run-1')).replace(/^cho,.*2027-03-12.*\r?\n/m, '');
  company.tables['unavailability.csv'] = away('ada,2027-03-10');
  await company.night('08');
  await expect(company.edit(edited)).rejects.toThrow(/run-1 on 1\. .*--run/);
  expect((await company.edit(edited, { run: 'run-1' })).edit.days).toEqual([{ employee: 'cho', date: '2027-03-12' }]);
});

test('an extract cancels only what it speaks for', () => {
  const at = (employee, day, site) => ({
    employee,
    start: `2027-03-0${day}T09:00+00:00`,
    site,
    blocks: [{ job: site, minutes: 240 }],
  });
  const leeds = [1, 2, 3, 4].map((day) => at('ada', day, 'leeds'));
  const [visit, visitor] = [at('bo', 2, 'york'), at('dev', 3, 'leeds')];
  const before = [...leeds, visit, visitor, ...[1, 2, 3, 4].map((day) => at('cho', day, 'york'))];
  const homes = new Map(Object.entries({ ada: 'leeds', bo: 'leeds', cho: 'york', dev: 'york' }));
  const found = (file, named?) => {
    const { days, unclear } = editedDays(file, before, homes, named);
    return [days.map(({ employee, date }) => employee + date.at(-1)), unclear.map(({ employee }) => employee)];
  };
  const without = leeds.toSpliced(1, 1);
  expect(found({ shifts: [...without, visitor] })).toEqual([['ada2'], ['bo']]);
  expect(found({ shifts: [...without, visit] })).toEqual([['ada2'], ['dev']]);
  expect(found({ shifts: before.filter((shift) => shift !== visitor) })).toEqual([['dev3'], []]);
  expect(found({ shifts: leeds, sectionOf: ['ada', 'bo'] })).toEqual([['bo2'], []]);
  expect(found({ shifts: [...before, at('ada', 5, 'leeds'), at('cho', 5, 'york')] }, new Set(['york']))).toEqual([
    ['cho5'],
    [],
  ]);
});

test('a bad row stops only its site, which keeps its shifts and can be neither published nor edited', async () => {
  const company = shops();
  await company.night('01');
  company.tables['demand-york.csv'] = demand('york', '1O');
  const stopped = await company.night('08');
  expect(concerns(stopped, 'stopped')).toMatchObject([{ site: 'york', message: expect.stringContaining('1O') }]);
  expect(['12', '15'].map((day) => workersOn(stopped.schedule, `2027-03-${day}`))).toEqual([
    ['ada 09:00', 'cho 09:00'],
    ['ada 09:00'],
  ]);
  await expect(company.edit(extract('dev,2027-03-13,09:00,13:00,york/till'))).rejects.toThrow('is stopped');
  await expect(company.publish({ sites: ['leeds', 'york'] })).rejects.toThrow('Nothing was published');
  expect(await company.publish({ force: true })).toMatchObject({
    publication: { sites: { ids: ['leeds'] } },
    withheld: [{ site: 'york' }],
  });

  company.tables['demand-york.csv'] = demand('york');
  const { schedule } = await company.night('09');
  expect([schedule.stoppedSites, workersOn(schedule, '2027-03-15')]).toEqual([undefined, ['ada 09:00', 'cho 09:00']]);
});

test('somebody who has worked and has vanished from the feed stops only their site', async () => {
  const company = shops();
  await company.night('01');
  Object.assign(company.tables, { 'employees.csv': staff('cho'), 'unavailability.csv': away('ada,2027-03-04') });
  const next = await company.night('03');
  expect(concerns(next, 'stopped')).toMatchObject([{ site: 'york', message: expect.stringContaining('"cho"') }]);
  expect(workersOn(next.schedule, '2027-03-04')).toEqual(['bo 09:00', 'cho 09:00']);
  // Their work is history once the horizon has moved past it.
  const later = await company.night('08');
  expect([later.schedule.stoppedSites, workersOn(later.schedule, '2027-03-09')]).toEqual([
    undefined,
    ['ada 09:00', 'dev 09:00'],
  ]);
});

test('a pin that clashes with what has been worked stops only its site', async () => {
  const company = shops();
  await company.night('01');
  company.tables['pinned-shifts.csv'] = extract('cho,2027-03-02,1am,5am,york/till');
  const next = await company.night('02', { at: '00:30' });
  expect(concerns(next, 'stopped')).toMatchObject([{ site: 'york', message: expect.stringContaining('restHours') }]);
  expect(workersOn(next.schedule, '2027-03-02')).toEqual(['ada 09:00', 'cho 09:00']);
});

test('a minimum out of reach, or a stale feed, holds back only its own site', async () => {
  const unreachable = shops({
    'employees.csv': staff().replace('Skills', 'Skills,Min hours per week').replace('york,12,hourly,till', '$&,40'),
    'unavailability.csv': away(...['08', '09', '10', '11'].map((day) => `dev,2027-03-${day}`))
      .replace('Day', 'Day,Paid')
      .replace(/\d$/gm, '$&,no'),
  });
  expect(concerns(await unreachable.night('01'), 'not legal')).toMatchObject([{ site: 'york' }]);
  expect((await unreachable.publish({ through: '2027-03-07' })).withheld).toEqual([]);
  expect((await unreachable.publish()).withheld).toMatchObject([
    { site: 'york', reason: expect.stringContaining('NOT legal') },
  ]);

  const stale = shops({ 'settings.csv': `${SHOPS['settings.csv']}Most age of demand,26 hours\n` });
  stale.modified['demand-york.csv'] = Date.parse('2027-02-27T03:30Z');
  expect(concerns(await stale.night('01'), 'stale')).toMatchObject([
    { site: 'york', message: expect.stringContaining('48 hours') },
  ]);
  expect((await stale.publish()).publication.sites.ids).toEqual(['leeds']);
  expect((await stale.publish({ sites: ['york'], force: true })).publication.sites.ids).toEqual(['york']);
  expect((await stale.publish({ sites: ['york'], force: true })).publication).toBeUndefined();
});

test('a result that was hardly planned is not the latest, and cannot be published', async () => {
  const company = shops();
  await company.night('01');
  const short = await company.night('08', { marks: { hardlyPlanned: true } });
  expect([short.isLatest, short.morning.attention[0].kind]).toEqual([false, 'hardly planned']);
  await expect(company.publish({ run: 'run-2', force: true })).rejects.toThrow('hardly planned');
  expect((await company.night('09')).morning.since).toBe('run-1');
});

test('only hours that were not open before need an eye', async () => {
  const company = shops({ 'unavailability.csv': away('cho,2027-03-09', 'dev,2027-03-09') });
  expect(concerns(await company.night('01', { steps: 100_000 }), 'open hours')).toMatchObject([
    { site: 'york', message: '8 hours newly open.' },
  ]);
  expect(concerns(await company.night('08'), 'open hours')).toEqual([]);
});

test('kudos pass from one moving horizon to the next, which overlaps it', () => {
  const horizon = (from, to) => ({ from: `2027-03-${from}T00:00+00:00`, to: `2027-03-${to}T00:00+00:00` });
  const credit = (book, own, kudos) =>
    withHorizon(movedOn(book, own.from), { horizon: own, satisfaction: { employees: [{ employee: 'ada', kudos }] } });
  const [first, second] = [horizon('01', '15'), horizon('08', '22')];
  const book = credit(credit(NO_KUDOS, first, 70), second, 80);
  expect(kudosAt(movedOn(book, second.from), second.from).get('ada')).toBe(70);
  expect(kudosAt(movedOn(book, first.to), first.to).get('ada')).toBe(80);
});

test('kudos and a place in a rotation are carried from night to night', async () => {
  const archive = new MemoryArchive();
  const wishes = [{ to: 'off', days: ['saturday'] }];
  const instance = tiny({
    horizon: { start: 'this monday', days: 14 },
    namedShifts: [{ id: 'day', hours: '09:00-13:00' }],
    till: { demand: undefined, shiftDemand: [{ shift: 'day', people: 2 }] },
    rotations: [{ id: 'r', from: '2027-03-01', days: ['day', 'off', 'off', 'off', 'off'] }],
    people: [{ wishes }, { wishes }, { rotation: { id: 'r' } }],
  });
  const feed = {
    read: (occasion) => readInput(Buffer.from(JSON.stringify(instance)), 'ward.json', {}, occasion),
    modifiedAt: new Map(),
  };
  const [starts, results] = [[], []];
  for (const day of ['01', '02', '08']) {
    const { summary } = await playNight(
      archive,
      { runId: day, now: `2027-03-${day}T03:30`, feed },
      async (input, given) => {
        starts.push(Object.fromEntries(kudosAt(given.kudos, input.companies[0].calendar.span().from)));
        const result = await runHere(
          input,
          { steps: 100_000, ...given },
          { startedAt: Date.now(), workers: 1 },
          engineHere,
        );
        return result.output(input, []);
      },
    );
    results.push(summary);
  }
  // A night with no draft to improve measures no satisfaction, and must leave the kudos as they are.
  const { satisfaction } = results.slice(0, 2).findLast((result) => result.satisfaction);
  const earned = satisfaction.employees.flatMap(({ employee, kudos }) =>
    kudos === undefined ? [] : [[employee, kudos]],
  );
  expect(earned.length).toBeGreaterThan(1);
  expect(starts).toEqual([{}, {}, Object.fromEntries(earned)]);
  expect(results[2].rotations).toEqual([{ employee: 'c', rotation: 'r', offset: results[0].rotations[0].offset }]);
});
