/** Parts a person's rules into the built-in ones that are hard, and clauses. */

import { CLAUSES, CONTRACT_CLAUSES } from './clauses/all.js';
import type { BoundClause, ClauseContext } from './clauses/clause.js';
import { timesOf } from './clauses/view.js';
import type { Rules } from './fields/rules.js';
import type { Employee } from './instance.js';
import type { TimeOff } from './staff/leave.js';
import type { Calendar } from './time/calendar.js';
import type { NamedShift } from './time/named-shifts.js';
import { MINUTES_PER_DAY } from './units.js';

/** Where the length of a shift has a price, it may still be no more than so many hours too long. */
const MOST_EXTRA_HOURS = 4;
const WRAPPED = ['restHours', 'consecutiveDays', 'consecutiveDaysOff'];

/** People with the same terms share one object. */
export class ClauseBinder {
  private readonly known = new Map<string, BoundClause[]>();
  private count = 0;

  constructor(
    private readonly calendar: Calendar,
    private readonly namedShifts: ReadonlyMap<string, NamedShift>,
  ) {}

  bind(stated: Rules, employee: Employee, timeOff: TimeOff): { rules: Rules; clauses: BoundClause[] } {
    const { calendar } = this;
    const soft = new Map(stated.soft?.map((entry) => [entry.rule, entry]));
    // Even without a rule on rest, the last shift must not run into the first.
    const values: Record<string, unknown> = calendar.isCyclic ? { restHours: 0, ...stated } : stated;
    const isClause = (name: string): boolean =>
      name in CONTRACT_CLAUSES ||
      soft.has(name) ||
      (calendar.isCyclic && WRAPPED.includes(name)) ||
      (name.startsWith('consecutive') && timeOff.excused.length > 0) ||
      (name === 'consecutiveDaysOff' && timeOff.leave.length > 0 && stated[name]?.max !== undefined);
    const names = Object.keys(values).filter((name) => values[name] !== undefined && isClause(name));
    if (names.length === 0 && !employee.requests) return { rules: stated, clauses: NO_CLAUSES };

    const priceOf = (name: string): Softness | undefined =>
      name === 'premiums' ? { price: employee.wage ?? 0 } : soft.get(name);
    const clauses = [
      ...names.flatMap((name) => this.bound(name, values[name], priceOf(name), timeOff)),
      ...(calendar.isCyclic && soft.has('restHours') ? this.bound('restHours', 0, undefined, timeOff) : []),
      ...this.bound('requests', employee.requests ?? [], { price: 1 }, timeOff),
    ];
    const rules: Rules = Object.fromEntries(
      Object.entries(stated).filter(([name]) => !names.includes(name) || name === 'breaks' || name in CONTRACT_CLAUSES),
    );
    const { max } = stated.shiftHours ?? {};
    if (soft.has('shiftHours') && max !== undefined) rules.shiftHours = { max: max + MOST_EXTRA_HOURS };
    return { rules, clauses };
  }

  private bound(name: string, value: unknown, softness: Softness | undefined, timeOff: TimeOff): BoundClause[] {
    const key = JSON.stringify([
      name,
      value,
      softness,
      /^(limits|hours|days|consecutive|noLone|whole)/.test(name) && timeOff,
    ]);
    const context: ClauseContext = {
      calendar: this.calendar,
      timesOf: (id) => {
        const { from, to } = this.namedShifts.get(id) as NamedShift;
        return timesOf({ clock: from, endClock: to % MINUTES_PER_DAY });
      },
      timeOff,
    };
    const bound =
      this.known.get(key) ??
      CLAUSES[name].bind(value, context).map((terms) => {
        const { price = Infinity, squared = false } = (name === 'limits' ? (terms as Softness) : softness) ?? {};
        return { name, id: this.count++, price, isSquared: squared, terms };
      });
    this.known.set(key, bound);
    return bound;
  }
}

interface Softness {
  price?: number;
  squared?: boolean;
}

const NO_CLAUSES: BoundClause[] = [];
