import { counted, passedLimit } from '../../model/phrases.js';
import { longestRestIn } from '../../model/runs.js';
import type { RosterRule } from './rule.js';

/** The days off must lie within the week, so a Sunday and the Monday after it do not count. */
export const weeklyDaysOff: RosterRule = {
  name: 'weeklyDaysOffInARow',
  check(shifts, { rules: { weeklyDaysOffInARow: min }, past }, { calendar }) {
    if (!min) return [];
    return calendar.weeks.flatMap((week) => {
      const longest = longestRestIn(week, shifts);
      if (!week.whole || longest >= min || longestRestIn(week, past) < min) return [];
      return [
        {
          day: week.firstDay,
          message: `the week has at most ${counted(longest, 'day')} off in a row; ${passedLimit(longest, { min })}`,
        },
      ];
    });
  },
};
