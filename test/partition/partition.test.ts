import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Effort } from '../../shared/engine/effort.js';
import { coverOf } from '../../shared/engine/score/covered-work.js';
import { solvePart } from '../../shared/engine/solve-part.js';
import { generateCompany } from '../../shared/generate/company.js';
import { Company } from '../../shared/model/company.js';
import { Random } from '../../shared/model/random.js';
import { describePartition } from '../../shared/partition/describe.js';
import { solveClustering } from '../../shared/partition/first-cut/clustering-model.js';
import { firstCut } from '../../shared/partition/first-cut/first-cut.js';
import { Workforce } from '../../shared/partition/first-cut/workforce.js';
import { membersOf } from '../../shared/partition/partition.js';
import { recut } from '../../shared/partition/recut.js';
import { split } from '../../shared/partition/split.js';
import { Ties } from '../../shared/partition/ties.js';
import { compile } from '../../shared/problem/compile.js';
import { tiny, want } from '../support/instances.js';
import { randomInstance } from '../support/random-instance.js';
import { solveHere } from '../support/solve-here.js';

const METHODS = ['sequential', 'holistic', 'mip'];
const problemOf = (instance) => compile(new Company(instance));
const cutBy = (method, problem, parts, seed = 1) =>
  firstCut(problem, { method, parts, seed, mipLimit: { deadline: Infinity, models: 2 }, hurried: false });
const sizesOf = ({ partOfEmployee, count }) => membersOf(partOfEmployee, count).map((people) => people.length);
const companies = fc.noShrink(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 12 })));

function expectBalanced(partition, employees, parts) {
  const sizes = sizesOf(partition);
  expect(sizes).toHaveLength(parts);
  expect(sizes.reduce((total, size) => total + size)).toBe(employees);
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(Math.max(Math.ceil(employees / parts), (1.25 * employees) / parts));
}

test.each([...METHODS, 'auto', 'random'])(
  '%s holds every employee once, in parts neither empty nor lopsided',
  async (method) => {
    const property = fc.asyncProperty(companies, async ([seed, wanted]) => {
      const problem = problemOf(randomInstance(seed, { mostEmployees: 60, mostJobs: 12 }));
      const parts = Math.min(wanted, problem.employees.length);
      expectBalanced((await cutBy(method, problem, parts, seed)).partition, problem.employees.length, parts);
    });
    await fc.assert(property, { seed: 2, numRuns: method === 'mip' ? 10 : 60 });
  },
);

test('a fresh cut is balanced too, and deals each gap to exactly one part', async () => {
  const property = fc.asyncProperty(companies, async ([seed, wanted]) => {
    const problem = problemOf(randomInstance(seed, { mostEmployees: 30, mostJobs: 8 }));
    const count = Math.min(wanted, problem.employees.length);
    const work = {
      problem,
      rosters: problem.employees.map(() => []),
      cooling: { from: 0, to: 1 },
      phases: [{ method: 'anneal' }],
      goal: 0,
    };
    const { rosters } = solvePart(work, new Random(seed), new Effort({ steps: 3000 }));
    const cover = coverOf(problem, rosters);
    const partition = recut(problem, rosters, cover, count, new Random(seed));
    expectBalanced(partition, problem.employees.length, count);

    const dealt = new Map();
    for (const part of split(problem, rosters, cover, partition, 0.3, new Random(seed))) {
      coverOf(part.problem, part.rosters).forEach((people, local) => {
        const totals = dealt.get(part.jobs[local]) ?? { signed: people.map(() => 0), absolute: people.map(() => 0) };
        dealt.set(part.jobs[local], totals);
        people.forEach((present, period) => {
          const gap = present - part.problem.jobs[local].demand[period];
          totals.signed[period] += gap;
          totals.absolute[period] += Math.abs(gap);
        });
      });
    }
    for (const [job, totals] of dealt) {
      const gaps = cover[job].map((present, period) => present - problem.jobs[job].demand[period]);
      expect(String(totals.signed)).toBe(String(gaps));
      expect(String(totals.absolute)).toBe(String(gaps.map(Math.abs)));
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

describe('on a generated company', () => {
  const { instance } = generateCompany({ employees: 60, seed: 5 });
  const rawCost = async (partition) =>
    (await solveHere(instance, { partition, parts: 3, rounds: 0, steps: 150_000 })).cost.total;

  test('each method gives a far cheaper raw schedule than chance', async () => {
    const chance = await rawCost('random');
    for (const method of METHODS) expect(await rawCost(method), method).toBeLessThan(0.8 * chance);
  });

  test('one huge job is shared out', async () => {
    const { instance: callCentre, planted } = generateCompany({ employees: 80, jobs: 1, planted: true });
    const schedule = await solveHere(callCentre, { parts: 4, steps: 1_000_000 });
    expect(schedule.run.parts).toBe(4);
    expect(schedule.cost.total).toBeLessThan(1.03 * planted.cost);
  });
});

describe('on two departments that share nobody', () => {
  const people = ['till', 'floor', 'till', 'floor'].map((job) => ({ jobs: [job] }));
  const settings = {
    rules: { hoursTotal: { max: 10 } },
    demand: [want('mon 09:00', 'mon 17:00')],
    floor: { demand: [want('mon 09:00', 'mon 13:00', 2)] },
  };
  const problem = problemOf(tiny({ ...settings, people }));

  test.each([...METHODS, 'components', 'auto'])('%s cuts between them', async (method) => {
    const { parts, qualificationsCut } = describePartition(
      new Workforce(problem),
      (await cutBy(method, problem, 2)).partition,
    );
    expect(qualificationsCut).toBe(0);
    expect(parts.map((part) => [part.employees, part.coverage, part.lowestCoverage]).sort()).toEqual([
      [2, 2.5, 1],
      [2, 2.5, 2],
    ]);
  });

  test('components makes no more parts than there are', async () => {
    expect(sizesOf((await cutBy('components', problem, 4)).partition)).toEqual([2, 2]);
  });
});

test('the clustering model undoes a bad start, within its limits on size', async () => {
  const ties = new Ties(4);
  for (const [one, other, strength] of [
    [0, 1, 10],
    [2, 3, 10],
    [1, 2, 1],
  ])
    ties.add(one, other, strength);
  const [a, b, c, d] = await solveClustering(
    { ties, sizes: [1, 1, 1, 1], start: [0, 1, 0, 1], guests: [0, 0], floor: 1, cap: 2 },
    Infinity,
  );
  expect([a === b, b === c, c === d]).toEqual([true, false, true]);
});
