/**
 * People to hire, and temps. Each kind has a job that only it can do, so the known schedule cannot do without them, and
 * may help with the unit's first job too.
 */
import { indices, sum } from '../../model/arithmetic.js';
import type { Random } from '../../model/random.js';
import { memberId } from '../../model/staff/temps.js';
import { WEEKDAYS } from '../../model/units.js';
import {
  type Draft,
  everybodyIn,
  type Member,
  memberOf,
  slackOf,
  type Stage,
  type Unit,
  unitsWith,
  worksOn,
} from './draft.js';
import { FreeTimes, type Role } from './free-times.js';
import { addShopContract, addShopJob } from './shop.js';

/** They work their most hours, so fewer of them would not do. */
const HIRE: Role = {
  days: [4, 4],
  hours: [7, 7],
  rules: { shiftHours: { min: 4, max: 8 }, hoursPerWeek: { max: 28 }, daysPerWeek: { max: 5 } },
};
const TEMP: Role = { days: [2, 3], hours: [4, 5.5], rules: { shiftHours: { min: 4, max: 5.5 } } };
const TEMPS_PAY = 1.25;
const STAFF_TO_AN_EXTRA = 12;

function addExtras(draft: Draft, unit: Unit, name: string, jobName: string, role: Role, random: Random): Member[] {
  const contract = addShopContract(draft, unit, name, role);
  const jobs = [addShopJob(draft, unit, jobName).id, unit.jobs[0].id];
  const times = new FreeTimes(draft, unit, random);
  const extras = indices(random.between(1, Math.ceil(unit.size / STAFF_TO_AN_EXTRA))).map((index) => {
    const roster = times.roster(role, contract, jobs.slice(0, 1)).filter(({ day }) => day >= 0);
    return memberOf(unit, memberId(contract.id, index), { contract, jobs, isCasual: true }, roster);
  });
  unit.extras.push(...extras);
  return extras;
}

export const addHires: Stage = (draft, random) => {
  for (const unit of unitsWith(draft, 'hires')) {
    const hired = addExtras(draft, unit, 'seasonal', 'deliveries', HIRE, random);
    const [{ employee }] = hired;
    (draft.instance.hires ??= []).push({
      ...employee,
      id: employee.contract,
      fixedCost: random.between(5, 20) * draft.calendar.days,
      most: hired.length + slackOf(draft, 3, random),
    });
  }
};

export const addTemps: Stage = (draft, random) => {
  const { instance, calendar } = draft;
  const pools = unitsWith(draft, 'temps').map((unit) => ({
    unit,
    temps: addExtras(draft, unit, 'agency', 'events', TEMP, random),
  }));
  const paidOf = (members: readonly Member[]): number =>
    sum(members.flatMap(({ shifts }) => shifts.map(({ paid }) => paid)));
  const allPaid = paidOf(everybodyIn(draft.units));
  for (const { unit, temps } of pools) {
    const [{ employee }] = temps;
    const percent = (100 * paidOf(temps)) / allPaid;
    const idleDay = indices(calendar.days).find((day) => !temps.some((temp) => worksOn(temp, day)));
    (instance.temps ??= []).push({
      ...employee,
      id: employee.contract,
      wage: TEMPS_PAY * unit.wage,
      available: [
        { people: temps.length },
        { days: WEEKDAYS.slice(4), people: temps.length + 1 },
        ...(idleDay === undefined ? [] : [{ date: calendar.dateOf(idleDay), people: 0 }]),
      ],
      ...(random.fraction() < 1 / pools.length / 2 && {
        share: { min: Math.floor(5 * percent) / 10, max: Math.ceil(percent * (11 + slackOf(draft, 10, random))) / 10 },
      }),
    });
  }
};
