/** The two rules on a long rest in each whole week. A state holds the longest rest so far, and the one that is going on. */
import { indices, largest, tidy } from '../../model/arithmetic.js';
import { type Day, type Minutes, TOLERANCE } from '../../model/units.js';
import { type DayView, viewOnCalendar } from '../day-view.js';
import { type AutomatonRule, Tally } from '../rule.js';

interface WeeklyRest {
  /** In minutes, or in days. */
  least: number;
  isHard: boolean;
  /** By day: one of the three below. */
  places: number[];
}

const [FREE, WITHIN, LAST] = [0, 1, 2];
/** More than twice any rest within a week, or any time that a shift runs past midnight. */
const LONGEST = 1 << 16;

function weeklyRule(
  reads: 'days' | 'times',
  unit: number,
  restAround: (going: number, day: DayView) => number,
  goingAfter: typeof restAround,
): AutomatonRule<number, WeeklyRest> {
  const step: AutomatonRule<number, WeeklyRest>['step'] = ({ least, isHard, places }, state, day, tally) => {
    const place = day.day < 0 ? FREE : places[day.day];
    const before = Math.round(state / LONGEST);
    const going = goingAfter(state - before * LONGEST, day);
    const longest = Math.max(
      before,
      restAround(state - before * LONGEST, day),
      place === LAST || going >= least ? going : 0,
    );
    if (place === LAST && longest < least - TOLERANCE) tally.add(isHard ? 1 : (least - longest) / unit);
    if (place !== WITHIN) return Math.min(0, going);
    if (longest >= least) return Math.ceil(least) * LONGEST + Math.min(0, going);
    return (isHard ? 0 : longest * LONGEST) + going;
  };
  return {
    kind: 'automaton',
    reads,
    step,
    phase: ({ places }, { day }) => places[day],
    compile(value, { company, person, isHard }) {
      const { calendar } = company;
      const placeOf = (day: Day, { whole, firstDay } = calendar.weeks[calendar.weekOf(day)]): number =>
        !whole ? FREE : day === firstDay + 6 ? LAST : WITHIN;
      const terms = { least: tidy(value * unit), isHard, places: indices(calendar.days).map((day) => placeOf(day)) };
      // Where the shifts that have begun leave no room for it, a hard rule lets the week go.
      const settled = isHard ? [...person.history, ...person.past] : [];
      const tally = new Tally();
      tally.select({ price: 1, isSquared: false }, false);
      for (let day = settled[0]?.day ?? Infinity, state = 0; day < calendar.days; day++, tally.reset()) {
        state = step(terms, state, viewOnCalendar(company, day, settled), tally);
        if (tally.cost > 0) terms.places.fill(FREE, day - 6, day + 1);
      }
      return value > 0 ? [terms] : [];
    },
  };
}

/** The rest that is going on is counted up to midnight, and is below 0 where a shift runs past that. */
export const weeklyRestHours = weeklyRule(
  'times',
  60,
  (going, day) =>
    day.isOn ? Math.max(going + day.start - day.midnight, day.shifts ? longestPause(day.shifts) : 0) : 0,
  (going, day) => Math.min(going + day.nextMidnight - day.midnight, day.isOn ? day.nextMidnight - day.end : Infinity),
);

export const weeklyDaysOffInARow = weeklyRule(
  'days',
  1,
  (going) => going,
  (going, day) => (day.isOn ? 0 : going + 1),
);

function longestPause(shifts: readonly DayView[]): Minutes {
  const worked = shifts.filter(({ isStandby }) => !isStandby);
  return largest(worked.slice(1).map(({ start }, index) => start - worked[index].end));
}
