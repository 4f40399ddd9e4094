/** People as the flat bound sees them: only by their wage, the range of their hours, and their terms in links. */
import { clamp, largest, sum } from '../../model/arithmetic.js';
import type { Period } from '../../model/units.js';
import { lengthOfSpan } from '../../problem/grid.js';
import { isDivisible, type Link, type LinkTerm, plainUse } from '../../problem/link.js';
import type { Problem, ProblemEmployee } from '../../problem/problem.js';
import { formsOf } from '../pricing/shifts/shift-forms.js';

/** Some people who are alike. Their pinned shifts are left out of the ranges. */
export interface Hours {
  wage: number;
  /** For one who works. */
  leastPaid: Period;
  mostPaid: Period;
  leastWork: number;
  /**
   * The most periods of cover that a paid one brings. It is above 1 where an unpaid break counts for a job, or a shift
   * pays less than its length, and below 1 where every shift has a paid break.
   */
  mostCover: number;
  /** The periods of all the shifts that pay nothing. */
  unpaidCover: Period;
  hireCost: number | undefined;
  pinnedPaid: Period;
  /** Whether they could do without any shift. */
  mayIdle: boolean;
  /** For the terms that follow from the hours alone: the use of a paid period, and that of working at all. */
  terms: { link: number; perPaid: number; once: number }[];
  count: number;
}

/**
 * Whether a term follows from the hours alone. Any other term counts as 0, which is a valid lower bound if its weight
 * is positive.
 */
export const isFlatTerm = ({ measure, days }: Link, { jobs, weight }: LinkTerm): boolean =>
  !days && !jobs && (measure === 'paid' || measure === 'heads' || (measure === 'wages' && weight > 0));

/**
 * One person's least reduced cost, and the paid periods at which it is reached. `paid` is undefined if no shift is
 * best.
 */
export function bestHours(
  hours: Hours,
  multiplier: number,
  ofLinks: ArrayLike<number>,
): { cost: number; paid: Period | undefined } {
  const { leastPaid, mostPaid, leastWork, mostCover, unpaidCover, pinnedPaid, mayIdle } = hours;
  let [wage, fixed] = [hours.wage, hours.hireCost ?? 0];
  for (const { link, perPaid, once } of hours.terms) {
    wage += ofLinks[link] * perPaid;
    fixed += ofLinks[link] * once;
  }
  const net = wage - Math.max(0, multiplier) * mostCover;
  const paid = net < 0 ? mostPaid : leastPaid;
  const cost = fixed + net * paid - multiplier * (multiplier < 0 ? leastWork : unpaidCover);
  return mayIdle && cost >= 0 ? { cost: wage * pinnedPaid, paid: undefined } : { cost: cost + wage * pinnedPaid, paid };
}

export function hoursOf(problem: Problem): Hours[] {
  const [alike, read] = [new Map<string, Hours>(), hoursReader(problem)];
  for (const employee of problem.employees) {
    const hours = read(employee);
    const key = [{ ...hours, terms: undefined }, ...hours.terms].flatMap(Object.values).join();
    const known = alike.get(key);
    if (known) known.count++;
    else alike.set(key, hours);
  }
  return [...alike.values()];
}

/** Gives the hours of any one of a problem's people. */
export function hoursReader({ shapes, grid, jobs, links }: Problem): (employee: ProblemEmployee) => Hours {
  const forms = shapes.map(formsOf);
  const longestPaid = shapes.map(({ isCapped, special, shiftsPerDay }, shape) =>
    isCapped
      ? grid.latestEnd
      : shiftsPerDay * largest([...forms[shape], ...(special?.values() ?? [])].map(({ paid }) => paid)),
  );
  const shortestPaid = shapes.map(({ isCapped, special }, shape) =>
    isCapped || special ? 0 : forms[shape].reduce((least, { paid }) => Math.min(least, paid), Infinity),
  );
  // Paid breaks are the only paid time that is not work.
  const workShares = shapes.map(({ isCapped, special }, shape) =>
    forms[shape].reduce(
      (least, { length, paid, breaks }) => Math.min(least, (length - sum(breaks)) / paid),
      isCapped || special ? 0 : 1,
    ),
  );
  const mostWorkShares = shapes.map(({ isCapped, special }, shape) =>
    isCapped || special || forms[shape].length === 0
      ? 1
      : largest(forms[shape].map(({ length, paid, breaks }) => (length - sum(breaks)) / paid)),
  );
  const coverShares = forms.map((some) =>
    largest(
      some.map(({ length, paid, isSplit }) => (isSplit ? 1 : length / paid)),
      1,
    ),
  );
  return (employee) => {
    const { wage, weeks, pinned, shape, hireCost } = employee;
    const pinnedPaid = sum(pinned.map((pin) => pin.paid));
    const weekly = weeks.map(({ maxPaid, maxDays }, week) => {
      const days = Math.min(maxDays, grid.weekStarts[week + 1] - grid.weekStarts[week]);
      return Math.min(maxPaid, days * longestPaid[shape] + pinnedPaid);
    });
    const owed = Math.max(0, Math.max(employee.minPaid, sum(weeks.map((week) => week.minPaid))) - pinnedPaid);
    const mostPaid = Math.max(owed, Math.min(employee.maxPaid, sum(weekly)) - pinnedPaid);
    // Whoever works at all has a shift. That matters where a link rewards working.
    const leastPaid = pinned.length > 0 ? owed : clamp(shortestPaid[shape], owed, mostPaid);
    const special = [...(shapes[shape].special ?? [])];
    // A standby that nobody asked for is paid, and is no cover.
    const workShare = special.some(([, { standby }]) => standby !== undefined) ? 0 : workShares[shape];
    const leastWork = Math.max(0, leastPaid * workShare - (grid.latestEnd - grid.periods));
    const worked = special.filter(([, { standby }]) => standby === undefined);
    const mostCover = largest(
      worked.map(([span, { paid }]) => (paid > 0 ? lengthOfSpan(span) / paid : 0)),
      employee.jobs.some((job) => jobs[job].isCoveredOnBreak) ? coverShares[shape] : mostWorkShares[shape],
    );
    const unpaidCover = sum(worked.map(([span, { paid }]) => (paid > 0 ? 0 : lengthOfSpan(span))));
    const mayIdle = hireCost !== undefined || owed + pinned.length === 0;
    const terms = (employee.links ?? []).flatMap((term) => {
      const link = links[term.link];
      const use = plainUse(link, term, wage, 1);
      return !isFlatTerm(link, term)
        ? []
        : { link: term.link, perPaid: isDivisible(link) ? use : 0, once: isDivisible(link) ? 0 : use };
    });
    return {
      wage,
      leastPaid,
      mostPaid,
      leastWork,
      mostCover,
      unpaidCover,
      hireCost,
      pinnedPaid,
      mayIdle,
      terms,
      count: 1,
    };
  };
}
