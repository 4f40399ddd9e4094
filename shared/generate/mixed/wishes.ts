/** What people ask for. The known schedule grants every request, since those are part of the cost. */
import type { ShiftRequest } from '../../model/fields/rules.js';
import { WEEKDAYS } from '../../model/units.js';
import { drawPreferences } from '../preferences.js';
import { someOf, type Stage, unitsWith, worksOn } from './draft.js';

export const addRequests: Stage = (draft, random) => {
  const { calendar } = draft;
  for (const { staff } of unitsWith(draft, 'requests')) {
    for (const member of someOf(staff, 0.5, random)) {
      const weight = 5 * random.between(1, 8);
      const requests = calendar.weeks.map(({ firstDay }): ShiftRequest => {
        const day = Math.min(calendar.days - 1, firstDay + random.below(7));
        const shift = member.shifts.find((one) => one.day === day)?.named;
        return {
          to: worksOn(member, day) ? 'work' : 'off',
          date: calendar.dateOf(day),
          ...(shift && { shift }),
          weight,
        };
      });
      const free = WEEKDAYS.find((_, weekday) => !member.shifts.some(({ day }) => calendar.weekdayOf(day) === weekday));
      member.employee.requests = free && random.coin() ? [{ to: 'off', days: [free], weight }] : requests;
    }
  }
};

export const addPreferences: Stage = (draft, random) => {
  const { instance, calendar } = draft;
  for (const { id, features, staff, opens } of draft.units) {
    const startHours: [number, number] = [opens, opens + 8];
    for (const { employee, contract, jobs } of features.has('preferences') ? someOf(staff, 0.4, random) : [])
      Object.assign(
        employee,
        drawPreferences(random.pick(['likes', 'utilities']), jobs, { contract, startHours }, random),
      );
    for (const { employee, contract, jobs } of features.has('wishes') ? someOf(staff, 0.4, random) : []) {
      const { wishes = [] } = drawPreferences('wishes', jobs, { contract, startHours }, random);
      const date = calendar.dateOf(random.below(calendar.days));
      employee.wishes = [...wishes, contract.shifts ? { to: 'work', date, shift: 'early' } : { to: 'off', date }];
      if (employee.weights) employee.weights.wishes = random.between(1, 10);
    }
    if (features.has('fairness')) for (const { employee } of staff) employee.team = id;
  }
  if (draft.features.has('fairness'))
    instance.fairness = {
      balance: random.coin(),
      evenShares: someOf(['hours', 'nights', 'evenings', 'weekends'] as const, 0.4, random),
      steadyStarts: random.coin(),
    };
};
