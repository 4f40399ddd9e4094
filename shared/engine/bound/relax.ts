import { CHANGE_KINDS } from '../../model/replanning/changes.js';
import { withoutContinuity } from '../../problem/continuity.js';
import type { Problem, ProblemEmployee, ShiftShape, Tariff } from '../../problem/problem.js';
import { isSmall } from '../../problem/small.js';
import { isRolling } from '../../problem/tables.js';
import { withTasksAsJobs } from '../../problem/task-jobs.js';
import { shiftsToChooseFrom } from '../pricing/estimate-work.js';

/**
 * A problem that pricing can hold, whose least cost is no higher than the true one's.
 *
 * Tasks become jobs, so only its multiplier keeps a task from being done twice. Teams are dropped. Changes are free
 * where they are allowed, since their prices are no part of the cost, and jobs may always change.
 */
export function relaxed(whole: Problem): Problem {
  const problem = withTasksAsJobs(whole);
  const { changes, teams, employees } = problem;
  if (!changes && teams.length === 0) return problem;
  const free = (prices: Tariff['prices']): Tariff['prices'] =>
    Object.fromEntries(
      CHANGE_KINDS.map((kind) => [kind, kind === 'jobs' || prices[kind] < Infinity ? 0 : Infinity]),
    ) as Tariff['prices'];
  return {
    ...problem,
    employees: employees.map((employee) => ({ ...employee, teams: undefined })),
    teams: [],
    changes: changes && {
      ...changes,
      tariffs: changes.tariffs.map((tariff) => ({
        ...tariff,
        prices: free(tariff.prices),
        pricesUnderDuress: free(tariff.pricesUnderDuress),
      })),
    },
  };
}

/** With more tables than this, the labels of somebody with free shifts take most of the time. */
const FEW_TABLES = 2;
/** In a day. Split shifts come to many times this. */
const MOST_SHIFTS = 4000;

/**
 * A further relaxation, for pricing a whole company many times over. Multipliers need dozens of passes, and lose far more
 * by having few than by missing the rules that are slow to price. A small problem keeps them all.
 */
export function loosened(whole: Problem): Problem {
  const problem = relaxed(whole);
  const isKept = isSmall(problem);
  const shapes = problem.shapes.map((shape) =>
    !isKept && !shape.lengthsAt && (shape.shiftsPerDay > 1 || hasManyShifts(problem, shape))
      ? { ...shape, isCapped: true }
      : shape,
  );
  const employees = problem.employees.map((employee): ProblemEmployee => {
    const tables = withoutContinuity(employee.tables);
    const { automata, counters, sets } = tables;
    if (isKept) return { ...employee, tables };
    if (shapes[employee.shape].lengthsAt)
      return { ...employee, tables: { ...tables, counters: counters.filter((table) => !isRolling(table)), sets: [] } };
    return shapes[employee.shape].isCapped || automata.length + counters.length + sets.length > FEW_TABLES
      ? { ...employee, rest: 0, tables: { ...tables, automata: [], counters: [], sets: [] } }
      : { ...employee, tables };
  });
  return { ...problem, shapes, employees };
}

/**
 * For seeking multipliers, which need no relaxation. Somebody whose two shortest shifts outlast their longest seldom has
 * two in a day, and is priced with one.
 */
export function forSeeking(whole: Problem): Problem {
  const problem = loosened(whole);
  const shapes = problem.shapes.map((shape) =>
    shape.isCapped &&
    !shape.mayBeLonger &&
    !shape.members &&
    2 * shape.minLength > shape.maxLength &&
    !hasManyShifts(problem, shape)
      ? { ...shape, isCapped: false, shiftsPerDay: 1 }
      : shape,
  );
  return { ...problem, shapes };
}

const hasManyShifts = ({ grid }: Problem, shape: ShiftShape): boolean =>
  shiftsToChooseFrom(shape) > MOST_SHIFTS * grid.days;
