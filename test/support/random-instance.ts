/** Small, valid instances that use every rule in odd combinations. The seed decides all. */
import { PRICEABLE } from '../../shared/model/fields/rules.js';
import { Random } from '../../shared/model/random.js';
import { faultsOf } from './instances.js';

export function randomInstance(seed, { mostEmployees = 6, mostJobs = 4 } = {}) {
  const random = new Random(seed);
  for (;;) {
    const instance = draw(random, mostEmployees, mostJobs);
    if (faultsOf(instance).length === 0) return instance;
  }
}

function draw(random, mostEmployees, mostJobs) {
  const maybe = (value, chance = 0.4) => (random.fraction() < chance ? value : undefined);
  const some = (least, most, make) => Array.from({ length: random.between(least, most) }, (_, index) => make(index));
  const range = (least, most, width) => {
    const min = random.between(least, most);
    return { min: maybe(min, 0.6), max: maybe(min + random.between(0, width), 0.7) };
  };
  // The clocks change in Chicago on 14 March.
  const days = random.pick([1, 3, 7, 7, 9, 15]);
  const firstDate = random.pick([8, 8, 11]);
  const startHour = random.pick([0, 0, 6]);
  const time = (hour) => new Date(Date.UTC(2027, 2, firstDate, startHour, hour * 60)).toISOString().slice(0, 16);
  const interval = (longest) => {
    const from = random.between(-4, days * 24) + random.pick([0, 0, 0, 0.2]);
    return { from: time(from), to: time(from + random.between(2, longest)) };
  };
  const openingHours = () => [
    { hours: random.pick(['06:00-22:00', '08:10-17:00', '20:00-09:00']) },
    { days: ['saturday'], hours: '00:00-12:00' },
  ];
  const rules = () => ({
    startWindows: maybe(random.pick([['06:00-10:00', '14:00-14:00'], ['21:00-02:00'], ['08:00-24:00']])),
    breaks: maybe(
      random.pick([
        [{ fromShiftHours: 5, minutes: 60 }],
        [
          { fromShiftHours: 4, toShiftHours: 9, minutes: 60, paid: true },
          { fromShiftHours: 7, minutes: 120 },
        ],
      ]),
    ),
    stretchHours: maybe(range(1, 2, 4)),
    restHours: maybe(random.pick([8, 11.3, 16]), 0.6),
    hoursPerWeek: maybe(range(0, 30, 12)),
    hoursTotal: maybe(range(0, 4 * days, 20), 0.25),
    daysPerWeek: maybe(range(0, 4, 2)),
    consecutiveDays: maybe(range(1, 3, 3)),
    consecutiveDaysOff: maybe(range(1, 2, 4), 0.3),
    jobsPerShift: maybe(random.between(1, 2)),
    shifts: maybe(
      random.pick([
        ['early', 'long'],
        ['early', 'night'],
      ]),
      0.2,
    ),
    weeklyDaysOffInARow: maybe(random.between(1, 3), 0.2),
    overtime: maybe({ afterHoursPerDay: maybe(6.3, 0.6), afterHoursPerWeek: maybe(17.5, 0.6), multiplier: maybe(2) }),
  });

  const jobs = some(1, mostJobs, (index) => ({
    id: `j${index}`,
    demand: some(0, 2 * days, () => ({ ...interval(12), people: random.pick([1, 1, 2, 0.5]) })),
    underCost: maybe(random.between(0, 80)),
    overCost: maybe(random.between(0, 20)),
    underPower: maybe(random.pick([2, 1.5]), 0.2),
    overPower: maybe(random.pick([2, 0.5]), 0.2),
    mustCover: maybe(true, 0.25),
    coveredOnBreak: maybe(true, 0.25),
    skills: maybe(['x'], 0.1),
    overqualifiedCost: maybe(1.5, 0.2),
    blockMinutes: maybe(random.pick([{ min: 120 }, { min: 45, max: 180 }, { max: 120 }])),
    openingHours: maybe(openingHours(), 0.2),
  }));
  const contracts = some(1, 2, (index) => ({ id: `c${index}`, shiftHours: range(2, 6, 6), ...rules() }));
  const employees = some(1, mostEmployees, (index) => ({
    id: `e${index}`,
    contract: random.pick(contracts).id,
    jobs: jobs.filter(() => random.fraction() < Math.min(0.7, 3 / jobs.length)).map((job) => job.id),
    wage: maybe(random.between(10, 30), 0.8),
    skills: maybe(['x', 'y'], 0.3),
    unavailable: maybe(some(1, 2, () => ({ ...interval(40), creditedHours: maybe(7.7) }))),
    rules: maybe({ hoursPerWeek: { max: random.between(30, 45) } }, 0.2),
  }));
  const fixedShift = (hour) => {
    const employee = random.pick(employees);
    return {
      employee: employee.id,
      start: time(hour),
      blocks: some(1, 2, () => ({ job: random.pick(employee.jobs) ?? jobs[0].id, minutes: 60 * random.between(1, 4) })),
    };
  };
  return {
    version: 1,
    switchCost: maybe(3),
    horizon: {
      start: time(0),
      days,
      periodMinutes: random.pick([30, 60]),
      timeZone: maybe('America/Chicago'),
      weekStart: maybe('thursday', 0.2),
      overhangHours: maybe(6),
    },
    openingHours: maybe(openingHours(), 0.1),
    namedShifts: [
      { id: 'early', hours: '06:00-12:00' },
      { id: 'long', hours: '06:00-14:00' },
      { id: 'night', hours: '22:00-04:00' },
    ],
    contracts,
    jobs,
    employees,
    history: maybe(some(1, 8, () => fixedShift(-random.pick([1, 3, 10, 30, 50, 75, 2.2])))),
    pinned: maybe(some(1, 3, () => fixedShift(random.below(days * 24)))),
  };
}

/** The same with tasks, and mostly a pool of temps. */
export function withTasksAndTemps(instance, random) {
  const { start, days } = instance.horizon;
  const time = (hour) => new Date(Date.parse(`${start}Z`) + hour * 3_600_000).toISOString().slice(0, 16);
  const tasks = Array.from({ length: random.between(0, 3 * days) }, (_, index) => {
    const hour = random.between(-3, 24 * days);
    const job = random.coin() ? random.pick(instance.jobs).id : undefined;
    return {
      id: `t${index}`,
      minutes: 60 * random.between(1, 3),
      earliestStart: time(hour),
      latestStart: time(hour + random.below(12)),
      job,
      cost: random.pick([undefined, 40]),
    };
  });
  const share = random.pick([undefined, { max: 20 }, { min: 10 }, { min: 5, max: 40 }]);
  const available = [{ people: 2 }, { days: ['tuesday', 'friday'], people: random.below(2) }];
  const pool = {
    id: 'temp',
    contract: instance.contracts[0].id,
    jobs: instance.jobs.map(({ id }) => id),
    wage: 35,
    available,
    share,
  };
  return { ...instance, tasks, temps: random.below(4) > 0 ? [pool] : undefined };
}

/** The same with the rules of agreements, prices, bounds on cover, hires and limits on the staff. */
export function withAgreements(instance, random) {
  const maybe = (value, chance = 0.3) => (random.fraction() < chance ? value : undefined);
  const limit = () => ({
    count: random.pick(['hours', 'shifts', 'days', 'nights', 'weekends']),
    shift: maybe('early', 0.2),
    per: random.pick(['week', 'horizon', 3, 8]),
    min: maybe(1),
    max: random.pick([2, 4, 30]),
    price: maybe(7, 0.5),
    squared: maybe(true),
  });
  const contracts = instance.contracts.map((contract) => {
    const rules = {
      ...contract,
      limits: maybe([limit(), limit()], 0.6),
      forbiddenSuccessions: maybe([{ after: 'night', shifts: ['night', 'long'] }]),
      forwardRotation: maybe(true),
      noLoneDays: maybe([random.pick(['on', 'off'])]),
      wholeWeekends: maybe(true),
      weeklyRestHours: maybe(50),
      forbiddenStarts: maybe(['09:00-12:00']),
      forbiddenEnds: maybe(['22:00-03:00']),
      breakWindow: maybe({ min: 2, max: 3 }),
      splitGapHours: contract.shifts ? undefined : maybe({ min: 1, max: 3 }),
      premiums: maybe([
        { hours: '21:00-05:00', multiplier: 1.3 },
        { days: ['sunday'], multiplier: 2 },
      ]),
    };
    const soft = PRICEABLE.filter((rule) => rules[rule] !== undefined && random.coin());
    return { ...rules, soft: soft.map((rule) => ({ rule, price: random.between(1, 40), squared: maybe(true) })) };
  });
  const jobs = instance.jobs.map((job) => ({
    ...job,
    demand: job.demand.map((interval) => ({ ...interval, least: maybe(0.5, 0.2) })),
    capacity: maybe(1),
    wage: maybe(25),
  }));
  const employees = instance.employees.map((employee) => ({
    ...employee,
    requests: maybe([
      { to: random.pick(['work', 'off']), days: ['tuesday', 'friday'], shift: maybe('early'), weight: 9 },
    ]),
  }));
  const cycle = maybe({ start: '2027-03-08', days: 7, periodMinutes: 60, cyclic: true });
  return {
    ...instance,
    ...(cycle && { horizon: cycle, history: undefined, pinned: undefined }),
    contracts,
    jobs,
    employees,
    hires: maybe([
      { id: 'new', contract: contracts[0].id, jobs: jobs.map(({ id }) => id), wage: 15, fixedCost: 30, most: 3 },
    ]),
    headCounts: maybe([{ min: maybe(2), max: random.between(2, 5) }]),
    wageBudget: maybe(300 * instance.horizon.days),
    skillRanks: maybe([['x', 'z', 'y']]),
  };
}

/** The same without what would force anybody to work, so that most such companies have a legal schedule. */
export function withNothingRequired(instance) {
  const withoutMinimum = (range) => ({ ...range, min: undefined });
  const eased = (key, value) => {
    if (['mustCover', 'least', 'consecutiveDaysOff'].includes(key)) return undefined;
    if (value && ['limits', 'headCounts'].includes(key)) return value.map(withoutMinimum);
    if (value && key === 'soft') return value.filter(({ rule }) => rule !== 'consecutiveDaysOff');
    return value && ['hoursPerWeek', 'hoursTotal', 'daysPerWeek', 'share'].includes(key)
      ? withoutMinimum(value)
      : value;
  };
  return JSON.parse(JSON.stringify(instance, eased));
}
