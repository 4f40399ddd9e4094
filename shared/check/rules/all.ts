/** Every rule that the checker applies. */
import type { Company, Person } from '../../model/company.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import { blockMinutes } from './block-minutes.js';
import { breaks } from './breaks.js';
import { bentClauses } from './clauses.js';
import { consecutiveDays } from './consecutive-days.js';
import { consecutiveDaysOff } from './consecutive-days-off.js';
import { daysPerWeek } from './days-per-week.js';
import { grid } from './grid.js';
import { horizon } from './horizon.js';
import { hoursPerWeek } from './hours-per-week.js';
import { hoursTotal } from './hours-total.js';
import { jobsPerShift } from './jobs-per-shift.js';
import { namedShifts } from './named-shifts.js';
import { oneShiftADay } from './one-shift-a-day.js';
import { openingHours } from './opening-hours.js';
import { pinned } from './pinned.js';
import { qualified } from './qualified.js';
import { replanning } from './replanning.js';
import { rest } from './rest.js';
import type { Breach, RosterRule, ShiftRule } from './rule.js';
import { shiftHours } from './shift-hours.js';
import { startWindows } from './start-windows.js';
import { stretchHours } from './stretch-hours.js';
import { tasks } from './tasks.js';
import { temps } from './temps.js';
import { unavailable } from './unavailable.js';
import { weeklyDaysOff } from './weekly-days-off.js';

export const SHIFT_RULES: readonly ShiftRule[] = [
  horizon,
  grid,
  qualified,
  unavailable,
  openingHours,
  namedShifts,
  shiftHours,
  startWindows,
  breaks,
  stretchHours,
  jobsPerShift,
  blockMinutes,
  tasks,
  temps,
];

export const ROSTER_RULES: readonly RosterRule[] = [
  pinned,
  oneShiftADay,
  rest,
  hoursPerWeek,
  hoursTotal,
  daysPerWeek,
  consecutiveDays,
  consecutiveDaysOff,
  weeklyDaysOff,
  replanning,
];

/** What a roster breaks, but for what shifts that have begun break by themselves. */
export function rosterBreaches(
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
): (Breach & { rule: string })[] {
  if (person.hire && shifts.length === 0) return [];
  const builtIn = ROSTER_RULES.flatMap((rule) => {
    const breaches = rule.check(shifts, person, company);
    if (breaches.length === 0) return [];
    const settled = person.past.length > 0 && rule !== pinned ? rule.check(person.past, person, company) : [];
    const isSettled = (breach: Breach): boolean =>
      settled.some(({ day, message, mendable }) => !mendable && day === breach.day && message === breach.message);
    return breaches.filter((breach) => !isSettled(breach)).map((breach) => ({ ...breach, rule: rule.name }));
  });
  return [...builtIn, ...bentClauses(shifts, person, company).filter(({ cost }) => cost === Infinity)];
}

/** Takes each shift that breaks no maximum beside the pinned ones and those before it. The others come with what they break. */
export function siftShifts(
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
): { kept: WorkedShift[]; refused: Map<WorkedShift, string> } {
  const faultOf = (some: readonly WorkedShift[]): string | undefined => {
    const roster = [...some, ...person.pinned].sort((a, b) => a.start - b.start);
    const breach = rosterBreaches(roster, person, company).find(({ mendable }) => !mendable);
    return breach && `${breach.message} (${breach.rule})`;
  };
  const refused = new Map<WorkedShift, string>();
  if (shifts.length === 0 || !faultOf(shifts)) return { kept: [...shifts], refused };
  const kept: WorkedShift[] = [];
  for (const shift of shifts) {
    const fault = faultOf([...kept, shift]);
    if (fault) refused.set(shift, fault);
    else kept.push(shift);
  }
  return { kept, refused };
}

/** The first rule that a shift breaks by itself. */
export function shiftFault(shift: WorkedShift, person: Person, company: Company, isPinned = false): string | undefined {
  for (const rule of SHIFT_RULES) {
    const message = isPinned && rule.waivedByPin ? undefined : rule.check(shift, person, company);
    if (message) return `${message} (${rule.name})`;
  }
  return undefined;
}
