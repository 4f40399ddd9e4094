/** A whole company as one integer model, as a modeller would write it without this engine. */
import { indices } from '../../../shared/model/arithmetic.js';
import type { Company } from '../../../shared/model/company.js';
import type { Shift } from '../../../shared/model/schedule.js';
import { LinearModel } from '../../../shared/partition/highs.js';
import { compile } from '../../../shared/problem/compile.js';
import { shiftsOf } from '../../../shared/problem/decompile.js';
import type { Problem } from '../../../shared/problem/problem.js';
import { addBudgetRows } from './budgets.js';
import { addCoverRows, addPresenceRows } from './cover.js';
import { dayOfPeriods } from './periods.js';
import { binary, type DayModel, type Form, grouped } from './person.js';
import { whyNotModelled } from './refusal.js';
import { addRosterRows } from './roster.js';
import { dayOfShifts } from './whole-shifts.js';

export interface CompanyModel {
  /** Its objective is the checker's cost. */
  model: LinearModel;
  shiftsIn(values: ArrayLike<number>): Shift[];
}

/** `companies` has one for each clock. No row joins two of them, since the limits on a whole company are refused. */
export function modelOf(companies: readonly Company[], form: Form): CompanyModel | { refusal: string } {
  const problems = companies.map(compile);
  const [refusal] = companies.flatMap((company, clock) => whyNotModelled(company, problems[clock], form) ?? []);
  if (refusal) return { refusal };
  const model = new LinearModel();
  const people = problems.map((problem) => addClock(model, problem, form));
  return {
    model,
    shiftsIn: (values) =>
      companies.flatMap((company, clock) =>
        shiftsOf(
          company,
          people[clock].map((days) => days.flatMap((day) => day.blocksOf(values))),
        ),
      ),
  };
}

/** Returns each person's days. */
function addClock(model: LinearModel, problem: Problem, form: Form): DayModel[][] {
  const { grid, employees, jobs, rows, fixedCost } = problem;
  const people = employees.map((employee) => {
    const days = indices(grid.days).map((day) =>
      (form === 'shifts' ? dayOfShifts : dayOfPeriods)(model, problem, employee, day),
    );
    addRosterRows(model, grid, employee, days);
    return days;
  });
  const blocksOf = grouped(
    people.flat().flatMap(({ covering }) => covering),
    ({ job }) => job,
  );
  jobs.forEach((job, index) =>
    addCoverRows(
      model,
      job,
      blocksOf.get(index) ?? [],
      employees.filter((employee) => employee.jobs.includes(index)).length,
    ),
  );
  const roles = employees.flatMap(
    (employee, index) => employee.rows?.map((role) => ({ ...role, days: people[index] })) ?? [],
  );
  for (const [row, members] of grouped(roles, (role) => role.row)) {
    const present = members.map(({ days, ...role }) => ({
      ...role,
      blocks: days.flatMap((day) => day.present).filter(({ job }) => rows[row].jobs?.includes(job) ?? true),
    }));
    addPresenceRows(model, rows[row], present);
  }
  addBudgetRows(model, problem, people);
  if (fixedCost !== 0) model.row(1, 1, [[binary(model, fixedCost), 1]]);
  return people;
}
