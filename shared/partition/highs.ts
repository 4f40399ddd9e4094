import type { Highs, Model, ModelData } from 'highs';

let loading: Promise<Highs> | undefined;

/** The value of `primal_solution_status` when there is a solution. Without one, HiGHS reports all zeros. */
export const FEASIBLE = 2;

/**
 * Runs an action on a model. It gives undefined if HiGHS aborts, as it does when its 2 GiB run out.
 * HiGHS is 3.5 MB of WebAssembly, so it is loaded on first use and not at start-up, and again after an abort.
 */
export async function withHighs<Result>(
  model: LinearModel,
  action: (solver: Model) => Result,
): Promise<Result | undefined> {
  const highs = await (loading ??= import('highs').then(({ default: load }) =>
    load({ print: () => {}, printErr: () => {} }),
  ));
  try {
    return highs.withModel(model.data(), (solver) => {
      solver.options.set({ output_flag: false });
      return action(solver);
    }) as Result;
  } catch (error) {
    if (error instanceof Error && !['RuntimeError', 'HighsError'].includes(error.name)) throw error;
    loading = undefined;
    return undefined;
  }
}

/** Collects a linear model, to be minimized, column by column and row by row. */
export class LinearModel {
  private readonly costs: number[] = [];
  private readonly uppers: number[] = [];
  private readonly integrality: number[] = [];
  private readonly rowLowers: number[] = [];
  private readonly rowUppers: number[] = [];
  private readonly starts = [0];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  /** Adds a variable from 0 to `upper`, and returns its index. */
  variable(cost: number, upper: number, kind: 'integer' | 'continuous' = 'continuous'): number {
    this.uppers.push(upper);
    this.integrality.push(kind === 'integer' ? 1 : 0);
    return this.costs.push(cost) - 1;
  }

  row(lower: number, upper: number, terms: Iterable<readonly [variable: number, factor: number]>): void {
    for (const [variable, factor] of terms) {
      if (factor === 0) continue;
      this.columns.push(variable);
      this.values.push(factor);
    }
    this.starts.push(this.columns.length);
    this.rowLowers.push(lower);
    this.rowUppers.push(upper);
  }

  data(): ModelData {
    const [numCols, numRows] = [this.costs.length, this.rowLowers.length];
    return {
      numCols,
      numRows,
      colCost: this.costs,
      colLower: new Float64Array(numCols),
      colUpper: this.uppers,
      rowLower: this.rowLowers,
      rowUpper: this.rowUppers,
      matrix: { format: 'csr', numRows, numCols, starts: this.starts, indices: this.columns, values: this.values },
      integrality: this.integrality.includes(1) ? Int32Array.from(this.integrality) : undefined,
    };
  }
}
