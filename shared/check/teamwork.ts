/** The rules on several people at once: pairs and presence. Standby is rest, and nothing is held against the past. */
import { indices, largest, sum } from '../model/arithmetic.js';
import { type Company, firstDaysOf, type Person } from '../model/company.js';
import type { Pair, Presence } from '../model/fields/teamwork.js';
import { listed } from '../model/phrases.js';
import { spanOf } from '../model/replanning/published.js';
import type { BrokenRule } from '../model/schedule.js';
import { costOfBending, priceOfEntry } from '../model/staff/terms.js';
import type { Day } from '../model/units.js';
import { clockSpan, isWorked, type WorkedShift } from '../model/worked-shift.js';

export type Rosters = ReadonlyMap<Person, readonly WorkedShift[]>;

/** One entry of `pairs` or `presence`. */
export interface TeamRule {
  /** Those whose shifts it reads. */
  people: Person[];
  /** With the price of each. It is infinite where the rule is hard. */
  check(rosters: Rosters): TeamBreach[];
  /** Where the check goes by head counts. */
  counted?: CountedRule;
}

export interface TeamBreach extends BrokenRule {
  amount: number;
  cost: number;
}

/** A rule that goes by head counts, which add up over any groups of people. */
interface CountedRule {
  people: Person[];
  /** Of all its people, or of only one. */
  count(rosters: Rosters, only?: Person): Int32Array[];
  judge(counts: readonly Int32Array[]): TeamBreach[];
}

export function teamRulesOf(company: Company): TeamRule[] {
  const { pairs = [], presence = [] } = company.instance;
  return [...pairs, ...presence].map((entry) => {
    if ('keep' in entry && entry.keep === 'together') return together(entry, peopleOf(entry, company), company);
    const counted = countedRule(entry, company);
    return { people: counted.people, check: (rosters) => counted.judge(counted.count(rosters)), counted };
  });
}

const peopleOf = ({ employees }: Pair, { people }: Company): Person[] =>
  employees.flatMap((id) => people.get(id) ?? []);

/** For presence, or a pair that is kept apart, among those of its people whom the company has. */
export function countedRule(entry: Pair | Presence, company: Company): CountedRule {
  if ('keep' in entry) return apart(entry, peopleOf(entry, company), company);
  const isQualified = ({ jobs }: Person): boolean => entry.jobs?.some((job) => jobs.includes(job)) ?? true;
  return present(entry, [...company.people.values()].filter(isQualified), company);
}

function together(pair: Pair, people: Person[], company: Company): TeamRule {
  const { calendar } = company;
  const first = largest(people.map((person) => firstDaysOf(person, company).undecided));
  const cost = costOfBending(priceOfEntry(pair), 1);
  const timesOf = (shifts: readonly WorkedShift[] = [], day: Day): string =>
    shifts
      .filter((shift) => shift.day === day && isWorked(shift))
      .map(({ start, end }) => clockSpan(calendar, start, end))
      .join(' and ') || 'off';
  const spansOf = (shifts: readonly WorkedShift[] = [], day: Day): string =>
    shifts
      .filter((shift) => shift.day === day && isWorked(shift))
      .map(spanOf)
      .join();
  return {
    people,
    check: (rosters) =>
      indices(calendar.days)
        .filter((day) => day >= first && new Set(people.map((person) => spansOf(rosters.get(person), day))).size > 1)
        .map((day) => ({
          rule: 'pairs',
          employee: pair.employees[0],
          day: calendar.dateOf(day),
          message: `they must work together, and have: ${people.map((person) => `${person.employee.id} ${timesOf(rosters.get(person), day)}`).join(', ')}`,
          amount: 1,
          cost,
        })),
  };
}

function apart(pair: Pair, people: Person[], company: Company): CountedRule {
  return {
    people,
    count: (rosters, only) =>
      [true, false].map((withHistory) => headCount(among(people, only), undefined, rosters, company, withHistory)),
    judge([there, planned]) {
      const over = there.map((count, period) => (planned[period] > 0 ? Math.max(0, count - 1) : 0));
      return timesWrong(over, pair, company, (times) => ({
        rule: 'pairs',
        employee: pair.employees[0],
        message: `${listed(pair.employees)} must be kept apart, and meet at ${times}`,
      }));
    },
  };
}

function present(entry: Presence, people: Person[], company: Company): CountedRule {
  const { jobs, skills = [], min = 0, max = Infinity } = entry;
  const having = (wanted: readonly string[]): Person[] =>
    people.filter(({ employee }) => wanted.every((skill) => employee.skills?.includes(skill)));
  const [skilled, callers] = [having(skills), having(entry.while ?? [])];
  const who = skills.length > 0 ? ` with ${listed(skills)}` : '';
  const [where, subject] = jobs ? [`on ${listed(jobs)}`, jobs[0]] : ['at work', 'everybody'];
  return {
    people,
    count: (rosters, only) => [
      headCount(among(skilled, only), jobs, rosters, company, true),
      ...[callers, entry.while ? callers : skilled].map((some) =>
        headCount(among(some, only), jobs, rosters, company, false),
      ),
    ],
    judge([there, called, crowding]) {
      const say = (text: string) => (times: string) => ({
        rule: 'presence',
        employee: subject,
        message: `${text}${who} ${where} at ${times}`,
      });
      const [few, many] = [new Int32Array(there.length), new Int32Array(there.length)];
      for (let period = 0; period < there.length; period++) {
        if (called[period] > 0 && there[period] < min) few[period] = min - there[period];
        if (crowding[period] > 0 && there[period] > max) many[period] = there[period] - max;
      }
      return [
        ...timesWrong(few, entry, company, say(min === 1 ? 'nobody' : `fewer than ${min} people`)),
        ...timesWrong(many, entry, company, say(`more than ${max} ${max === 1 ? 'person' : 'people'}`)),
      ];
    },
  };
}

const among = (people: Person[], only: Person | undefined): Person[] =>
  only ? (people.includes(only) ? [only] : []) : people;

/** By period: how many of the people are on one of the jobs, or at work at all. A break goes with the work before it. */
function headCount(
  people: readonly Person[],
  jobs: readonly string[] | undefined,
  rosters: Rosters,
  { calendar }: Company,
  withHistory: boolean,
): Int32Array {
  const { periodMinutes, periods, latestEnd, isCyclic } = calendar;
  const counts = new Int32Array(isCyclic ? periods : latestEnd);
  for (const person of people) {
    for (const { blocks, gap } of [...(withHistory ? person.history : []), ...(rosters.get(person) ?? [])].filter(
      isWorked,
    )) {
      blocks.forEach(({ job: own, from, to }, index) => {
        const job = own ?? (gap > 0 ? undefined : blocks[index - 1]?.job);
        if (job === undefined || jobs?.includes(job) === false) return;
        for (
          let period = Math.max(0, Math.ceil(from / periodMinutes));
          period < Math.min(latestEnd, to / periodMinutes);
          period++
        )
          counts[isCyclic ? period % periods : period]++;
      });
    }
  }
  return counts;
}

/** One breach for each unbroken time. Its amount is person-hours, and a squared price squares the people. */
function timesWrong(
  wrong: Int32Array,
  entry: Pair | Presence,
  { calendar, now = 0 }: Company,
  describe: (times: string) => Omit<BrokenRule, 'day'>,
): TeamBreach[] {
  const { periodMinutes } = calendar;
  const breaches: TeamBreach[] = [];
  for (let from = Math.max(0, Math.ceil(now / periodMinutes)), to = from; from < wrong.length; from = ++to) {
    while (wrong[to] > 0) to++;
    if (to === from) continue;
    const people = [...wrong.subarray(from, to)];
    breaches.push({
      ...describe(clockSpan(calendar, from * periodMinutes, to * periodMinutes)),
      day: calendar.dateOf(calendar.dayOf(from * periodMinutes)),
      amount: (sum(people) * periodMinutes) / 60,
      cost: (sum(people.map((count) => costOfBending(priceOfEntry(entry), count))) * periodMinutes) / 60,
    });
  }
  return breaches;
}
