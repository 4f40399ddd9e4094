import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { readPublished, publishedKey } from '../../aws/published.js';
import { shownSchedule } from '../../shared/explain/stored.js';
import { checkSchedule } from '../../shared/check/check.js';
import { indices } from '../../shared/model/arithmetic.js';
import { openPageData, pageDataOf } from '../../shared/report/page-data.js';
import { joinOnClocks } from '../../shared/pipeline/published-horizons.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { underCircumstances, validatePublished } from '../../shared/validate/published.js';
import { scratchFolder, shiftmill } from '../support/command.js';
import { at, shift, span, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

const file = scratchFolder();
const date = (day) => new Date(Date.UTC(2027, 2, 1 + day)).toISOString().slice(0, 10);
const hoursOf = ({ shifts }, id) => 8 * shifts.filter(({ employee }) => employee === id).length;
const under = (instance, circumstances) => underCircumstances(validateInstance(instance), circumstances).companies[0];
const daysWorked = (company) => company.people.get('a').history.map(({ day }) => day);
const shown = (instance, shifts, circumstances = {}) => shownSchedule(under(instance, circumstances), shifts, {});

/** From Monday 1 March. There is work on three days of each week, and "a" is the cheaper. */
const week = (number, limit = { per: 'month', max: 43 }) =>
  tiny({
    horizon: { start: date(7 * number), periodMinutes: 60, timeZone: 'Europe/London' },
    rules: { shiftHours: { min: 8, max: 8 } },
    demand: [0, 1, 2].map((day) => want(`${date(7 * number + day)}T09:00`, `${date(7 * number + day)}T17:00`)),
    people: [{ wage: 10, rules: { limits: [{ count: 'hours', ...limit }] } }, { wage: 20 }],
  });

/** A team for each of two shards: "c" and "d" do on the floor what "a" and "b" do on the till. */
function inTwoTeams({ jobs: [till, floor], employees, ...rest }) {
  const team = (job, ids) => employees.map((person, place) => ({ ...person, id: ids[place], jobs: [job] }));
  return {
    ...rest,
    jobs: [till, { ...floor, demand: till.demand }],
    employees: [...team('till', 'ab'), ...team('floor', 'cd')],
  };
}

async function rolled(weeks, instanceOf = week, options = {}) {
  const results = [];
  for (const number of indices(weeks))
    results.push(await solveHere(instanceOf(number), { steps: 3000, published: results.at(-1), ...options }));
  return results;
}

test.each([1, 2])('a monthly cap holds when each week is planned from the last, in %i shards', async (shards) => {
  const results = await rolled(4, (number) => inTwoTeams(week(number)), { shards });
  for (const id of 'ac') expect(results.map((result) => hoursOf(result, id))).toEqual([24, 16, 0, 0]);
  expect(results[3].knownFrom).toBe('2027-03-01T00:00+00:00');
});

test('a rolling limit reaches as far back as it is long, and nothing older is carried', async () => {
  const results = await rolled(8, (number) => week(number, { per: 42, max: 24 }));
  expect(results.map((result) => hoursOf(result, 'a'))).toEqual([24, 0, 0, 0, 0, 0, 24, 0]);
  expect(results[7].earlier.map(({ start }) => start)).toEqual(['2027-04-12T09:00+01:00', '2027-04-05T09:00+01:00']);
});

test('a result is judged by itself as it was made: by the library, the page, a later start and its table', async () => {
  const [, second, third] = await rolled(3);
  const edited = { ...third, shifts: third.shifts.with(0, { ...third.shifts[0], employee: 'a' }) };
  const broken = [{ employee: 'a', message: '5 hours too many in the month' }];
  expect(check(week(2), edited).brokenRules).toMatchObject(broken);
  const page = openPageData(JSON.parse(JSON.stringify(pageDataOf(under(week(2), { published: second }), edited))));
  expect([checkSchedule(page.company, page.shifts).brokenRules, page.company.knownFrom]).toMatchObject([broken, -14]);
  expect(hoursOf(await solveHere(week(2), { steps: 3000, start: third, startsFrom: third }), 'a')).toBe(0);

  const rows = third.shifts.map(({ start }) => `b,${start.slice(0, 10)},09:00,17:00,till`);
  file('schedule.json', third);
  const table = file('schedule.csv', ['Employee,Day,From,To,Job', ...rows].join('\n'));
  await shiftmill(
    'solve',
    file('4.json', week(3)),
    '--published',
    table,
    '--now',
    'none',
    '--steps',
    '3000',
    '--formats',
    'json',
    '--out',
    file('4'),
  );
  expect(hoursOf(JSON.parse(readFileSync(file('4/schedule.json'), 'utf8')), 'a')).toBe(0);
});

const before = (days) => tiny({ horizon: { start: at('-mon'), days } });

test("the instance's history is joined with the published weeks, and wins on a day that both have", () => {
  const published = shown(before(7), [shift('-fri 09:00', 8), shift('-sun 15:00', 8)]);
  const history = [shift('2026-12-18T09:00', 8), shift('-fri 10:00', 2)];
  const { history: joined } = under(tiny({ history }), { published }).people.get('a');
  expect(joined.map(({ day, paid }) => [day, paid / 60])).toEqual([
    [-17, 8],
    [-3, 2],
    [-1, 8],
  ]);
});

test('the past is known as far back as it has no hole, with or without shifts', () => {
  expect(under(tiny(), { published: shown(before(7), []) }).knownFrom).toBe(-7);
  const company = under(tiny(), { published: shown(before(5), [shift('-fri 09:00', 8)]) });
  expect([company.knownFrom, daysWorked(company)]).toEqual([0, [-3]]);
});

test('a shift that an absence took is no history, and stays excused in the next horizon', () => {
  const published = shown(before(7), [shift('-fri 09:00', 8), shift('-sat 09:00', 8)]);
  const sick = tiny({ people: [{ unavailable: [span('-sat', '-sun')] }] });
  for (const company of [under(sick, { published }), under(tiny(), { schedule: shown(sick, [], { published }) })])
    expect([daysWorked(company), company.people.get('a').excused.map(({ day }) => day)]).toEqual([[-3], [-2]]);
});

test('a pin that leaves no rest after the published week is bad input', () => {
  const instance = tiny({ rules: { restHours: 11 }, pinned: [shift('mon 05:00', 8)] });
  expect(() => under(instance, { published: shown(before(7), [shift('-sun 15:00', 8)]) })).toThrow(
    /the pinned shifts of "a": .*restHours.*Change a pinned shift/,
  );
});

test('a run of days is carried whole', () => {
  const history = indices(20).map((day) => shift(`${date(-1 - day)}T09:00`, 4));
  const instance = tiny({ horizon: { start: date(0) }, rules: { consecutiveDays: { max: 20 } } });
  expect(daysWorked(under(instance, { schedule: shown({ ...instance, history }, []) }))).toHaveLength(20);
});

test('a damaged record is refused at its place', () => {
  const earlier = [{ employee: 'a', start: at('-mon'), jobs: [], shifts: '0 60:0' }];
  expect(() => validatePublished({ shifts: [], earlier })).toThrow(/earlier\[0\].*is not as a run wrote it/);
});

test('a bucket gives all the published weeks that a rule reaches, past a hole too, and the later word on each', async () => {
  const stored = new Map();
  const bucket = {
    objects: async function* () {
      yield* [...stored.keys()].map((key, modifiedAt) => ({ key, modifiedAt }));
    },
    get: async ({ key }) => ({ body: new TextEncoder().encode(JSON.stringify(stored.get(key))), etag: key }),
  };
  const limit = { per: 60, max: 100 };
  const worked = (...days) => days.map((day) => shift(`${date(day)}T09:00`, 8));
  const first = shown(week(0, limit), worked(0, 1));
  const results = [
    shown(week(1, limit), worked(7), { published: first }),
    shown(week(6, limit), worked(42)),
    { ...first, shifts: worked(0) },
  ];
  for (const result of results) stored.set(publishedKey('shop', result.horizon), result);
  const input = validateInstance(week(7, limit));
  const [published] = joinOnClocks(input.companies, (await readPublished(bucket, 'shop', input)).horizons);
  const company = under(week(7, limit), { published });
  expect([daysWorked(company), company.knownFrom]).toEqual([[-49, -42, -7], -7]);
});
