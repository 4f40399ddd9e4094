/** The floor under somebody whose shifts pricing does not try. */
import { expect, test } from 'vitest';
import { employeeTerms } from '../../shared/engine/bound/employee-terms.js';
import { Effort } from '../../shared/engine/effort.js';
import { indices } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';
import { compile } from '../../shared/problem/compile.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { span, tiny, want } from '../support/instances.js';

const problemOf = (more) =>
  compile(
    validateInstance(tiny({ horizon: { days: 3, periodMinutes: 60 }, demand: [want('mon', 'thu')], ...more }))
      .companies[0],
  );
const unpriced = (problem) => ({ ...problem, shapes: problem.shapes.map((shape) => ({ ...shape, isCapped: true })) });
function termAt(problem, multiplierAt) {
  const work = problem.jobs.map(({ demand }, job) =>
    Float32Array.from(demand, (_, period) => multiplierAt(job, period)),
  );
  return employeeTerms(problem, { work, rows: [], links: [] }, new Effort({ steps: Number.MAX_SAFE_INTEGER }));
}

test.each([
  ['nothing else', {}, {}, {}, 3 * 2 * 4],
  ['one day a week', { daysPerWeek: { max: 1 } }, {}, {}, 2 * 4],
  ['a day away', {}, { unavailable: [span('tue', 'wed')] }, {}, 2 * 2 * 4],
  ['a shop that is open for five hours', {}, {}, { openingHours: [{ hours: '10:00-15:00' }] }, 3 * 4],
])('two shifts of four hours a day, with %s, earn no more than they can', (_, rules, person, till, hours) => {
  const problem = problemOf({
    rules: { shiftHours: { min: 4, max: 4 }, shiftsPerDay: 2, startWindows: ['06:00-18:00'], ...rules },
    people: [{ wage: 10, jobs: ['till'], ...person }],
    till: { ...till, demand: [want('mon 10:00', 'mon 15:00'), want('wed 10:00', 'wed 15:00')] },
  });
  expect(termAt(unpriced(problem), () => 11)).toBeCloseTo(-hours, 1);
});

test('it is never above what pricing finds', () => {
  const random = new Random(5);
  for (const turn of indices(150)) {
    const min = random.between(2, 5);
    const maybe = (fields) => (random.below(2) ? fields : {});
    const problem = problemOf({
      rules: {
        shiftHours: { min, max: min + random.below(4) },
        startWindows: [random.pick(['06:00-14:00', '15:00-23:00'])],
        ...random.pick([{}, { shiftsPerDay: 2 }, { splitGapHours: { min: 1, max: 3 } }]),
        ...maybe({ breaks: [{ fromShiftHours: 4, minutes: 60, paid: random.below(2) === 0 }] }),
        ...maybe({ daysPerWeek: { max: random.between(1, 2) } }),
        ...maybe({ hoursTotal: { min, max: random.between(8, 20) } }),
      },
      people: [{ wage: 10, ...maybe({ unavailable: [span('tue 09:00', 'tue 19:00')] }) }],
      till: maybe({ coveredOnBreak: true }),
    });
    const values = indices(2 * problem.grid.width).map(() => random.between(-10, 30));
    const multiplierAt = (job, period) => values[2 * period + job];
    expect(problem.shapes[0].isCapped).toBe(false);
    expect(termAt(unpriced(problem), multiplierAt), `turn ${turn}`).toBeLessThanOrEqual(
      termAt(problem, multiplierAt) + 1e-6,
    );
  }
});
