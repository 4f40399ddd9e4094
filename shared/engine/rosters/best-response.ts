/** The large move: one employee's best roster for some days, with everybody else as they are. */
import type { EmployeeIndex } from '../../model/units.js';
import { joined, type Roster } from '../../problem/roster.js';
import { type Precision, Pricer, type Window } from '../pricing/pricer.js';
import type { PriceOf } from '../pricing/work-segments.js';
import { appraiserOf } from '../score/roster-reader.js';
import { netCost } from '../score/score.js';
import { misplacedPeriodCost } from '../search/cooling.js';
import type { Search } from '../search/search.js';
import { opened } from './window.js';

const PRECISION: Precision = { jobLimit: 'mended', widest: 24 };
/** Of the cost of a misplaced period. Too little to outweigh a real difference, it chooses at random among equal rosters. */
const JITTER = 1e-4;

export class BestResponse {
  private readonly pricer: Pricer;
  private readonly jitter: Float64Array;

  constructor(private readonly search: Search) {
    const { problem } = search.state;
    const size = JITTER * misplacedPeriodCost(problem);
    this.pricer = new Pricer(problem, PRECISION);
    this.jitter = Float64Array.from({ length: 1024 }, () => size * (search.random.fraction() - 0.5));
  }

  /** Takes the roster if it is no dearer, or if it meets minimums that the present one misses. Returns the steps used. */
  respond(index: EmployeeIndex, window: Window): number {
    const { roster, gain } = this.consider(index, window);
    if (roster && gain >= -1e-9) this.take(index, roster);
    return this.takeSteps();
  }

  /** The gain is infinite where the roster meets minimums that the present one misses. */
  consider(index: EmployeeIndex, window: Window): { roster?: Roster; gain: number } {
    const { state } = this.search;
    const { problem } = state;
    const employee = problem.employees[index];
    const old = state.roster(index);
    const { employee: narrowed, kept } = opened(problem, employee, old, window);

    state.countCover(index, -1);
    const priceOf = this.loadPrices();
    const { roster: shifts } = this.pricer.quote(narrowed, window);
    const roster = shifts && joined(kept, shifts);
    const gain = roster
      ? netCost(problem, employee, old, priceOf) - netCost(problem, employee, roster, priceOf)
      : -Infinity;
    state.countCover(index, 1);
    if (!roster || gain === -Infinity) return { gain };
    // Pricing does not see every clause.
    const unmet = employee.clauses ? appraiserOf(problem).unmetOf(employee, roster) : 0;
    return unmet > state.unmet[index]
      ? { gain: -Infinity }
      : { roster, gain: unmet < state.unmet[index] ? Infinity : gain };
  }

  /** The best roster at the present prices, as far as pricing sees the rules, for somebody whose own work is not counted. */
  draft(index: EmployeeIndex): Roster | undefined {
    const employee = this.search.state.employees[index];
    this.loadPrices();
    return this.pricer.quote({ ...employee, minPaid: Math.max(1, employee.minPaid) }).roster;
  }

  /** Unless it would pass a limit on the whole part, which only a person's own minimums may. */
  take(index: EmployeeIndex, roster: Roster): void {
    const { state } = this.search;
    const [old, over, unmet] = [state.meter && state.roster(index), state.over(), state.unmet[index]];
    state.setRoster(index, roster);
    if (old && unmet === 0 && state.isFurtherOver(over)) state.setRoster(index, old);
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
    this.pricer.setPrices((job, period) => priceOf(job, period) + this.jitter[(offset + 37 * job + period) & 1023]);
    return priceOf;
  }
}
