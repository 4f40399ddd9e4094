/** Random mishaps in the middle of a published week, and what a run must leave alone. It judges by clock times only. */
import { expect } from 'vitest';
import { check } from '../../index.js';
import { indices } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';
import { solveHere } from './solve-here.js';

const HOUR = 3_600_000;
const ORIGIN = Date.UTC(2027, 0, 4);
const time = (hour) => new Date(ORIGIN + hour * HOUR).toISOString().slice(0, 16);
const hourOf = (text) => (Date.parse(text.length > 16 ? text : `${text}Z`) - ORIGIN) / HOUR;
const JOBS = ['till', 'floor', 'store'];

function companyOf(random) {
  const demand = () =>
    indices(7).map((day) => {
      const from = 24 * day + random.pick([6, 14, 22, 22]);
      return { from: time(from), to: time(from + 8), people: 1 };
    });
  return {
    version: 1,
    horizon: { start: '2027-01-04', days: 7, periodMinutes: 60, overhangHours: 8 },
    contracts: [
      {
        id: 'full',
        shiftHours: { min: 6, max: 8 },
        restHours: 11,
        hoursPerWeek: { min: 16, max: 40 },
        consecutiveDays: { max: 5 },
      },
      {
        id: 'part',
        shiftHours: { min: 4, max: 8 },
        breaks: [{ fromShiftHours: 7, minutes: 60 }],
        daysPerWeek: { max: 4 },
      },
    ],
    jobs: JOBS.map((id) => ({ id, skills: [id], demand: demand() })),
    employees: indices(6).map((index) => ({
      id: `e${index}`,
      contract: random.pick(['full', 'part']),
      skills: [JOBS[index % 3], JOBS[(index + 1) % 3]],
      wage: 10 + random.below(10),
      unavailable: [],
    })),
    replanning: { noticeHours: random.pick([0, 12]) },
  };
}

const MISHAPS = {
  wholeDays(_, person, now, random) {
    const day = Math.floor(now / 24) + random.below(4) - 2;
    person.unavailable.push({ from: time(24 * day), to: time(24 * (day + 1 + random.below(2))), paid: random.coin() });
  },
  awayWithTimes(_, person, now, random) {
    const from = now - random.below(30);
    person.unavailable.push({ from: time(from), to: time(from + 1 + random.below(20)) });
  },
  deletedPerson: (instance, person) => (instance.employees = instance.employees.filter((one) => one !== person)),
  deletedJob: (instance) => instance.jobs.length > 1 && instance.jobs.pop(),
  deletedSkill: (_, person) => person.skills.pop(),
  otherContract: (_, person) => (person.contract = person.contract === 'full' ? 'part' : 'full'),
  stricterRules: (_, person) =>
    (person.rules = { shiftHours: { min: 4, max: 5 }, hoursPerWeek: { min: 0, max: 12 }, restHours: 20 }),
  employmentEnds: (_, person, now, random) =>
    (person.employed = { to: time(24 * (Math.floor(now / 24) - random.below(2))) }),
  otherAvailability: (_, person) => (person.available = [{ hours: '08:00-18:00' }]),
  otherOpeningHours: (instance) => (instance.openingHours = [{ hours: '07:00-23:00' }]),
  noDemand: (instance) => (instance.jobs[0].demand = []),
};

export async function expectWorkKept(seed) {
  const random = new Random(seed);
  const instance = companyOf(random);
  let published = await solveHere(instance, { steps: 4000, seed });
  let now = 24;
  for (const turn of [1, 2]) {
    now += 1 + random.below(70);
    const names = ['wholeDays', ...indices(3).map(() => random.pick(Object.keys(MISHAPS)))];
    for (const name of names) MISHAPS[name](instance, random.pick(instance.employees), now, random);
    const how = random.pick(turn === 1 ? ['repair', 'improve'] : ['repair', 'improve', 'start']);
    const label = `seed ${seed}, turn ${turn}, ${how} at ${time(now)} after ${names}`;
    const start = { start: published, startsFrom: published };
    const terms = how === 'start' ? start : { published, improve: how === 'improve' };
    const run = solveHere(instance, { ...terms, now: time(now), steps: 2000, seed, shards: random.pick([1, 1, 2]) });

    const begun = ({ shifts }) => shifts.filter(({ start }) => hourOf(start) < now);
    const personOf = ({ employee }) => instance.employees.find(({ id }) => id === employee);
    if (!begun(published).every(personOf)) return expect(run, label).rejects.toThrow(/has worked: would be lost/);
    const result = await run.catch((cause) => Promise.reject(new Error(label, { cause })));
    expectSamePast(begun(published), begun(result), personOf, label);
    const { legal, brokenRules, cost } = result;
    expect(check(instance, result), label).toMatchObject({ legal, brokenRules, cost: { total: cost.total } });
    expect(
      brokenRules.filter(({ rule }) => ['unavailable', 'pinned', 'replanning'].includes(rule)),
      label,
    ).toEqual([]);
    published = result;
  }
}

function expectSamePast(before, after, personOf, label) {
  const left = new Set(after);
  for (const shift of before) {
    const [start, end] = [hourOf(shift.start), hourOf(shift.end)];
    const away = personOf(shift).unavailable.map(({ from, to }) => [hourOf(from), hourOf(to)]);
    const isWhole = ([from, to]) => from % 24 === 0 && to % 24 === 0;
    const times = away.filter((one) => !isWhole(one) && one[0] < end && one[1] > start);
    const kept = after.find(
      (one) => one.employee === shift.employee && hourOf(one.start) >= start && hourOf(one.end) <= end,
    );
    left.delete(kept);
    if (away.some((one) => isWhole(one) && one[0] <= start && start < one[1])) expect(kept, label).toBeUndefined();
    else if (times.length === 0) expect(kept, label).toEqual(shift);
    else {
      const leaves = Math.min(...times.map(([from]) => from));
      if (leaves <= start) continue;
      // A break just before they went is no part of the shift.
      expect([kept?.start, leaves - hourOf(kept?.end ?? time(0))], label).toEqual([
        shift.start,
        expect.toBeOneOf([0, 1]),
      ]);
    }
  }
  expect([...left], label).toEqual([]);
}
