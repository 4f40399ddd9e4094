import type { Model } from 'highs';
import { indexOfLargest, indices } from '../../model/arithmetic.js';
import { type EmployeeIndex, UNLIMITED } from '../../model/units.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../problem/roster.js';
import type { Effort } from '../effort.js';
import { FEASIBLE } from '../highs.js';
import { rosterCost } from '../score/score.js';
import type { CoverRows } from './cover-rows.js';

/** A roster that the people of one group may take. */
export interface Column {
  group: number;
  roster: Roster;
}

const PRIMAL_SIMPLEX = 4;
const OPTIMAL = 7;
const MOST_NODES = 30;
/** A simplex iteration's length in steps, for each row, and what a call to HiGHS costs beside its iterations. */
const STEPS_PER_ROW = 0.15;
const STEPS_PER_RUN = 3000;
const STEPS_PER_MIP_ROW = 300;

/** Chooses among rosters, on one HiGHS model that keeps its basis as columns are added. Its last rows give each group its people. */
export class Master {
  readonly columns: Column[] = [];
  /** Of the last solve that ended well. */
  weights: Float64Array = new Float64Array(0);
  duals: Float64Array = new Float64Array(0);
  objective = Infinity;
  private readonly known = new Set<string>();
  private readonly firstColumn: number;

  constructor(
    private readonly solver: Model,
    private readonly problem: Problem,
    readonly groups: readonly EmployeeIndex[][],
    readonly rows: CoverRows,
  ) {
    this.firstColumn = solver.getDimensions().numCols;
    // New columns leave the basis feasible, which suits the primal method.
    solver.options.set({ solver: 'simplex', simplex_strategy: PRIMAL_SIMPLEX, presolve: 'off' });
  }

  /** False if the model has it already. */
  add({ group, roster }: Column): boolean {
    const key = `${group} ${roster.join()}`;
    if (this.known.has(key)) return false;
    this.known.add(key);
    const employee = this.problem.employees[this.groups[group][0]];
    const { entries, cost } = this.rows.column(employee, roster);
    entries.set(this.rows.count + group, 1);
    const own = rosterCost(this.problem, employee, roster);
    if (own === Infinity) return false;
    this.solver.addCol(own + cost, 0, Infinity, { indices: [...entries.keys()], values: [...entries.values()] });
    this.columns.push({ group, roster });
    return true;
  }

  /** Gives a column at least so many people. */
  require(column: number, people: number): void {
    this.solver.changeColBounds(this.firstColumn + column, people, Infinity);
  }

  /** False if the effort ran out first. */
  solve(effort: Effort): boolean {
    const perIteration = Math.ceil(STEPS_PER_ROW * (this.rows.count + this.columns.length));
    this.solver.options.set({
      simplex_iteration_limit: Math.min(UNLIMITED, Math.ceil(effort.stepsLeft() / perIteration)),
    });
    const isOptimal = this.run(effort) === OPTIMAL;
    effort.spend(STEPS_PER_RUN + perIteration * Math.max(0, Number(this.solver.info.get('simplex_iteration_count'))));
    if (!isOptimal) return false;
    const { colValue, rowDual } = this.solver.getSolution();
    [this.weights, this.duals, this.objective] = [
      colValue.subarray(this.firstColumn),
      rowDual,
      this.solver.getObjectiveValue(),
    ];
    return true;
  }

  /** Branches over all the columns that it has, for whole weights. It is the last thing that a master does. */
  solveWhole(effort: Effort): boolean {
    const { solver, columns, firstColumn } = this;
    columns.forEach((_, column) => this.require(column, 0));
    solver.changeColsIntegrality(
      { kind: 'range', from: firstColumn, to: firstColumn + columns.length - 1 },
      new Int32Array(columns.length).fill(1),
    );
    solver.options.set({
      solver: 'choose',
      presolve: 'on',
      simplex_strategy: 1,
      simplex_iteration_limit: UNLIMITED,
      mip_max_nodes: MOST_NODES,
      mip_rel_gap: 0,
    });
    this.run(effort);
    effort.spend(STEPS_PER_MIP_ROW * (this.rows.count + columns.length));
    if (solver.info.get('primal_solution_status') !== FEASIBLE) return false;
    this.weights = solver.getSolution().colValue.subarray(firstColumn);
    return true;
  }

  /** By employee. Each column gets the whole part of its weight, and the people left over go to the largest fractions. */
  rounded(): Roster[] {
    const rosters: Roster[] = [];
    const left = Array.from(this.weights);
    this.groups.forEach((people, group) => {
      const own = indices(left.length).filter((column) => this.columns[column].group === group);
      for (const employee of people) {
        const column = own[indexOfLargest(own.map((one) => left[one]))];
        left[column]--;
        rosters[employee] = this.columns[column].roster;
      }
    });
    return rosters;
  }

  private run(effort: Effort): number {
    // HiGHS counts its time limit over all of a model's runs.
    this.solver.zeroAllClocks();
    if (effort.secondsLeft() < Infinity) this.solver.options.set({ time_limit: Math.max(0.001, effort.secondsLeft()) });
    return this.solver.run().modelStatus;
  }
}
