import { expect, test } from 'vitest';
import { checkSchedule, examine } from '../../shared/check/check.js';
import { decodeSchedule } from '../../shared/formats/input.js';
import { generateCompany } from '../../shared/generate/company.js';
import { indices, sum } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';
import { keys } from '../../shared/pipeline/keys.js';
import { planRun, shardsFor } from '../../shared/pipeline/plan.js';
import { survey } from '../../shared/pipeline/survey.js';
import { drawRegions } from '../../shared/pipeline/regions/shares.js';
import { runHere, scheduleOf } from '../../shared/pipeline/run-here.js';
import { engineHere } from '../../shared/pipeline/tasks.js';
import { compile } from '../../shared/problem/compile.js';
import { exportFiles, RUN_FORMATS } from '../../shared/report/output.js';
import { openPageData } from '../../shared/report/page-data.js';
import { joinedFiles } from '../../shared/report/sections.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { underCircumstances } from '../../shared/validate/published.js';
import { scratchFolder, shiftmill } from '../support/command.js';
import { faultsOf, tiny, want } from '../support/instances.js';
import { randomInstance, withAgreements, withTasksAndTemps } from '../support/random-instance.js';
import { solveHere } from '../support/solve-here.js';

const file = scratchFolder();
const planted = generateCompany({ employees: 120, seed: 2, planted: true });
const sorted = (list = []) => list.map((item) => JSON.stringify(item)).sort();

/** The checker, given the whole company at once, must find what the shards found between them. */
function expectWholeVerdict(instance, schedule, circumstances = {}) {
  const { company } = underCircumstances(validateInstance(instance), circumstances);
  const { verdict, imbalance } = examine(company, schedule.shifts, schedule.budget);
  for (const [name, value] of Object.entries({ ...verdict, imbalance })) {
    if (name === 'unplacedTasks')
      expect(schedule[name].map(({ task }) => task).sort()).toEqual(value.map(({ task }) => task).sort());
    else if (Array.isArray(value)) expect(sorted(schedule[name]), name).toEqual(sorted(value));
    else if (name === 'cost') for (const part in value) expect(schedule.cost[part], part).toBeCloseTo(value[part], 4);
    else expect(schedule[name], name).toEqual(value);
  }
}

test('with every kind of rule, task and limit, the shards add up to the verdict on the whole', async () => {
  let sharded = 0;
  for (let seed = 3; seed <= 16; seed++) {
    const random = new Random(seed);
    const instance = withAgreements(withTasksAndTemps(randomInstance(seed, { mostEmployees: 12 }), random), random);
    if (faultsOf(instance).length > 0) continue;
    const schedule = await solveHere(instance, { shards: 4, steps: 20_000, rounds: 3 });
    expectWholeVerdict(instance, schedule);
    sharded += Number(schedule.run.parts > 1);
  }
  expect(sharded).toBeGreaterThan(8);
});

test('regions come as near to the optimum as parts do, and no step stores the whole problem', async () => {
  const regional = await solveHere(planted.instance, { shards: 6, steps: 6e5 }, (store) =>
    expect(store.read(keys.problem)).rejects.toThrow('Nothing is stored'),
  );
  const whole = await solveHere(planted.instance, { parts: 2, steps: 6e5 });
  expectWholeVerdict(planted.instance, regional);

  expect(regional.legal).toBe(true);
  expect(regional.cost.total).toBeLessThan(1.02 * whole.cost.total);
  expect(regional.bound).toBeLessThanOrEqual(planted.planted.cost);
});

test('the borders between regions move from round to round', () => {
  const chain = indices(8).map((shard) => ({
    people: 500,
    jobs: new Map([shard, shard + 1].map((job) => [job, { people: 5 }])),
  }));
  const rounds = indices(6).map((round) => drawRegions({ claims: chain }, 4, new Random(round)));
  for (const regions of rounds) expect(regions.flat().sort()).toEqual(indices(8));
  for (const shard of indices(7))
    expect(rounds.flat().some((region) => region.includes(shard) && region.includes(shard + 1))).toBe(true);
});

test('one job that fills every shard is shared out, and a limit and presence hold across the regions', async () => {
  const instance = tiny({
    demand: [want('mon 08:00', 'mon 16:00', 30)],
    people: indices(40).map((index) => ({
      id: `person-${index}`,
      jobs: ['till'],
      team: `team-${index % 4}`,
      skills: index % 10 ? [] : ['keys'],
    })),
    headCounts: [{ max: 24 }],
    presence: [{ jobs: ['till'], skills: ['keys'], min: 1 }],
  });
  const teams = [];
  const schedule = await solveHere(instance, { shards: 4, steps: 200_000 }, async (store, run) => {
    for (const shard of run.round === 1 ? indices(4) : [])
      teams.push(new Set((await store.read(keys.excerpt(shard))).instance.employees.map(({ team }) => team)).size);
  });
  expectWholeVerdict(instance, schedule);
  expect(schedule).toMatchObject({ legal: true, paidHours: 24 * 8, shortHours: 6 * 8, excessHours: 0 });
  expect(teams).toEqual([1, 1, 1, 1]);
});

test('the regions prove what the flat bound cannot', async () => {
  // At each of four sites, two hours are wanted and a shift lasts six: 6 x 20 in wages and 4 x 10 in excess.
  const sites = indices(4).map((site) => `site-${site}`);
  const instance = tiny({
    horizon: { days: 1 },
    rules: { shiftHours: { min: 6, max: 8 } },
    jobs: sites.map((id) => ({ id, demand: [want('mon 10:00', 'mon 12:00')] })),
    people: sites.map((id) => ({ wage: 20, jobs: [id] })),
  });
  expect(await solveHere(instance, { shards: 4, rounds: 0 })).toMatchObject({ cost: { total: 640 }, bound: 160 });
  expect(await solveHere(instance, { shards: 4, steps: 2e6, gap: 0.01 })).toMatchObject({ bound: 640, gapPercent: 0 });
});

test('preferences keep one budget across the regions', async () => {
  const { instance } = generateCompany({ employees: 60, preferences: 'mixed' });
  const schedule = await solveHere(instance, {
    shards: 4,
    steps: 600_000,
    preferenceBudget: 2,
    normalization: 'amacsn',
  });
  expectWholeVerdict(instance, schedule);
  expect(schedule.withinBudget).toBe(true);
  expect(schedule.satisfaction.mean).toBeGreaterThan(schedule.satisfaction.firstMean + 0.02);
  const whole = await solveHere(instance, { steps: 1000, rounds: 0 });
  const listed = ({ satisfaction }) => satisfaction.employees.map(({ employee }) => employee).sort();
  expect(listed(schedule)).toEqual(listed(whole));
});

test('a repair, an improvement and a start with locks all go through the shards', async () => {
  const { instance } = generateCompany({ employees: 40 });
  const published = await solveHere(instance, { steps: 200_000 });
  const [lost, kept] = [published.shifts[0], published.shifts.at(-1)];
  const sick = structuredClone(instance);
  sick.employees.find(({ id }) => id === lost.employee).unavailable = [{ from: lost.start, to: lost.end }];

  const [repaired, asOne] = [await solveHere(sick, { published, shards: 3 }), await solveHere(sick, { published })];
  expect(sorted(repaired.shifts)).toEqual(sorted(asOne.shifts));
  expect(repaired.changes).toContainEqual(expect.objectContaining({ employee: lost.employee }));
  expect([repaired.changes.length, repaired.excused]).toEqual([asOne.changes.length, asOne.excused]);
  expectWholeVerdict(sick, repaired, { published });
  expectWholeVerdict(sick, await solveHere(sick, { published, improve: true, shards: 3 }), {
    published,
    improve: true,
  });

  const locked = await solveHere(instance, { start: { shifts: [{ ...kept, locked: true }] }, shards: 3 });
  expect(locked.shifts).toContainEqual({ ...kept, locked: true });
  expectWholeVerdict(instance, locked);
});

test('the joined files hold the schedule in the usual formats; the sections add up to it, and can be edited', async () => {
  const input = validateInstance({
    ...planted.instance,
    employees: planted.instance.employees.with(0, { ...planted.instance.employees[0], name: 'Ada' }),
  });
  const runner = { startedAt: Date.now(), workers: 1, shards: 3, formats: RUN_FORMATS };
  const result = await runHere(input, { steps: 100_000, rounds: 0 }, runner, engineHere);
  const schedule = await scheduleOf(result);
  const files = {};
  for (const [name, content] of joinedFiles(result.pieces, RUN_FORMATS)) {
    const chunks = [];
    for await (const chunk of content()) chunks.push(chunk);
    files[name] = Buffer.concat(chunks);
  }
  for (const [name, text] of await exportFiles(input.company, schedule, ['json', 'csv']))
    expect(files[name].toString(), name).toBe(text);
  const { shifts } = await decodeSchedule(files['schedule.xlsx'], 'schedule.xlsx', input.company);
  expect(checkSchedule(input.company, shifts).cost).toEqual(schedule.cost);

  const costs = indices(3).map((section) => {
    const name = `report-00${section + 1}.html`;
    expect(files['report.html'].toString()).toContain(`href="${name}"`);
    const page = openPageData(JSON.parse(/id="data"[^>]*>(.*?)<\/script>/.exec(result.files.get(name))[1]));
    return checkSchedule(page.company, page.shifts).cost.total;
  });
  expect(sum(costs)).toBeCloseTo(schedule.cost.total, 3);
  expect(files['report.html'].toString()).toContain('(Ada)');

  // One section comes back as it was written, and in another somebody has lost all their shifts.
  const page = openPageData(JSON.parse(/id="data"[^>]*>(.*?)<\/script>/.exec(result.files.get('report-002.html'))[1]));
  const stays = ({ employee }) => employee !== page.shifts[0].employee;
  const edited = file('edited.json', {
    version: 1,
    sectionOf: [...page.company.people.keys()],
    shifts: page.shifts.filter(stays),
  });
  const [company, workbook] = [
    file('company.json', input.company.stated),
    file('first.xlsx', result.files.get('schedule-001.xlsx')),
  ];
  const whole = file('schedule.json', files['schedule.json']);
  const [checked, alone] = await Promise.all([
    shiftmill('check', company, whole, '--edits', workbook, '--edits', edited, '--json'),
    shiftmill('check', company, edited),
  ]);
  expect(JSON.parse(checked.stdout).cost).toEqual(checkSchedule(input.company, schedule.shifts.filter(stays)).cost);
  expect(alone).toMatchObject({ status: 2, stderr: expect.stringContaining('give this file to --edits') });
});

test('the plan fits the fleet under a time limit, and ignores it under a budget of steps', () => {
  const small = compile(validateInstance(planted.instance).company);
  const problem = { ...small, employees: new Array(100_000).fill(small.employees[0]) };
  const shards = shardsFor(100_000, {}, {});
  const regions = (options) =>
    [2, 8, 64, 400].map((workers) => planRun(survey(problem, []), options, { startedAt: 0, workers, shards }).parts);
  expect([shardsFor(6000, {}, {}), shardsFor(100_000, { parts: 8 }, {}), shards]).toEqual([1, 1, 200]);
  expect(regions({ timeLimit: 60 })).toEqual([26, 32, 64, 100]);
  expect(new Set(regions({ steps: 1e9 })).size).toBe(1);
});
