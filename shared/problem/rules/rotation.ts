import { indices } from '../../model/arithmetic.js';
import type { OwnRotation } from '../../model/fields/teamwork.js';
import { isBarred } from '../../model/staff/availability.js';
import { spanOn } from '../../model/time/named-shifts.js';
import type { Day } from '../../model/units.js';
import { hasNamed, hasShift } from '../day-view.js';
import type { CostRule } from '../rule.js';

interface Pattern {
  /** For each offset that may be chosen, by day: a named shift, or one of the two below. */
  wanted: number[][];
}

const [DAY_OFF, FREE] = [-2, -3];

export const rotation: CostRule<OwnRotation, Pattern> = {
  kind: 'cost',
  reads: 'times',
  compile({ from, days, offset }, { company, person, firstUndecided, numberOf }) {
    const { calendar, namedShifts, now = 0 } = company;
    const begins = calendar.dayOf(calendar.momentOf(`${from}T12:00`));
    const settled = new Set(person.pinned.map(({ day }) => day));
    const wantedOn = (day: Day, id: string): number => {
      const named = namedShifts.get(id);
      if (day < firstUndecided || settled.has(day)) return FREE;
      if (!named) return DAY_OFF;
      const [start, end] = spanOn(calendar, named, day);
      const fits =
        start >= Math.max(0, now) && start < calendar.end && end <= calendar.latestEnd * calendar.periodMinutes;
      return fits && !isBarred(person.away, start, end) ? numberOf(id) : FREE;
    };
    const byId = new Map([...new Set(days)].map((id) => [id, indices(calendar.days).map((day) => wantedOn(day, id))]));
    const rows = (offset === undefined ? indices(days.length) : [offset]).map((first) =>
      indices(calendar.days).map(
        (day) => byId.get(days.at((first + day - begins) % days.length) as string)?.[day] ?? FREE,
      ),
    );
    return [{ wanted: [...new Map(rows.map((row) => [row.join(), row])).values()] }];
  },
  variants: ({ wanted }) => wanted.length,
  amount({ wanted }, day, variant) {
    const shift = wanted[variant][day.day];
    if (shift === FREE) return 0;
    return Number(shift === DAY_OFF ? hasShift(day) : !hasNamed(day, shift) || (day.shifts?.length ?? 1) > 1);
  },
};
