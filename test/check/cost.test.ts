import { expect, test } from 'vitest';
import { judge, shift, tiny, want } from '../support/instances.js';

test('the cost adds wages, switches, shortfall and excess', () => {
  const instance = tiny({ switchCost: 2, demand: [want('mon 08:00', 'mon 12:00')], people: [{ wage: 20 }] });
  expect(judge(instance, [shift('mon 09:00', 3, ['floor', 1])])).toMatchObject({
    cost: { total: 192, wages: 80, switches: 2, shortfall: 100, excess: 10 },
    paidHours: 4,
    shortHours: 1,
    excessHours: 1,
  });
});

test('a break covers nothing, is no switch, and is paid only if its rule says so', () => {
  const breaks = [
    { fromShiftHours: 4, minutes: 30, paid: true },
    { fromShiftHours: 4, minutes: 60 },
  ];
  const instance = tiny({
    switchCost: 2,
    rules: { breaks },
    floor: { overCost: 0 },
    demand: [want('mon 09:00', 'mon 11:30')],
    people: [{ wage: 10 }],
  });
  const verdict = judge(instance, [shift('mon 09:00', 2, ['break', 0.5], ['floor', 1], ['break', 1], ['floor', 1])]);
  expect(verdict.cost).toEqual({ total: 95, wages: 45, switches: 0, shortfall: 50, excess: 0 });
});

test('daily overtime is not counted again as weekly overtime', () => {
  const overtime = { afterHoursPerDay: 8, afterHoursPerWeek: 15, multiplier: 2 };
  const instance = tiny({ rules: { overtime }, people: [{ wage: 10 }] });
  expect(judge(instance, [shift('mon 08:00', 10), shift('tue 08:00', 8)]).cost.wages).toBe(15 * 10 + 3 * 20);
});

test("history brings the week's overtime nearer, and is not paid again", () => {
  const settings = {
    rules: { overtime: { afterHoursPerWeek: 10 } },
    horizon: { start: '2027-01-05', days: 3 },
    people: [{ wage: 10 }],
  };
  const instance = tiny({ ...settings, history: [shift('mon 08:00', 8)] });
  expect(judge(instance, [shift('tue 08:00', 4)]).cost.wages).toBe(2 * 10 + 2 * 15);
});

test('powers apply to the gap in each period', () => {
  expect(judge(tiny({ demand: [want('mon 09:00', 'mon 10:00', 3)], till: { underPower: 2 } }), []).cost.total).toBe(
    900,
  );
});

test('overlapping demand adds up, a period takes its peak, and fractions round up', () => {
  const demand = [
    want('mon 09:00', 'mon 09:10', 0.5),
    want('mon 09:05', 'mon 09:35', 0.6),
    want('mon 09:40', 'mon 09:50', 0.9),
  ];
  expect(judge(tiny({ demand }), []).shortHours).toBe((2 + 1) / 2);
});

test('required demand is reported apart from the cost', () => {
  expect(
    judge(tiny({ demand: [want('mon 09:00', 'mon 11:00', 2)], till: { mustCover: true } }), [shift('mon 09:00', 1)]),
  ).toMatchObject({
    legal: false,
    cost: { total: 0 },
    missingRequiredHours: 3,
    requiredGaps: [{ job: 'till', from: '2027-01-04T09:00+00:00', to: '2027-01-04T11:00+00:00', people: 2 }],
  });
});

test('the overhang is paid, and is not excess', () => {
  const instance = tiny({
    horizon: { overhangHours: 6 },
    demand: [want('sun 22:00', '+mon 06:00')],
    people: [{ wage: 10 }],
  });
  expect(judge(instance, [shift('sun 22:00', 8)])).toMatchObject({ cost: { total: 80 }, excessHours: 0 });
});
