import { clamp, largest, sum } from '../model/arithmetic.js';
import { SOFT_FORMS } from '../model/clauses/all.js';
import type { BoundClause } from '../model/clauses/clause.js';
import type { Company, Person } from '../model/company.js';
import type { Rules } from '../model/fields/rules.js';
import type { Job, Range } from '../model/instance.js';
import { longestRestIn, settledRun } from '../model/runs.js';
import { daysOfLeave, excusedIn, hoursAfterLeave } from '../model/staff/leave.js';
import { extraWage, overqualifiedPrice } from '../model/staff/skills.js';
import type { Calendar, Week } from '../model/time/calendar.js';
import { type Minutes, type Period, roundDown, roundUp, UNLIMITED } from '../model/units.js';
import { historyView } from '../model/view-shifts.js';
import type { WorkedShift } from '../model/worked-shift.js';
import type { ProblemEmployee, RunLimits, WeekLimits } from './problem.js';

export type BoundPerson = Person & { clauses: BoundClause[] };

export function compileEmployee(
  stated: BoundPerson,
  shape: number,
  company: Company,
): Omit<ProblemEmployee, 'tasks' | 'limits' | 'published'> {
  const { calendar, jobIndex } = company;
  const person = calendar.isCyclic ? { ...stated, rules: { ...stated.rules, ...unwrappedRules(stated) } } : stated;
  const { employee, rules, history } = person;
  const { periodMinutes } = calendar;
  const wage = ((employee.wage ?? 0) * periodMinutes) / 60;
  const rest = (rules.restHours ?? 0) * 60;
  const runs = runLimits(person, company);
  const rested = largest(
    history.map((shift) => shift.end + rest),
    Math.max(company.now ?? 0, history.at(-1)?.day === 0 ? calendar.momentAt(1, 0) : 0),
  );
  const inHorizon = (period: number): Period => clamp(period, 0, calendar.latestEnd) | 0;
  const [minPaid, maxPaid] = paidRange(
    hoursAfterLeave(rules.hoursTotal, person, { from: 0, to: calendar.end }, calendar),
    0,
    periodMinutes,
  );
  const byJob = (priceOf: (job: Job | undefined) => number): number[] | undefined => {
    const prices = person.jobs.map((id) => (priceOf(company.job(id)) * periodMinutes) / 60);
    return prices.some((price) => price > 0) ? prices : undefined;
  };
  return {
    shape,
    jobs: person.jobs.flatMap((id) => jobIndex.get(id) ?? []),
    jobCosts: byJob((job) => overqualifiedPrice(employee, job, company) + extraWage(employee, job)),
    jobWages: byJob((job) => extraWage(employee, job)),
    hireCost: person.hire && (person.hire.fixedCost ?? 0),
    clauses: person.clauses.length > 0 ? { list: person.clauses, history: historyView(person, company) } : undefined,
    wage,
    overtimePremium: rules.overtime ? wage * ((rules.overtime.multiplier ?? 1.5) - 1) : 0,
    dailyOvertimeAfter: ((rules.overtime?.afterHoursPerDay ?? Infinity) * 60) / periodMinutes,
    unavailable: person.absences
      .filter(({ from, to }) => to > 0 && from < calendar.latestEnd * periodMinutes)
      .flatMap(({ from, to }) => [Math.floor(from / periodMinutes), Math.ceil(to / periodMinutes)].map(inHorizon)),
    earliestStart: roundUp(rested / periodMinutes),
    rest: roundUp(rest / periodMinutes),
    weeks: calendar.weeks.map((week) => weekLimits(person, week, calendar)),
    minPaid,
    maxPaid: Math.max(maxPaid, paidPeriods(person.past, periodMinutes)),
    runs,
    pinned: person.pinned.map(({ start, end, paid, gap }) => ({
      gap: gap / periodMinutes,
      start: roundUp(start / periodMinutes),
      end: roundUp(end / periodMinutes),
      paid: roundUp(paid / periodMinutes),
    })),
  };
}

/** In a cycle, clauses judge rest and runs. The search still keeps them within the horizon in its own, faster way. */
function unwrappedRules({ clauses, leave, excused }: BoundPerson): Rules {
  const hard = clauses.filter(
    ({ name, price }) =>
      price === Infinity && name in SOFT_FORMS && (name === 'restHours' || leave.length + excused.length === 0),
  );
  return Object.fromEntries(hard.map(({ name, terms }) => [name, terms]));
}

/** The paid periods that are left to plan, once some minutes are accounted for. */
function paidRange(hours: Range | undefined, spent: Minutes, periodMinutes: Minutes): [least: Period, most: Period] {
  const left = (limit: number): number => Math.max(0, limit * 60 - spent) / periodMinutes;
  return [roundUp(left(hours?.min ?? 0)), roundDown(left(hours?.max ?? Infinity))];
}

const paidPeriods = (shifts: readonly WorkedShift[], periodMinutes: Minutes): Period =>
  roundUp(sum(shifts.map(({ paid }) => paid)) / periodMinutes);

/** Shifts that have begun may have passed a maximum. They then leave no room, and break nothing. */
function weekLimits(person: Person, week: Week, calendar: Calendar): WeekLimits {
  const { periodMinutes } = calendar;
  const { hoursPerWeek, daysPerWeek, overtime } = person.rules;
  const [past, begun] = [person.history, person.past].map((shifts) =>
    shifts.filter(({ day }) => day >= week.firstDay && day < week.firstDay + 7),
  );
  const offInARow = week.whole ? (person.rules.weeklyDaysOffInARow ?? 0) : 0;
  const spent = sum(past.map((shift) => shift.paid));
  const [minPaid, maxPaid] = paidRange(hoursAfterLeave(hoursPerWeek, person, week, calendar), spent, periodMinutes);
  const plainSpent = sum(past.map((shift) => Math.min(shift.paid, (overtime?.afterHoursPerDay ?? Infinity) * 60)));
  return {
    minPaid: week.whole ? minPaid : 0,
    maxPaid: Math.max(maxPaid, paidPeriods(begun, periodMinutes)),
    minDays: week.whole
      ? Math.max(
          0,
          (daysPerWeek?.min ?? 0) - daysOfLeave(person, week, calendar) - excusedIn(person, week, calendar).length,
        )
      : 0,
    maxDays: Math.max(begun.length, Math.min(7, daysPerWeek?.max ?? 7) - new Set(past.map((shift) => shift.day)).size),
    overtimeAfter: Math.max(0, (overtime?.afterHoursPerWeek ?? Infinity) * 60 - plainSpent) / periodMinutes,
    offInARow: offInARow > 0 && longestRestIn(week, begun) >= offInARow ? offInARow : 0,
  };
}

function runLimits(person: Person, company: Company): RunLimits {
  const { rules } = person;
  const { days } = company.calendar;
  const { firstDay, prior } = settledRun(person, company);
  // No run is longer than this, so a larger limit changes nothing.
  const limit = (value: number): number => Math.min(value, days + Math.abs(prior) + 1);
  return {
    minOn: limit(rules.consecutiveDays?.min ?? 0),
    maxOn: limit(rules.consecutiveDays?.max ?? UNLIMITED),
    minOff: limit(rules.consecutiveDaysOff?.min ?? 0),
    maxOff: limit(rules.consecutiveDaysOff?.max ?? UNLIMITED),
    firstDay,
    prior,
  };
}
