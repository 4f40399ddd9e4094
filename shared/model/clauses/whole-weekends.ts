import { z } from 'zod';
import type { Day } from '../units.js';
import type { Clause } from './clause.js';

const SUNDAY = 6;

export const wholeWeekends: Clause<boolean, Day[]> = {
  field: z.boolean().describe('Saturday and Sunday are both worked, or both off.'),
  cell: 'yesNo',
  bind: (isAsked, { timeOff }) => (isAsked ? [timeOff.excused.map(({ day }) => day)] : []),
  judge(excused, view, bend) {
    for (let day = SUNDAY - view.weekdayOf(0); day < view.frame.days; day += 7) {
      if (day <= view.first || view.at(day).isOn === view.at(day - 1).isOn) continue;
      if (!excused.includes(view.at(day).isOn ? day - 1 : day)) bend(day, 1, true);
    }
  },
  describe: () => 'only one day of the weekend is worked',
};
