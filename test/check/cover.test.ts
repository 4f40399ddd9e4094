import { describe, expect, test } from 'vitest';
import { judge, shift, tiny, want } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';
import { alike, ward } from '../support/wards.js';

describe('the last night', () => {
  const sunday = { shift: 'night', days: ['sunday'], people: 1 };
  const night = shift('sun 22:00', ['ward', 8]);

  test('is wanted for its whole length, and one too many is excess for as long', () => {
    const instance = ward({ places: [sunday], people: alike(2) });
    expect(judge(instance, [])).toMatchObject({ shortHours: 8, cost: { total: 800 } });
    expect(judge(instance, [night])).toMatchObject({ legal: true, cost: { total: 0 } });
    expect(judge(instance, [night, { ...night, employee: 'b' }])).toMatchObject({ excessHours: 8 });
  });

  test('is required for its whole length', () => {
    expect(judge(ward({ places: [{ ...sunday, least: 1 }] }), []).requiredGaps).toEqual([
      { job: 'ward', from: '2027-01-10T22:00+00:00', to: '2027-01-11T06:00+00:00', people: 1 },
    ]);
  });

  test('wraps in a cycle', () => {
    const instance = ward({ places: [sunday], horizon: { cyclic: true } });
    expect([[], [night]].map((shifts) => judge(instance, shifts).cost.total)).toEqual([800, 0]);
  });

  test('is wanted to the end of a short interval, and the rest of the overhang has no price', () => {
    const costs = (horizon, demand, hours = 8) =>
      [[], [shift('sun 22:00', hours)]].map((shifts) => judge(tiny({ horizon, demand }), shifts).cost.total);
    const night = [want('sun 22:00', '+mon 04:00')];
    expect(costs({ overhangHours: 6 }, night)).toEqual([600, 0]);
    expect(costs({}, night, 6)).toEqual([600, 0]);
    expect(costs({ overhangHours: 1 }, night, 3)).toEqual([300, 0]);
    expect(costs({ cyclic: true }, night, 6)).toEqual([600, 0]);
  });

  test('goes on with demand that is dated past the end, if the job is worked through it', () => {
    const shortHours = (demand, till) => {
      const verdict = judge(tiny({ horizon: { overhangHours: 6 }, demand, till }), []);
      return verdict.shortHours + verdict.missingRequiredHours;
    };
    const morning = [want('+mon 00:00', '+mon 05:00'), want('+mon 05:00', '+mon 09:00', 3)];
    expect(shortHours([want('sun 22:00', '+mon 00:00'), ...morning])).toBe(2 + 5 + 3);
    expect(shortHours([want('sun 20:00', 'sun 22:00'), ...morning])).toBe(2);
    expect(shortHours([want('sun 22:00', '+mon 00:00'), ...morning], { mustCover: true })).toBe(2 + 5 + 1);
  });

  test('is not wanted if it starts after the end', () => {
    const instance = ward({ places: ['night'], horizon: { start: '2027-01-04T06:00', days: 1 } });
    expect(judge(instance, []).shortHours).toBe(8);
  });

  test('gets a warning, and stays open, under too short an overhang', async () => {
    expect(await solveHere(ward({ places: [sunday], horizon: { overhangHours: 2 } }))).toMatchObject({
      shortHours: 8,
      warnings: [expect.stringContaining('runs past overhangHours')],
    });
  });

  test.each([{}, { method: 'search' }, { method: 'columns' }, { parts: 2 }])('is staffed with %j', async (options) => {
    const instance = ward({ places: ['early', 'night'], rules: { restHours: 11 }, people: alike(4, { wage: 30 }) });
    const { cost, bound } = await solveHere(instance, { steps: 200_000, ...options });
    expect([cost.total, bound]).toEqual([14 * 8 * 30, 14 * 8 * 30]);
  });
});

describe('a break', () => {
  const rules = { breaks: [{ fromShiftHours: 6, minutes: 30 }] };
  const monday = { shift: 'early', days: ['monday'], people: 1, least: 1 };
  const early = shift('mon 06:00', ['ward', 4], ['break', 0.5], ['ward', 3.5]);

  test.each([
    ['a job with places only', {}, 0],
    ['a job with places and an empty demand', { demand: [] }, 0],
    ['a job that has other demand too', { demand: [want('tue 06:00', 'tue 07:00')] }, 0.5],
    ['a job that says no', { coveredOnBreak: false }, 0.5],
    ['a job that is closed meanwhile', { openingHours: [{ hours: '06:00-10:00' }, { hours: '10:30-14:00' }] }, 0.5],
  ])('on %s', (_, job, missing) => {
    expect(judge(ward({ rules, places: [monday], job }), [early]).missingRequiredHours).toBe(missing);
  });

  test('counts for the job before it, and the gap of a split shift for none', () => {
    const instance = tiny({
      rules: { ...rules, splitGapHours: { min: 2, max: 3 } },
      demand: [want('mon 08:00', 'mon 16:00')],
      till: { coveredOnBreak: true },
    });
    const short = (...blocks) => judge(instance, [shift('mon 08:00', ...blocks)]).shortHours;
    expect(short(4, ['break', 0.5], ['floor', 3.5])).toBe(3.5);
    expect(short(['floor', 4], ['break', 0.5], 3.5)).toBe(4.5);
    expect(short(3, ['break', 2], 3)).toBe(2);
  });

  test.each(['auto', 'search', 'columns', 'sofa', 'chair'])('needs no second person under %s', async (method) => {
    const instance = ward({ rules, places: [monday], people: alike(2, { wage: 10 }) });
    expect(await solveHere(instance, { method })).toMatchObject({ legal: true, cost: { total: 75 }, bound: 75 });
  });
});
