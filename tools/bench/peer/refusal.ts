import { isCompanyWide } from '../../../shared/check/by-clock.js';
import { jointEntriesOf } from '../../../shared/check/joint/entries.js';
import { sum } from '../../../shared/model/arithmetic.js';
import type { Company } from '../../../shared/model/company.js';
import { isConvex, isUncertain } from '../../../shared/problem/cost-curve.js';
import type { Problem } from '../../../shared/problem/problem.js';
import { pricedTables } from '../../../shared/problem/tables.js';
import { isBudget } from './budgets.js';
import type { Form } from './person.js';

/** No solver here gets through the presolve of more within minutes. */
const MOST_VARIABLES = 1_500_000;

/** A solver that was not told of a rule or a cost would be scored unfairly, so it gets no model then. */
export function whyNotModelled({ instance }: Company, problem: Problem, form: Form): string | undefined {
  const { grid, employees, shapes, jobs, rows, links } = problem;
  const tables = employees.map((employee) => employee.tables);
  const byPeriods = form === 'periods';
  const missing = {
    'a cycle': grid.isCyclic,
    'fixed or published shifts':
      problem.changes || employees.some(({ pinned, tables: own }) => pinned.length + own.firstDay > 0),
    'tasks or teams': problem.tasks.length + problem.teams.length > 0,
    'company limits': jointEntriesOf(instance).some(isCompanyWide) || !links.every(isBudget),
    'terms that change, or seniority': employees.some(({ revised, seniority }) => revised || seniority),
    'hiring or overtime': employees.some(({ hireCost, overtime }) => hireCost !== undefined || overtime),
    'split, standby or several shifts': shapes.some(
      (shape) => shape.irregular || shape.special || shape.hasCompoundDays,
    ),
    'capacity or a concave cost': jobs.some(({ most, curve }) => most || !isConvex(curve)),
    'a minimum under an uncertain forecast': jobs.some(({ least, curve }) => least && isUncertain(curve)),
    'rotations, or soft rules on blocks': tables.some(({ varied, reads }) => varied || reads === 'blocks'),
    'rules on jobs, or on steady times': tables.some(({ sets, reads }) => sets.length > 0 || reads === 'jobs'),
    'squared or flat prices': tables.flatMap(pricedTables).some(({ power }) => power !== 1),
    'soft or conditional presence': rows.some(
      ({ isHard, side, isTriggeredByAll }) => !isHard || (side > 0 && !isTriggeredByAll),
    ),
    'loans or budgets': byPeriods && (links.length > 0 || employees.some(({ sites }) => sites)),
    'named shifts, presence or rules on times':
      byPeriods &&
      (rows.length > 0 || shapes.some(({ lengthsAt }) => lengthsAt) || tables.some(({ reads }) => reads === 'times')),
    'switch costs, or breaks that differ or cover':
      byPeriods &&
      (problem.switchCost > 0 ||
        jobs.some((job) => job.isCoveredOnBreak) ||
        shapes.some(({ breaks }) => new Set(breaks.flat()).size > 1 || breaks.some(({ length }) => length > 1))),
  };
  const feature = Object.entries(missing).find(([, isUsed]) => isUsed)?.[0];
  if (feature) return `no model for ${feature}`;
  const each = shapes.map(({ starts, paid, lengthsAt }) =>
    byPeriods ? grid.periods : (lengthsAt?.flat().length ?? sum(starts) * paid.filter(Boolean).length),
  );
  return sum(employees.map((employee) => each[employee.shape] * employee.jobs.length)) > MOST_VARIABLES
    ? 'too large'
    : undefined;
}
