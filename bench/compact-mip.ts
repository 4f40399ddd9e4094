/**
 * The outside baseline: the whole company as one MIP on HiGHS, as a modeller would write it without this engine.
 * `compact-mip FILE SECONDS` prints the checker's verdict on its best solution.
 *
 * It has a binary for each employee, start, length and job, so a shift has one job and its breaks lie evenly. That narrows
 * the schedules, so its own bound is no bound on ours. It knows no pins, and no minimum on runs.
 */
import { readInstanceFile } from '../cli/files.js';
import { checkSchedule } from '../shared/check/check.js';
import { plainShift } from '../shared/engine/pricing/shifts/plain-shift.js';
import { roomFrom } from '../shared/engine/pricing/shifts/shift-forms.js';
import { forEachCovering } from '../shared/engine/score/covered-work.js';
import { periodCost } from '../shared/engine/score/gap-cost.js';
import { clamp, indices, sum } from '../shared/model/arithmetic.js';
import type { Company } from '../shared/model/company.js';
import type { Verdict } from '../shared/model/schedule.js';
import type { Day, Period } from '../shared/model/units.js';
import { FEASIBLE, LinearModel, withHighs } from '../shared/partition/highs.js';
import { membersOf } from '../shared/partition/partition.js';
import { compile } from '../shared/problem/compile.js';
import { shiftsOf } from '../shared/problem/decompile.js';
import type { Problem, ProblemEmployee, ProblemJob } from '../shared/problem/problem.js';
import type { Roster } from '../shared/problem/roster.js';

/** Beyond this the model does not fit in the 2 GiB that HiGHS has. */
const MOST_VARIABLES = 1_500_000;
const REQUIRED_PRICE = 1e5;

interface Candidate {
  variable: number;
  day: Day;
  start: Period;
  end: Period;
  paid: Period;
  shift: Roster;
}

function candidatesOf(problem: Problem, employee: ProblemEmployee, model: LinearModel): Candidate[] {
  const shape = problem.shapes[employee.shape];
  const candidates: Candidate[] = [];
  shape.starts.forEach((isStart, start) => {
    const room = isStart ? Math.min(shape.maxLength, roomFrom(employee, start), problem.grid.latestEnd - start) : 0;
    for (let length = shape.minLength; length <= room; length++) {
      const paid = shape.paid[length];
      for (const job of paid > 0 ? employee.jobs : []) {
        const shift = plainShift(problem, shape, job, start, length);
        if (shift)
          candidates.push({
            variable: model.variable(employee.wage * paid, 1, 'integer'),
            day: shift[0],
            start,
            end: start + length,
            paid,
            shift,
          });
      }
    }
  });
  return candidates;
}

function addRosterRows(
  { grid }: Problem,
  employee: ProblemEmployee,
  candidates: Candidate[],
  model: LinearModel,
): void {
  const onDay = membersOf(
    candidates.map(({ day }) => day),
    grid.days,
  ).map((list) => list.map((index) => candidates[index]));
  const between = (from: Day, to: Day): Candidate[] => onDay.slice(from, to).flat();
  const count = (least: number, most: number, some: Candidate[]): void =>
    model.row(
      least,
      most,
      some.map(({ variable }) => [variable, 1]),
    );
  const hours = (least: Period, most: Period, some: Candidate[]): void =>
    model.row(
      least,
      most,
      some.map(({ variable, paid }) => [variable, paid]),
    );
  hours(employee.minPaid, employee.maxPaid, candidates);
  employee.weeks.forEach(({ minPaid, maxPaid, minDays, maxDays }, week) => {
    hours(minPaid, maxPaid, between(grid.weekStarts[week], grid.weekStarts[week + 1]));
    count(minDays, maxDays, between(grid.weekStarts[week], grid.weekStarts[week + 1]));
  });
  const { longestRun: maxOn } = employee.runs;
  onDay.forEach((today, day) => {
    count(0, 1, today);
    if (day + maxOn < grid.days) count(0, maxOn, between(day, day + maxOn + 1));
    for (const moment of new Set(onDay[day + 1]?.map(({ start }) => start))) {
      const tired = today.filter(({ end }) => end + employee.rest > moment);
      if (tired.length > 0) count(0, 1, [...tired, ...onDay[day + 1].filter(({ start }) => start <= moment)]);
    }
  });
}

function addCoverRows(problem: Problem, candidates: Candidate[][], model: LinearModel): void {
  const { jobs } = problem;
  const terms = jobs.map(({ demand }) => indices(demand.length).map((): [number, number][] => []));
  candidates.forEach((own, employee) => {
    for (const { variable, shift } of own) {
      forEachCovering(problem, problem.employees[employee], shift, (job, from, to) => {
        for (const cell of terms[job].slice(from, to)) cell.push([variable, 1]);
      });
    }
  });
  jobs.forEach((job, index) =>
    job.demand.forEach((demand, period) =>
      model.row(demand, demand, [...terms[index][period], ...gapTerms(job, period, REQUIRED_PRICE, model)]),
    ),
  );
}

async function solveCompactly(company: Company, deadline: number): Promise<Verdict | null> {
  const problem = compile(company);
  const shiftsEach = problem.shapes.map(({ starts, paid }) => sum(starts) * paid.filter(Boolean).length);
  if (sum(problem.employees.map(({ shape, jobs }) => shiftsEach[shape] * jobs.length)) > MOST_VARIABLES) return null;
  const model = new LinearModel();
  const candidates = problem.employees.map((employee) => candidatesOf(problem, employee, model));
  problem.employees.forEach((employee, index) => addRosterRows(problem, employee, candidates[index], model));
  addCoverRows(problem, candidates, model);
  const rosters = await withHighs(model, (solver) => {
    solver.options.set({ time_limit: Math.max(0.1, (deadline - Date.now()) / 1000) });
    solver.run();
    if (solver.info.get('primal_solution_status') !== FEASIBLE) return undefined;
    const { colValue } = solver.getSolution();
    return candidates.map((own) => own.flatMap(({ variable, shift }) => (colValue[variable] > 0.5 ? shift : [])));
  });
  return rosters ? checkSchedule(company, shiftsOf(company, rosters)) : null;
}

const [path, seconds] = process.argv.slice(2);
const verdict = await solveCompactly(
  (await readInstanceFile(path)).company,
  performance.timeOrigin + 1000 * Number(seconds),
);
console.log(JSON.stringify(verdict));

/** A gap's cost under a power gets this many straight pieces. The last runs on without end. */
const MOST_PIECES = 6;

/** What it costs to take a gap of this size one further in a direction. */
function stepCost(job: ProblemJob, period: Period, size: number, direction: number): number {
  return periodCost(job, period, direction * (size + 1)) - periodCost(job, period, direction * size);
}

/** Variables for a period's shortfall and excess, with their factors in its row. */
function gapTerms(
  job: ProblemJob,
  period: Period,
  penalty: number,
  model: LinearModel,
): [variable: number, factor: number][] {
  const demand = job.demand[period];
  const pieces = (count: number, costOf: (size: number) => number, factor: number): [number, number][] =>
    indices(count).map((size) => [model.variable(costOf(size), size + 1 < count ? 1 : Infinity), factor]);
  const under = job.underPower > 1 && !job.required ? MOST_PIECES : 1;
  return [
    ...pieces(clamp(demand, 0, under), (size) => (job.required ? penalty : stepCost(job, period, size, -1)), 1),
    ...pieces(job.overPower > 1 ? MOST_PIECES - Math.min(0, demand) : 1, (size) => stepCost(job, period, size, 1), -1),
  ];
}
