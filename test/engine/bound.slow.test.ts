/** The bound against solved schedules of many random companies. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { employeeTerms } from '../../shared/engine/bound/employee-terms.js';
import { findMultipliers } from '../../shared/engine/bound/find-multipliers.js';
import { flatBound } from '../../shared/engine/bound/flat-bound.js';
import { costGrain, roundBound } from '../../shared/engine/bound/grain.js';
import { lagrangian } from '../../shared/engine/bound/lagrangian.js';
import { byConstraint, completeMultipliers } from '../../shared/engine/bound/multipliers.js';
import { Effort } from '../../shared/engine/effort.js';
import { mixedCompany } from '../../shared/generate/mixed/mixture.js';
import { sum } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';
import { boundWork, mergeBound, mergeMultipliers, multiplierWork } from '../../shared/pipeline/phases/bound-work.js';
import { startingRosters } from '../../shared/pipeline/start.js';
import { survey } from '../../shared/pipeline/survey.js';
import { runWorkItem } from '../../shared/pipeline/work-item.js';
import { compile } from '../../shared/problem/compile.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { randomInstance } from '../support/random-instance.js';
import { solveHere } from '../support/solve-here.js';

const unlimited = () => new Effort({ steps: Number.MAX_SAFE_INTEGER });
const boundAt = (problem, multipliers) =>
  lagrangian(problem, multipliers, employeeTerms(problem, multipliers, unlimited()));

test('at flat, random or sought multipliers, the bound is never above the cost of a legal schedule', async () => {
  let [legal, closed] = [0, 0];
  const property = fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
    const instance = randomInstance(seed, { mostEmployees: 3, mostJobs: 2 });
    const schedule = await solveHere(instance, { steps: 20_000, rounds: 1 });
    if (!schedule.legal) return;
    const [company] = validateInstance(instance).companies;
    const { problem } = survey(compile(company), []);
    const random = new Random(seed);
    const flat = flatBound(problem);
    const { rosters } = startingRosters(company, problem, schedule.shifts);
    const multipliers = completeMultipliers(problem);
    const search = { problem, rosters, multipliers, isOwn: byConstraint((kind) => multipliers[kind].map(() => true)) };
    const sought = boundAt(problem, findMultipliers(search, random, new Effort({ steps: 150_000 })));
    const noise = {
      ...multipliers,
      work: multipliers.work.map((row) => row.map((value) => value + random.between(-3, 3))),
    };
    for (const bound of [flat.bound, sought, boundAt(problem, noise)]) {
      expect(roundBound(bound, costGrain(problem))).toBeLessThanOrEqual(schedule.cost.total + 1e-5);
    }
    legal++;
    if (sought > 0.99 * schedule.cost.total) closed++;
  });
  await fc.assert(property, { seed: 1, numRuns: 70 });
  expect(legal).toBeGreaterThan(30);
  expect(closed).toBeGreaterThan(legal / 3);
});

test("a mixed company's known schedule is never below its flat bound, or the one of its loosened rules", () => {
  let raised = 0;
  for (let seed = 1; seed <= 24; seed++) {
    const { instance, planted: known } = mixedCompany({ employees: 24, days: 7, seed, without: ['sites'] });
    const [company] = validateInstance(instance).companies;
    const whole = compile(company);
    const { rosters } = startingRosters(company, whole, known.shifts);
    const { problem, components, constant } = survey(whole, rosters);
    const carryOut = (assignments, steps) =>
      assignments.map(({ work, map }) => ({
        map,
        result: runWorkItem({ ...work, seeds: [seed], allowance: { steps } }),
      }));
    const multipliers = mergeMultipliers(problem, carryOut(multiplierWork(problem, rosters, new Random(seed)), 3e6));
    const flat = constant + sum(components.map(({ bound }) => bound));
    const priced = mergeBound(problem, multipliers, carryOut(boundWork(problem, multipliers), 1e12));
    expect(Math.max(flat, priced), `seed ${seed}`).toBeLessThanOrEqual(known.cost + 1e-4);
    if (priced > flat) raised++;
  }
  expect(raised).toBeGreaterThan(5);
});
