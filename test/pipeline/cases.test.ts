/** Situations that trip up schedulers, each solved from end to end. */
import { describe, expect, test } from 'vitest';
import { breaches, shift, span, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

const eightHours = { shiftHours: { min: 8, max: 8 } };
const tillOnly = { jobs: ['till'], wage: 10 };
const spans = ({ shifts }) =>
  shifts.map(({ employee, start, end }) => `${employee} ${start.slice(8, 16)}-${end.slice(11, 16)}`);

test('a night may end where a day off begins, and may not run into it', async () => {
  const settings = { rules: eightHours, people: [{ ...tillOnly, unavailable: [span('tue', 'wed')] }] };
  expect(spans(await solveHere(tiny({ ...settings, demand: [want('mon 16:00', 'tue 00:00')] })))).toEqual([
    'a 04T16:00-00:00',
  ]);
  const night = tiny({
    ...settings,
    rules: { ...eightHours, startWindows: ['22:00-22:00'], leaveByStart: false },
    demand: [want('mon 22:00', 'tue 06:00')],
  });
  expect((await solveHere(night)).shifts).toEqual([]);
});

describe('a night in which the clocks change', () => {
  const night = (date, next, max) =>
    tiny({
      horizon: { start: date, days: 2, timeZone: 'America/Chicago' },
      rules: { shiftHours: { min: 6, max }, startWindows: ['22:00-22:00'] },
      demand: [{ from: `${date}T22:00`, to: `${next}T06:00`, people: 1 }],
      people: [tillOnly],
    });

  test('is 7 hours in spring', async () => {
    expect(await solveHere(night('2026-03-07', '2026-03-08', 10))).toMatchObject({
      paidHours: 7,
      shortHours: 0,
      excessHours: 0,
      shifts: [{ start: '2026-03-07T22:00-06:00', end: '2026-03-08T06:00-05:00' }],
    });
  });

  test('is 9 hours in autumn, which breaks a cap of 8', async () => {
    const schedule = await solveHere(night('2026-10-31', '2026-11-01', 10));
    expect(schedule).toMatchObject({ paidHours: 9, shortHours: 0, excessHours: 0 });
    expect(breaches(night('2026-10-31', '2026-11-01', 8), schedule.shifts)).toEqual([
      'shiftHours 2026-10-31: the shift lasts 9 hours; the most is 8',
    ]);
  });
});

test('weekly limits count from the first day of the pay week', async () => {
  const settings = {
    rules: { ...eightHours, hoursPerWeek: { max: 8 } },
    demand: [want('thu 09:00', 'thu 17:00'), want('fri 09:00', 'fri 17:00')],
    people: [tillOnly],
  };
  expect((await solveHere(tiny(settings))).shifts).toHaveLength(1);
  expect((await solveHere(tiny({ ...settings, horizon: { weekStart: 'friday' } }))).shifts).toHaveLength(2);
});

describe('last week counts', () => {
  const settings = {
    rules: { ...eightHours, restHours: 11, consecutiveDays: { min: 2 } },
    people: [tillOnly],
    history: [shift('-sun 15:00', 8)],
  };

  test('for rest, and Monday alone completes a run', async () => {
    expect(spans(await solveHere(tiny({ ...settings, demand: [want('mon 08:00', 'mon 16:00')] })))).toEqual([
      'a 04T10:00-18:00',
    ]);
  });

  test('so Monday cannot be off when Saturday was', async () => {
    expect(spans(await solveHere(tiny(settings)))).toEqual([expect.stringContaining('a 04T')]);
    expect(
      spans(await solveHere(tiny({ ...settings, history: [shift('-sat 15:00', 8), ...settings.history] }))),
    ).toEqual([]);
  });
});

test("last week's final night covers Monday morning, and is not paid twice", async () => {
  const instance = tiny({
    demand: [want('mon 00:00', 'mon 06:00')],
    people: [tillOnly, tillOnly],
    history: [shift('-sun 22:00', 8)],
  });
  expect(await solveHere(instance)).toMatchObject({ shifts: [], shortHours: 0, cost: { total: 0 } });
});

describe('four days away under 32 to 40 hours a week', () => {
  const holiday = (creditedHours) =>
    tiny({
      rules: { ...eightHours, hoursPerWeek: { min: 32, max: 40 } },
      demand: ['fri', 'sat', 'sun'].map((day) => want(`${day} 09:00`, `${day} 17:00`)),
      people: [{ ...tillOnly, unavailable: [span('mon', 'fri', { creditedHours })] }],
    });

  test('leave one shift when they are paid', async () => {
    expect(await solveHere(holiday(32))).toMatchObject({ legal: true, paidHours: 8 });
  });

  test('give three shifts and name the person when they are not', async () => {
    expect(await solveHere(holiday(undefined))).toMatchObject({
      legal: false,
      paidHours: 24,
      shortHours: 0,
      brokenRules: [{ employee: 'a', rule: 'hoursPerWeek' }],
    });
  });
});

test('a minimum out of reach is no reason to break another rule', async () => {
  const rules = { ...eightHours, hoursPerWeek: { min: 40 }, consecutiveDays: { min: 2 } };
  const schedule = await solveHere(
    tiny({ rules, people: [{ unavailable: [span('mon', 'tue'), span('wed', 'fri')] }] }),
  );
  expect(schedule).toMatchObject({ paidHours: 24, brokenRules: [{ rule: 'hoursPerWeek' }] });
});

test('rest holds beside a pinned shift', async () => {
  const settings = {
    rules: { ...eightHours, restHours: 11, startWindows: ['22:00-22:00'] },
    demand: [want('mon 22:00', 'tue 06:00')],
    pinned: [shift('tue 10:00', 5)],
  };
  expect(spans(await solveHere(tiny({ ...settings, people: [tillOnly] })))).toEqual(['a 05T10:00-15:00']);
  expect(spans(await solveHere(tiny({ ...settings, people: [tillOnly, { ...tillOnly, wage: 50 }] })))).toEqual([
    'a 05T10:00-15:00',
    'b 04T22:00-06:00',
  ]);
});

test('closed is not quiet', async () => {
  const instance = tiny({
    rules: eightHours,
    openingHours: [{ hours: '06:00-18:00' }],
    demand: [want('mon 06:00', 'mon 11:00')],
    people: [tillOnly],
  });
  for (const seed of [1, 2, 3]) expect(spans(await solveHere(instance, { seed }))).toEqual(['a 04T06:00-14:00']);
});

test('breaks are staggered', async () => {
  const { shifts } = await solveHere(
    tiny({
      rules: { shiftHours: { min: 9, max: 9 }, breaks: [{ fromShiftHours: 6, minutes: 60 }] },
      demand: [want('mon 09:00', 'mon 18:00'), want('mon 09:00', 'mon 12:00'), want('mon 14:00', 'mon 18:00')],
      people: [tillOnly, tillOnly],
    }),
  );
  expect(shifts.map(({ start, blocks }) => Number(start.slice(11, 13)) + blocks[0].minutes / 60).sort()).toEqual([
    12, 13,
  ]);
});

test('too few staff gives a schedule and its gaps', async () => {
  const people = [tillOnly, { ...tillOnly, unavailable: [span('mon', 'tue')] }, { jobs: ['floor'] }];
  const schedule = await solveHere(tiny({ rules: eightHours, demand: [want('mon 09:00', 'mon 17:00', 2)], people }));
  expect(spans(schedule)).toEqual(['a 04T09:00-17:00']);
  expect(schedule).toMatchObject({ legal: true, shortHours: 8 });
});

test('required demand is covered at any price', async () => {
  const instance = tiny({
    rules: eightHours,
    demand: [want('mon 09:00', 'mon 09:30')],
    till: { mustCover: true },
    people: [{ wage: 1e6 }],
  });
  expect(await solveHere(instance)).toMatchObject({ legal: true, paidHours: 8 });
});

test.each([
  ['no employees', { people: [] }],
  ['no jobs', { jobs: [], people: [{ jobs: [] }, { jobs: [] }] }],
  ['shifts longer than the horizon', { horizon: { days: 1 }, rules: { shiftHours: { min: 30, max: 40 } } }],
])('%s gives an empty schedule', async (_name, settings) => {
  expect(await solveHere(tiny(settings), { parts: 2 })).toMatchObject({ legal: true, shifts: [] });
});
