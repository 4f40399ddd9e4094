import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validateInstance } from '../../shared/validate/instance.js';
import { faultsOf, shift, span, tiny, want } from '../support/instances.js';
import { randomInstance } from '../support/random-instance.js';

test('faults of form and of meaning come all at once, each with its place, value and fix', () => {
  const instance = tiny({
    horizon: { weekStart: 'mondy' },
    rules: { restHour: 11, hoursPerWeek: { min: 40, max: 32 } },
    demand: [{ from: '2027-02-30T09:00', to: '2027-01-04 17:00', peple: 1 }],
    people: [
      { jobs: ['til'], wage: '21,5' },
      { id: 'a', contract: 'C' },
    ],
  });
  expect(faultsOf(instance)).toEqual([
    'horizon.weekStart: "mondy" is not allowed. Did you mean "monday"?',
    'contracts[0] ("c"): unknown field "restHour". Did you mean "restHours"?',
    'jobs[0] ("till").demand[0].from: "2027-02-30T09:00" is not in the calendar. Check the month and the day, written as YYYY-MM-DD.',
    'jobs[0] ("till").demand[0].to: "2027-01-04 17:00" is not a time. Write it as "2027-01-04T08:00".',
    'jobs[0] ("till").demand[0].people: is missing. Give a number.',
    'jobs[0] ("till").demand[0]: unknown field "peple". Did you mean "people"?',
    'employees[0] ("a").wage: "21,5" should be a number. Write 21.5 without quotes.',
    'employees[1] ("a").id: "a" is already the id of employees[0] ("a"). Give each its own.',
    'employees[0] ("a").jobs[0]: no job "til". Did you mean "till"?',
    'employees[1] ("a").contract: no contract "C". Did you mean "c"?',
    'contracts[0] ("c").hoursPerWeek: min 40 is above max 32. Lower the min or raise the max.',
  ]);
});

test.each([
  [{ version: 2 }, 'version: 2 is newer than this shiftmill reads.'],
  [{ horizon: { periodMinutes: 25 } }, 'horizon.periodMinutes: 25 is not allowed. Use one of 5, 10, 15, 20, 30, 60.'],
  [{ horizon: { timeZone: 'Toronto' } }, 'horizon.timeZone: "Toronto" is not a time zone.'],
  [
    { horizon: { start: '2027-10-02', periodMinutes: 60, timeZone: 'Australia/Lord_Howe' } },
    '60 does not divide this horizon',
  ],
  [{ people: [{ id: 7 }] }, 'employees[0].id: 7 should be text in quotes. Write "7".'],
  [{ people: [{ wage: null }] }, 'Leave an optional field out instead of writing null.'],
  [{ people: [{ jobs: ['till', 'till'] }] }, 'jobs[1]: "till" is listed twice.'],
  [
    { people: [{ unavailable: [span('mon', 'mon')] }] },
    'unavailable[0].to: "2027-01-04T00:00" is not after "2027-01-04T00:00".',
  ],
  [
    { rules: { hoursPerWeek: { min: 32 } }, people: [{ rules: { hoursPerWeek: { max: 24 } } }] },
    'employees[0] ("a").rules.hoursPerWeek: min 32 is above max 24.',
  ],
  [
    { rules: { breaks: [{ fromShiftHours: 6, minutes: 20 }] } },
    'breaks[0].minutes: 20 is not a whole number of 30-minute periods. Use 30',
  ],
  [{ rules: { breaks: [{ fromShiftHours: 6, toShiftHours: 6, minutes: 30 }] } }, 'the break is never due'],
  [
    {
      rules: { shiftHours: { min: 8, max: 9 }, breaks: [{ fromShiftHours: 6, minutes: 30 }], stretchHours: { max: 3 } },
    },
    'no shift of {"min":8,"max":9} hours can hold its breaks',
  ],
  [{ rules: { shiftHours: { min: 7.6, max: 7.9 } } }, 'holds no whole number of 30-minute periods'],
  [{ rules: { startWindows: ['06:10-06:20'] } }, 'no 30-minute period starts within ["06:10-06:20"]'],
  [{ rules: { startWindows: ['6-10'] } }, 'startWindows[0]: "6-10" is not a window of clock times.'],
  [{ rules: { daysPerWeek: { min: 8 } } }, '8 is more days than a week has'],
  [{ demand: [1, 2, 3] }, 'demand: 3 numbers for 336 periods.'],
  [{ demand: new Array(336).fill(1).with(5, -1) }, 'demand[5]: -1 is too small. It must be at least 0.'],
  [
    { history: [shift('mon 09:00', 8)] },
    'history[0] ("a").start: "2027-01-04T09:00" is not before the horizon\'s start',
  ],
  [
    { history: [{ ...shift('-sun 09:00', 8), blocks: [{ minutes: 60 }] }] },
    'must have either a "job" or "break": true',
  ],
  [{ pinned: [shift('+mon 09:00', 8)] }, 'is outside the horizon'],
  [
    { pinned: [shift('mon 09:00', 8)], people: [{ jobs: ['floor'] }] },
    'pinned[0] ("a"): "till" is not one of this employee\'s jobs',
  ],
  [
    { pinned: [shift('mon 15:00', 8), shift('tue 06:00', 8)], rules: { restHours: 11 } },
    'pinned[1] ("a"): 2027-01-05: 7 hours of rest before the shift; the least is 11',
  ],
])('%j is refused', (settings, message) => {
  expect(faultsOf(tiny(settings))).toEqual([expect.stringContaining(message)]);
});

test.each([
  [
    { demand: [want('mon 09:00', 'mon 17:00')], people: [{ wage: 150 }], till: { underCost: 100 } },
    'A gap costs less than a wage on "till"',
  ],
  [{ demand: [want('mon 09:00', 'mon 17:00')], people: [{ jobs: [] }] }, 'Nobody is qualified for "till"'],
  [{ demand: [want('+mon 09:00', '+mon 17:00')] }, 'lies outside the horizon'],
  [
    { demand: [want('mon 05:00', 'mon 17:00')], openingHours: [{ hours: '06:00-18:00' }] },
    'lies outside opening hours',
  ],
  [
    { pinned: [shift('mon 09:00', 13)] },
    'pinned[0] ("a") stays as it is, though the shift lasts 13 hours; the most is 12.',
  ],
])('%j gets a warning', (settings, message) => {
  expect(validateInstance(tiny(settings)).warnings).toEqual([expect.stringContaining(message)]);
});

test('any value put anywhere gives faults or an instance, and never a crash', () => {
  const pathsIn = (value, path = []) => [
    path,
    ...(value && typeof value === 'object'
      ? Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...path, key]))
      : []),
  ];
  const odd = fc.constantFrom(
    null,
    undefined,
    -1,
    0,
    0.5,
    1e11,
    1e300,
    '',
    'x',
    '0000-01-01',
    '9999-12-31',
    '2027-13-01',
    true,
    [],
    [null],
    [[]],
    {},
    { min: 1e11 },
  );
  const samples = Array.from({ length: 30 }, (_, seed) => JSON.stringify(randomInstance(seed)));
  const property = fc.property(fc.nat(29), fc.nat(), odd, (sample, choice, value) => {
    const holder = { instance: JSON.parse(samples[sample]) };
    const paths = pathsIn(holder).slice(1);
    const path = paths[choice % paths.length];
    path.slice(0, -1).reduce((parent, key) => parent[key], holder)[path.at(-1)] = value;
    for (const fault of faultsOf(holder.instance)) expect(fault).not.toMatch(/undefined|NaN|Invalid input/);
  });
  fc.assert(property, { seed: 7, numRuns: 1200 });
});
