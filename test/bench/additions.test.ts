import { expect, test } from 'vitest';
import { ADDITIONS, effectOf, HOSTS } from '../../bench/additions/additions.js';
import { renamed } from '../../bench/additions/twin.js';
import { check, generate } from '../../index.js';
import { product } from '../support/product.js';

const hosts = product([Object.values(HOSTS), [1, 2, 3, 4, 5, 6]]).map(([recipeOf, seed]) =>
  generate(recipeOf(30, seed)),
);

/** The known schedule, with shifts for whatever is added that has demand of its own. */
function extended(name, instance, added, shifts) {
  if (name === 'second-company') return [...shifts, ...renamed(instance, shifts)];
  const mornings = name === 'clerk' ? added.jobs.at(-1).demand : [];
  return [
    ...shifts,
    ...mornings.map(({ from }) => ({ employee: 'clerk', start: from, blocks: [{ job: 'office', minutes: 240 }] })),
  ];
}

test.each(Object.keys(ADDITIONS))('with "%s", the known schedule stays legal and costs the same', (name) => {
  const addition = ADDITIONS[name];
  const { companies = 1 } = addition;
  for (const { instance, solution } of hosts) {
    const added = addition.add(instance);
    expect(added).not.toEqual(instance);
    const resultOf = (company, shifts, times) => ({
      ...check(company, { shifts }),
      shifts,
      bound: 100 * times,
      run: { seconds: { total: times } },
    });
    const after = resultOf(added, extended(name, instance, added, solution.shifts), companies);
    expect(after.cost.total).toBeCloseTo(companies * solution.cost, 3);
    expect(effectOf(addition, instance, resultOf(instance, solution.shifts, 1), after)).toEqual({
      cost: 0,
      bound: 0,
      seconds: 0,
    });
  }
});
