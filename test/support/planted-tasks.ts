/** Companies whose work is mostly tasks, which are cut out of a known schedule. So all can be done, by a known number of hires. */
import { indices } from '../../shared/model/arithmetic.js';
import { Random } from '../../shared/model/random.js';

const BREAK = { fromShiftHours: 6, minutes: 30 };

/** Each has a contract, and the ways to work a day: shifts, as an hour and then the hours of work and pause in turn. */
export const TASK_CONTRACTS = {
  'named shifts': { rules: { shifts: ['early', 'late'], restHours: 11 }, days: [[[6, 8]], [[14, 8]]] },
  breaks: {
    rules: { shiftHours: { min: 4, max: 9 }, breaks: [BREAK], stretchHours: { min: 2, max: 5 }, restHours: 11 },
    days: [[[7, 4, 0.5, 4]], [[10, 3, 0.5, 5]], [[13, 5]]],
  },
  'split shifts': {
    rules: { shiftHours: { min: 4, max: 8 }, splitGapHours: { min: 2, max: 5 }, stretchHours: { min: 2, max: 6 } },
    days: [[[7, 4, 4, 4]], [[9, 3, 3, 4]]],
  },
  'two shifts a day': {
    rules: { shiftHours: { min: 3, max: 4 }, shiftsPerDay: 2 },
    days: [
      [
        [7, 4],
        [16, 4],
      ],
      [[11, 4]],
    ],
  },
  'minimums and rolling limits': {
    rules: {
      shiftHours: { min: 6, max: 8 },
      restHours: 11,
      hoursPerWeek: { min: 30, max: 40 },
      consecutiveDaysOff: { min: 2 },
      limits: [{ count: 'days', per: 6, max: 5 }],
    },
    days: [[[8, 8]], [[12, 7]]],
  },
};

const SKILLS = 8;
const timeAt = (minutes) => new Date(Date.UTC(2027, 0, 4, 0, minutes)).toISOString().slice(0, 16);

/** Half of `people` are employees and half are hires, beside as many hires who are not needed. `slack` is in minutes to each side. */
export function plantedTasks(kind, { people = 8, seed = 1, slack = 30, hasDemand = false, wage = 0 } = {}) {
  const random = new Random(seed);
  const { rules, days } = TASK_CONTRACTS[kind];
  const staff = indices(1.5 * people).map((index) => ({
    id: `p${index}`,
    contract: 'c',
    jobs: ['desk'],
    wage,
    skills: random.shuffle(indices(SKILLS).map((skill) => `s${skill}`)).slice(0, SKILLS / 2),
  }));
  const [tasks, demand, shifts] = [[], [], []];
  const fill = (skills, from, to) => {
    const blocks = [];
    for (let now = from, minutes; now < to; now += minutes) {
      minutes = Math.min(to - now, 30 * random.between(1, 4));
      const isTask = random.below(5) > 0;
      blocks.push({ job: isTask ? `t${tasks.length}` : 'desk', minutes });
      const reach = random.coin() ? slack : 0;
      const window = { earliestStart: timeAt(now - reach), latestStart: timeAt(now + reach) };
      if (isTask) tasks.push({ id: `t${tasks.length}`, minutes, ...window, skills: [random.pick(skills)] });
      else if (hasDemand) demand.push({ from: timeAt(now), to: timeAt(now + minutes), people: 1 });
    }
    return blocks;
  };
  staff.slice(0, people).forEach(({ id, skills }, index) => {
    const [usual, firstDay] = [random.pick(days), 2 * random.below(2)];
    for (const day of indices(5))
      for (const [hour, ...stretches] of usual) {
        const start = 60 * (24 * (firstDay + day) + hour);
        let now = start;
        const blocks = stretches.flatMap((hours, place) => {
          now += 60 * hours;
          return place % 2 ? { break: true, minutes: 60 * hours } : fill(skills, now - 60 * hours, now);
        });
        shifts.push({ employee: index < people / 2 ? id : `${id}-1`, start: timeAt(start), blocks });
      }
  });
  const instance = {
    version: 1,
    horizon: { start: '2027-01-04', days: 7, periodMinutes: 30 },
    namedShifts: [
      { id: 'early', hours: '06:00-14:00' },
      { id: 'late', hours: '14:00-22:00' },
    ],
    contracts: [{ id: 'c', daysPerWeek: { max: 5 }, ...rules }],
    jobs: [{ id: 'desk', demand, overCost: 0 }],
    employees: staff.slice(0, people / 2),
    hires: staff.slice(people / 2).map((hire) => ({ ...hire, fixedCost: 300, most: 1 })),
    tasks,
  };
  return { instance, shifts };
}
