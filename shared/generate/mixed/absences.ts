/** When people are away: on leave, outside their employment, or outside the times that they have named. */
import { indices, largest, sum } from '../../model/arithmetic.js';
import type { Calendar } from '../../model/time/calendar.js';
import { type Day, WEEKDAYS } from '../../model/units.js';
import { type Member, slackOf, someOf, type Stage, unitsWith, worksOn } from './draft.js';
import { clockWindowOf } from './free-times.js';

const datesOf = (first: Day, end: Day, calendar: Calendar): { from: string; to: string } => ({
  from: calendar.dateOf(first),
  to: calendar.dateOf(end),
});

/** Returns the paid hours that it takes away. */
function clearDays(member: Member, first: Day, end: Day): number {
  const lost = member.shifts.filter(({ day }) => day >= first && day < end);
  member.shifts = member.shifts.filter((shift) => !lost.includes(shift));
  return sum(lost.map(({ paid }) => paid)) / 60;
}

/** Leave takes a whole week or a whole run of days, and is credited with its hours, so the contract still holds. */
export const addLeave: Stage = (draft, random) => {
  const { calendar } = draft;
  for (const { staff } of unitsWith(draft, 'leave')) {
    const runStarts = (member: Member): Day[] =>
      indices(calendar.days).filter((day) => day > 0 && worksOn(member, day) && !worksOn(member, day - 1));
    const able = staff.filter((member) => !member.isPaired && runStarts(member).length > 0);
    for (const member of someOf(able, Math.min(0.5, calendar.days / 70), random)) {
      const first = random.pick(runStarts(member));
      const hasWeeks = member.contract.hoursPerWeek !== undefined;
      const week = first - (first % 7);
      if (hasWeeks && !member.employee.employed && random.fraction() < 0.3) {
        clearDays(member, week, week + 7);
        member.employee.unavailable = [{ ...datesOf(week, week + 7, calendar), kind: 'Annual leave', paid: true }];
        continue;
      }
      let end = first + 1;
      while (worksOn(member, end) && !(hasWeeks && end % 7 === 0)) end++;
      const creditedHours = clearDays(member, first, end);
      const kind = random.pick(['Annual leave', 'Training']);
      const duty = kind === 'Training' && !member.employee.rotation ? end - first === 1 : undefined;
      member.employee.unavailable = [
        {
          ...datesOf(first, end, calendar),
          kind: member.employee.rotation ? 'Annual leave' : kind,
          creditedHours,
          duty,
        },
      ];
      if (random.fraction() < 0.3) member.employee.rules = { ...member.employee.rules, leaveByStart: true };
    }
  }
};

/** Casual workers join or leave within the horizon, or leave and come back. */
export const addEmployment: Stage = (draft, random) => {
  const { calendar } = draft;
  for (const { staff } of unitsWith(draft, 'employment')) {
    const able = staff.filter(({ isCasual, isPaired }) => isCasual && !isPaired);
    for (const member of someOf(able, 0.3, random)) {
      const days = random.between(1, Math.ceil(calendar.days / 3));
      if (calendar.days > 2 * days && random.fraction() < 0.3) {
        clearDays(member, days, 2 * days);
        member.employee.employed = [{ to: calendar.dateOf(days) }, { from: calendar.dateOf(2 * days) }];
        continue;
      }
      const joins = random.coin();
      if (joins) member.history = [];
      clearDays(member, joins ? 0 : calendar.days - days, joins ? days : calendar.days);
      member.employee.employed = joins
        ? { from: calendar.dateOf(days) }
        : { to: calendar.dateOf(calendar.days - days) };
    }
  }
};

export const addAvailability: Stage = (draft, random) => {
  const { calendar } = draft;
  for (const { staff } of unitsWith(draft, 'availability')) {
    const able = staff.filter(({ shifts }) => shifts.length > 0);
    for (const member of someOf(able, 0.35, random)) {
      const { employee, shifts } = member;
      const margin = 60 * slackOf(draft, 3, random);
      const from = Math.max(0, Math.min(...shifts.map(({ start }) => calendar.clockOf(start))) - margin);
      const to = Math.min(24 * 60, largest(shifts.map(({ end }) => calendar.clockOf(end))) + margin);
      const days = WEEKDAYS.filter(
        (_, weekday) =>
          random.fraction() > draft.tightness || shifts.some(({ day }) => calendar.weekdayOf(day) === weekday),
      );
      employee.available = [
        { days, hours: clockWindowOf({ from, to }) },
        ...(random.coin() ? [{ date: calendar.dateOf(random.below(calendar.days)) }] : []),
      ];
      const away = random.below(calendar.days);
      if (!worksOn(member, away)) employee.unavailable ??= [datesOf(away, away + 1, calendar)];
    }
  }
};
