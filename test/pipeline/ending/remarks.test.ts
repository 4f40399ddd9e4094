import { expect, test } from 'vitest';
import { remarksOnRun } from '../../../shared/pipeline/ending/remarks.js';
import { shift, span, tiny, want } from '../../support/instances.js';
import { solveHere } from '../../support/solve-here.js';

const monday = (people) => [want('mon 09:00', 'mon 17:00', people)];
const till = { mustCover: true };
const away = { unavailable: [span('mon', 'tue')] };

test.each([
  [
    'one of two is away',
    { demand: monday(2), people: [{}, away] },
    '"till" requires 2 people, and only 1 can be there ("a"). Everybody else is away or not qualified.',
  ],
  [
    'two jobs need the same person',
    { demand: monday(1), floor: { demand: monday(1), mustCover: true } },
    'together require 2 people, and only 1 can be there ("a").',
  ],
  ['everybody is away', { demand: monday(1), people: [away] }, 'requires 1 person, and everybody is away'],
  [
    'the job is closed',
    { demand: monday(1), till: { ...till, openingHours: [{ hours: '10:00-20:00' }] } },
    '"till" requires 1 person, and is closed then.',
  ],
])('that no schedule is legal comes with its proof: %s', async (_, settings, proof) => {
  const { warnings } = await solveHere(tiny({ till, ...settings }));
  expect(warnings).toContainEqual(expect.stringMatching(/^No schedule can be legal, however long the run: at .*09:00/));
  expect(warnings).toContainEqual(expect.stringContaining(proof));
  expect(warnings).not.toContainEqual(expect.stringContaining('more time'));
});

test('without a proof, the run says only that it found none, and what is missing', async () => {
  const demand = [...monday(1), want('tue 09:00', 'tue 17:00')];
  const { warnings } = await solveHere(tiny({ till, demand, rules: { hoursPerWeek: { max: 8 } } }));
  expect(warnings).toContainEqual(
    expect.stringContaining(
      'No legal schedule was found, though there may be one. The best leaves 8 hours of required demand open on "till". Give the run more time',
    ),
  );
});

test('a proof that rests on locks says so', async () => {
  const rules = { hoursPerWeek: { min: 8 }, daysPerWeek: { max: 1 } };
  const start = { shifts: [{ ...shift('mon 09:00', ['till', 4]), locked: true }] };
  const { warnings } = await solveHere(tiny({ rules }), { start });
  expect(warnings).toContainEqual(expect.stringContaining('keeps every rule for "a" beside their locked shifts'));
});

test('a job that sections share is not judged by the people of one', async () => {
  const demand = [...monday(4), want('tue 09:00', 'tue 17:00', 4)];
  const instance = tiny({ till, demand, rules: { hoursPerWeek: { max: 8 } }, people: [{}, {}, {}, {}] });
  const { warnings } = await solveHere(instance, { shards: 2 });
  expect(warnings).toContainEqual(expect.stringContaining('No legal schedule was found'));
});

test.each([
  [{ timeLimit: 10 }, { seconds: 3 }, true, undefined],
  [{ timeLimit: 10 }, { seconds: 12 }, true, 'The time limit of 10 seconds was too short for a legal schedule'],
  [
    { timeLimit: 10 },
    { seconds: 12 },
    false,
    'went past its time limit of 10 seconds because it had no legal schedule',
  ],
  [{ steps: 1000 }, { steps: 900 }, true, undefined],
  [{ steps: 1000 }, { steps: 1500 }, true, 'The budget of 1,000 steps was too short for a legal schedule'],
  [{ steps: 1000 }, { steps: 1500 }, false, 'went past its budget of 1,000 steps because it had no legal schedule'],
])('a budget is blamed only if it ran out before a legal schedule (%#)', (budget, untilLegal, isLegal, remark) => {
  const run = { plan: { ...budget, startedAt: 0, phases: [] }, untilLegal, isDone: true, partsKept: 0, start: 'none' };
  expect(remarksOnRun(run, isLegal, true)).toEqual(remark ? [expect.stringContaining(remark)] : []);
});

test('a run that needs more than its steps to be legal says so', async () => {
  const instance = tiny({ till, demand: monday(3), rules: { hoursPerWeek: { min: 30 } }, people: [{}, {}, {}] });
  const { legal, warnings } = await solveHere(instance, { steps: 1 });
  expect(legal).toBe(true);
  expect(warnings).toEqual([expect.stringContaining('budget of 1 step was too short for a legal schedule')]);
});
