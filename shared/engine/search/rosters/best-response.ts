/** The large move: one employee's best roster for some days, with everybody else as they are. */
import type { EmployeeIndex } from '../../../model/units.js';
import { isSameRoster, joined, type Roster } from '../../../problem/roster.js';
import { likenessOf } from '../../pricing/likeness.js';
import { type Precision, Pricer } from '../../pricing/pricer.js';
import type { EmployeeSubproblem, Opening, PlanningWindow } from '../../pricing/subproblem.js';
import type { PriceOf } from '../../score/prices.js';
import { appraiserOf } from '../../score/roster-reader.js';
import { netCost } from '../../score/score.js';
import { misplacedPeriodCost } from '../cooling.js';
import type { Search } from '../search.js';

const PRECISION: Precision = { jobLimit: 'mended', widest: 12 };
/** Of the cost of a misplaced period. Too little to outweigh a real difference, it chooses at random among equal rosters. */
const JITTER = 1e-4;

const MOST_DRAFTS_KEPT = 16;

export class BestResponse {
  readonly pricer: Pricer;
  private readonly jitter: Float64Array;
  private readonly drafts = new Map<string, EmployeeSubproblem>();

  constructor(private readonly search: Search) {
    const { problem } = search.state;
    const size = JITTER * misplacedPeriodCost(problem);
    this.pricer = new Pricer(problem, PRECISION);
    this.jitter = Float64Array.from({ length: 1024 }, () => size * (search.random.fraction() - 0.5));
  }

  open(index: EmployeeIndex, windows: readonly PlanningWindow[], more?: Partial<Opening>): EmployeeSubproblem {
    const { state, random } = this.search;
    const isAnchored = state.grid.isCyclic && random.coin();
    return this.pricer.open(state.employees[index], { windows, roster: state.roster(index), isAnchored, ...more });
  }

  /** Takes the roster if it is no dearer, or if it is nearer to the hard rules. Returns the steps used. */
  respond(index: EmployeeIndex, window: PlanningWindow): number {
    this.improve(index, this.open(index, [window]));
    return this.takeSteps();
  }

  /** The same for days that are open already, as long as the others have not changed. Returns whether it was a gain. */
  improve(index: EmployeeIndex, subproblem: EmployeeSubproblem): boolean {
    const { roster, gain } = this.consider(index, subproblem);
    return roster !== undefined && gain >= -1e-9 && this.take(index, roster) && gain > 1e-6;
  }

  /** The gain is infinite where the roster is nearer to the hard rules than the present one, or further from them. */
  consider(
    index: EmployeeIndex,
    subproblem: EmployeeSubproblem,
    leaning?: Float64Array,
  ): { roster?: Roster; gain: number } {
    const { state } = this.search;
    const { problem } = state;
    const { employee, kept } = subproblem;
    state.countCover(index, -1);
    const priceOf = this.loadPrices();
    const { roster: shifts } = this.pricer.best(subproblem, leaning);
    const [roster, present] = [shifts && joined(kept, shifts), state.roster(index)];
    const isSame = roster !== undefined && isSameRoster(roster, present);
    const gain =
      roster && !isSame
        ? netCost(problem, employee, present, priceOf) - netCost(problem, employee, roster, priceOf)
        : -Infinity;
    state.countCover(index, 1);
    if (isSame) return { roster, gain: 0 };
    if (!roster || !(gain > -Infinity)) return { gain: -Infinity };
    const { unmet } = appraiserOf(problem).scorer;
    return { roster, gain: unmet === state.unmet[index] ? gain : unmet < state.unmet[index] ? Infinity : -Infinity };
  }

  /** The best roster with a shift at the present prices, as far as pricing sees the rules, for somebody whose own work is not counted. */
  draft(index: EmployeeIndex): Roster | undefined {
    const employee = this.search.state.employees[index];
    const subproblem =
      this.drafts.get(likenessOf(employee)) ??
      this.pricer.open(
        { ...employee, minPaid: Math.max(1, employee.minPaid) },
        { windows: [[0, this.search.state.grid.days]], roster: [] },
      );
    if (this.drafts.size < MOST_DRAFTS_KEPT) this.drafts.set(likenessOf(employee), subproblem);
    this.loadPrices();
    return this.pricer.best(subproblem).roster;
  }

  /** Unless it would pass a limit on the whole part, which only a person's own minimums may. Returns whether it stays. */
  take(index: EmployeeIndex, roster: Roster): boolean {
    const { state } = this.search;
    const [old, over, unmet] = [state.meter && state.roster(index), state.over(), state.unmet[index]];
    if (!isSameRoster(roster, state.roster(index))) state.setRoster(index, roster);
    if (!old || state.unmet[index] < unmet || !state.isFurtherOver(over)) return true;
    state.setRoster(index, old);
    return false;
  }

  takeSteps(): number {
    return this.pricer.takeSteps();
  }

  /** Gives the pricer the cover's present prices with fresh jitter, and returns them without it. */
  private loadPrices(): PriceOf {
    const {
      state: { cover },
      random,
    } = this.search;
    const priceOf: PriceOf = (job, period) => cover.priceAt(cover.cell(job, period));
    const offset = random.below(1024);
    const jitterAt: PriceOf = (job, period) => this.jitter[(offset + 37 * job + period) & 1023];
    this.pricer.setPrices(
      (job, period) => priceOf(job, period) + jitterAt(job, period),
      (job, from, to) => cover.priceOfAdding(cover.cell(job, from), cover.cell(job, to)) + jitterAt(job, from + to),
    );
    return priceOf;
  }
}
