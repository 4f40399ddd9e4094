import { expect, test } from 'vitest';
import { Effort } from '../../shared/engine/effort.js';
import { restoreJointRules } from '../../shared/engine/search/feasibility.js';
import { Search } from '../../shared/engine/search/search.js';
import { SearchState } from '../../shared/engine/search/search-state.js';
import { indices } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';
import { compile } from '../../shared/problem/compile.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { span, tiny, want } from '../support/instances.js';

test('on a day when the keyholder is away, everybody leaves, and makes up their hours on another', () => {
  const instance = tiny({
    horizon: { days: 2, periodMinutes: 60, final: true },
    rules: { shiftHours: { min: 8, max: 8 }, startWindows: ['09:00-09:00'], hoursTotal: { min: 8 } },
    demand: [want('mon 09:00', 'mon 17:00', 7), want('tue 09:00', 'tue 17:00')],
    people: [{ skills: ['keys'], unavailable: [span('mon', 'tue')] }, ...indices(7).map(() => ({}))],
    presence: [{ skills: ['keys'], min: 1 }],
  });
  const problem = compile(validateInstance(instance).companies[0]);
  const [monday, tuesday] = [0, 1].map((day) => [day, 0, 24 * day + 9, 24 * day + 17]);
  const state = new SearchState(problem, [tuesday, ...indices(7).map(() => monday)]);
  expect(state.totalViolation()).toBe(8);

  restoreJointRules(new Search(state, new Random(1)), new Effort({ steps: 1e6 }), false);
  expect(state.totalViolation()).toBe(0);
  expect(state.rosters().map((roster) => [roster[0], roster.at(-1)])).toEqual(indices(8).map(() => [1, 41]));
});
