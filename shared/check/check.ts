/**
 * The checker: judges a schedule from scratch, in minutes and ids.
 *
 * It is plain on purpose, and shares nothing with the engine's scoring, so that a fault in one shows against the other.
 */
import { sum, tidy } from '../model/arithmetic.js';
import type { Company, Person } from '../model/company.js';
import type { BrokenRule, Budget, Shift, Verdict } from '../model/schedule.js';
import { TOLERANCE } from '../model/units.js';
import { isSameShift, type WorkedShift } from '../model/worked-shift.js';
import { unavailable } from './basics/unavailable.js';
import { checkCover, type CoverFindings } from './cover.js';
import { type PersonCost, personCost } from './person-cost.js';
import { pricedTerms, rosterBreaches, rotationOf, shiftFaults } from './roster.js';
import { isPinned } from './rule.js';
import { teamRulesOf } from './teamwork.js';
import { checkLimits, checkTasks } from './whole.js';

export function checkSchedule(company: Company, shifts: readonly Shift[], budget?: Budget): Verdict {
  return examine(company, shifts, budget).verdict;
}

/** The verdict, and the schedule's record of its gaps. */
export function examine(
  company: Company,
  shifts: readonly Shift[],
  budget?: Budget,
): { verdict: Verdict } & Pick<CoverFindings, 'imbalance' | 'crowdedMinutes'> {
  const {
    replanning,
    calendar,
    instance: { hires },
  } = company;
  const rosters = company.placeShifts(shifts);
  const brokenRules = unknownEmployees(company, shifts);
  const own: PersonCost = { wages: 0, switches: 0, overqualified: 0, extensions: 0, bentRules: 0, hiring: 0 };
  const bentRules: Verdict['bentRules'] = [];
  const rotations: Verdict['rotations'] = [];
  let [paidMinutes, priceOfChanges, hasPrices] = [0, 0, false];
  for (const person of company.people.values()) {
    const roster = rosters.get(person) ?? [];
    brokenRules.push(...checkRoster(roster, person, company));
    const { cost, bent, priceOfChanges: price } = personCost(roster, person, company);
    for (const part of Object.keys(own) as (keyof PersonCost)[]) own[part] += cost[part];
    for (const { rule, day, message, cost: paid } of bent)
      bentRules.push({ rule, employee: person.employee.id, day: calendar.dateOf(day), message, cost: tidy(paid) });
    const rotation = rotationOf(roster, person, company);
    if (rotation) rotations.push({ employee: person.employee.id, ...rotation });
    priceOfChanges += price;
    paidMinutes += sum(roster.map((shift) => shift.paid));
    hasPrices ||= pricedTerms(person).length > 0;
  }
  const { pairs = [], presence = [] } = company.instance;
  hasPrices ||= [...pairs, ...presence].some(({ price }) => price !== undefined);
  for (const { rule, employee, day, message, cost } of teamRulesOf(company).flatMap(({ check }) => check(rosters))) {
    if (cost === Infinity) brokenRules.push({ rule, employee, day, message });
    else bentRules.push({ rule, employee, day, message, cost: tidy(cost) });
    own.bentRules += cost < Infinity ? cost : 0;
  }
  const names = company.names();
  const { wages, switches, overqualified, extensions, hiring } = own;

  const cover = checkCover(company, rosters);
  const tasks = checkTasks(company, rosters);
  brokenRules.push(...tasks.brokenRules, ...checkLimits(company, rosters));
  for (const crowded of cover.crowded) brokenRules.push(crowded);
  const total = tidy(sum(Object.values(own)) + tasks.cost + cover.shortfallCost + cover.excessCost);
  const verdict = {
    legal: brokenRules.length === 0 && cover.requiredGaps.length === 0,
    cost: {
      total,
      wages: tidy(wages),
      switches: tidy(switches),
      shortfall: tidy(cover.shortfallCost),
      excess: tidy(cover.excessCost),
      ...(company.instance.jobs.some((job) => job.overqualifiedCost) && { overqualified: tidy(overqualified) }),
      ...(company.tasks.size > 0 && { tasks: tidy(tasks.cost) }),
      ...(replanning?.extensionPremium ? { extensions: tidy(extensions) } : {}),
      ...(hasPrices && { bentRules: tidy(own.bentRules) }),
      ...(hires && { hiring: tidy(hiring) }),
    },
    paidHours: tidy(paidMinutes / 60),
    shortHours: tidy(cover.shortMinutes / 60),
    excessHours: tidy(cover.excessMinutes / 60),
    missingRequiredHours: tidy(cover.missingRequiredMinutes / 60),
    brokenRules,
    requiredGaps: cover.requiredGaps,
    ...(hasPrices && { bentRules }),
    ...(names && { names }),
    ...(rotations.length > 0 && { rotations }),
    ...(hires && {
      hired: hires.map((kind) => ({
        kind: kind.id,
        people: [...rosters.keys()].filter(({ hire }) => hire === kind).length,
      })),
    }),
    ...(company.tasks.size > 0 && { unplacedTasks: tasks.unplaced.map((task) => ({ task })) }),
    ...(replanning && { priceOfChanges: tidy(priceOfChanges) }),
    ...(budget && { withinBudget: total <= budget.leastCost * (1 + budget.percent / 100 + TOLERANCE) + 1e-4 }),
  };
  return { ...cover, verdict };
}

/** `toCheck` may leave out shifts that are known to be sound by themselves. */
export function checkRoster(
  shifts: readonly WorkedShift[],
  person: Person,
  company: Company,
  toCheck = shifts,
): BrokenRule[] {
  const broken: BrokenRule[] = [];
  const report = (rule: string, day: number, message: string): void => {
    broken.push({ rule, employee: person.employee.id, day: company.calendar.dateOf(day), message });
  };
  for (const shift of toCheck) {
    const hasBegun = person.past.some((begun) => isSameShift(begun, shift));
    for (const { rule, message, waivedByPin } of shiftFaults(shift, person, company)) {
      const isWaived = hasBegun ? rule !== unavailable.name : waivedByPin && isPinned(shift, person);
      if (!isWaived) report(rule, shift.day, message);
    }
  }
  for (const { rule, day, message } of rosterBreaches(shifts, person, company)) report(rule, day, message);
  return broken;
}

function unknownEmployees({ people, calendar }: Company, shifts: readonly Shift[]): BrokenRule[] {
  return shifts
    .filter((shift) => !people.has(shift.employee))
    .map(({ employee, start }) => ({
      rule: 'employees',
      employee,
      day: calendar.dateOf(calendar.dayOf(calendar.momentOf(start))),
      message: 'the instance has no such employee',
    }));
}
