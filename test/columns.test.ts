import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { checkSchedule } from '../shared/check/check.js';
import { Master } from '../shared/engine/columns/master.js';
import { solveNeighbourhood } from '../shared/engine/columns/neighbourhood.js';
import { rollHorizon, slicesOf } from '../shared/engine/columns/rolling-horizon.js';
import { Effort } from '../shared/engine/effort.js';
import { repair } from '../shared/engine/methods/repair.js';
import { windowAround } from '../shared/engine/methods/window.js';
import { compareScores } from '../shared/engine/score/score.js';
import { NO_SURCHARGES } from '../shared/engine/search/cover.js';
import { BestResponse } from '../shared/engine/search/rosters/best-response.js';
import { Search } from '../shared/engine/search/search.js';
import { SearchState } from '../shared/engine/search/search-state.js';
import { indices } from '../shared/model/arithmetic.js';
import { Random } from '../shared/model/random.js';
import { compile } from '../shared/problem/compile.js';
import { shiftsOf } from '../shared/problem/decompile.js';
import { validateInstance } from '../shared/validate/instance.js';
import { tiny, want } from './support/instances.js';
import { randomInstance } from './support/random-instance.js';

function stateOf(instance) {
  const { company } = validateInstance(instance);
  const problem = compile(company);
  const search = new Search(
    new SearchState(
      problem,
      problem.employees.map(() => []),
    ),
    new Random(1),
  );
  repair(search);
  return {
    search,
    state: search.state,
    verdict: () => checkSchedule(company, shiftsOf(company, search.state.rosters())),
  };
}

const rank = ({ missingRequiredHours, cost }) => ({ missing: missingRequiredHours, cost: cost.total });

test('on any window, a crew and a best response break no rule and make nothing worse', async () => {
  let gains = 0;
  const property = fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
    const { search, state, verdict } = stateOf(randomInstance(seed, { mostEmployees: 4 }));
    const random = new Random(seed);
    const window = windowAround(state.grid, random.below(state.grid.days), random.between(1, 4), random);
    const crew = indices(state.employees.length).filter((employee) => state.unmet[employee] === 0);
    const respond = () => {
      state.cover.surcharge({ ...NO_SURCHARGES, penalty: 1e6 });
      for (const employee of crew) new BestResponse(search).respond(employee, window);
    };
    const before = verdict();
    await (seed % 2 ? respond() : solveNeighbourhood(state, crew, window, 1e6, new Effort({ steps: 100_000 })));
    const after = verdict();
    expect(after.brokenRules).toEqual(before.brokenRules);
    expect(compareScores(rank(after), rank(before))).toBeLessThan(1e-5);
    if (compareScores(rank(after), rank(before)) < 0) gains++;
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(gains).toBeGreaterThan(25);
});

test('slices overlap, and reach the last day', () => {
  expect(slicesOf(3)).toEqual([[0, 3]]);
  expect(slicesOf(14)).toEqual([
    [0, 7],
    [5, 12],
    [7, 14],
  ]);
});

test('the rolling horizon alone schedules three weeks without a gap', async () => {
  const demand = indices(21 * 24).map((hour) => Number(hour % 24 >= 8 && hour % 24 < 20));
  const rules = {
    shiftHours: { min: 6, max: 6 },
    restHours: 14,
    hoursPerWeek: { max: 30 },
    consecutiveDays: { max: 3 },
  };
  const people = indices(4).map(() => ({ wage: 10, jobs: ['till'] }));
  const { search, verdict } = stateOf(tiny({ horizon: { days: 21, periodMinutes: 60 }, rules, demand, people }));
  await rollHorizon(search, 0, 2520, new Effort({ steps: 20e6 }));
  expect(verdict()).toMatchObject({ legal: true, cost: { total: 2520 } });
});

test.each([
  [
    'runs out of memory',
    () => {
      throw new WebAssembly.RuntimeError('Aborted(OOM)');
    },
  ],
  ['runs out of time', () => false],
])('when HiGHS %s, the schedule in hand stays, and HiGHS works again afterwards', async (_name, solve) => {
  const { state, verdict } = stateOf(tiny({ horizon: { days: 1 }, demand: [want('mon 08:00', 'mon 16:00')] }));
  const attempt = () => solveNeighbourhood(state, [0], [0, 1], 0, new Effort({ steps: 1e6 }));
  const broken = vi.spyOn(Master.prototype, 'solve').mockImplementation(solve);
  await attempt();
  expect(broken).toHaveBeenCalled();
  expect(verdict().cost.total).toBe(800);
  broken.mockRestore();
  await attempt();
  expect(verdict().cost.total).toBe(0);
});
