/** Adds the checker's findings up to a verdict. It reads no shift. */
import { sum, tidy } from '../model/arithmetic.js';
import { Company } from '../model/company.js';
import type { JobImbalance } from '../model/replanning/published.js';
import type { BrokenRule, Budget, Verdict } from '../model/schedule.js';
import { type Minutes, TOLERANCE } from '../model/units.js';
import type { CoverFigures, JobFindings } from './cover.js';
import type { PersonCost } from './person-cost.js';
import type { PersonFindings } from './person.js';
import type { TeamBreach } from './teamwork.js';
import { checkLimits, checkTasks } from './whole.js';

interface AllFindings {
  /** In the company's order. */
  people: readonly PersonFindings[];
  jobs: readonly JobFindings[];
  teams: readonly TeamBreach[];
  /** Shifts of people whom the instance lacks. */
  strangers: readonly BrokenRule[];
}

export interface Examination {
  verdict: Verdict;
  imbalance: JobImbalance[];
  /** Person-minutes above capacity. */
  crowdedMinutes: Minutes;
}

export function sumUp(company: Company, { people, jobs, teams, strangers }: AllFindings, budget?: Budget): Examination {
  const { replanning, instance } = company;
  const { hires, pairs = [], presence = [] } = instance;
  const ofJobs = (figure: keyof CoverFigures): number => sum(jobs.map((job) => job[figure]));
  const ofPeople = (part: keyof PersonCost): number => sum(people.map(({ cost }) => cost[part]));
  const bentTogether = teams.filter(({ cost }) => cost < Infinity);
  const tasks = checkTasks(company, people);
  const parts = {
    wages: ofPeople('wages'),
    switches: ofPeople('switches'),
    shortfall: ofJobs('shortfallCost'),
    excess: ofJobs('excessCost'),
    overqualified: ofPeople('overqualified'),
    tasks: tasks.cost,
    extensions: ofPeople('extensions'),
    bentRules: ofPeople('bentRules') + sum(bentTogether.map(({ cost }) => cost)),
    hiring: ofPeople('hiring'),
  };
  const total = tidy(sum(Object.values(parts)));
  const plain = ({ rule, employee, day, message }: BrokenRule): BrokenRule => ({ rule, employee, day, message });
  const brokenRules = [
    ...strangers,
    ...people.flatMap((person) => person.brokenRules),
    ...teams.filter(({ cost }) => cost === Infinity).map(plain),
    ...tasks.brokenRules,
    ...checkLimits(company, people),
    ...jobs.flatMap(({ crowded }) => crowded),
  ];
  const requiredGaps = jobs.flatMap((job) => job.requiredGaps);
  const hasPrices =
    people.some(({ bentRules }) => bentRules) || [...pairs, ...presence].some(({ price }) => price !== undefined);
  const rotations = people.flatMap(({ employee, rotation }) => (rotation ? [{ employee, ...rotation }] : []));
  const names = company.names();
  const verdict: Verdict = {
    legal: brokenRules.length === 0 && requiredGaps.length === 0,
    cost: {
      total,
      wages: tidy(parts.wages),
      switches: tidy(parts.switches),
      shortfall: tidy(parts.shortfall),
      excess: tidy(parts.excess),
      ...(instance.jobs.some((job) => job.overqualifiedCost) && { overqualified: tidy(parts.overqualified) }),
      ...(company.tasks.size > 0 && { tasks: tidy(parts.tasks) }),
      ...(replanning?.extensionPremium ? { extensions: tidy(parts.extensions) } : {}),
      ...(hasPrices && { bentRules: tidy(parts.bentRules) }),
      ...(hires && { hiring: tidy(parts.hiring) }),
    },
    paidHours: tidy(sum(people.map(({ paid }) => paid)) / 60),
    shortHours: tidy(ofJobs('shortMinutes') / 60),
    excessHours: tidy(ofJobs('excessMinutes') / 60),
    missingRequiredHours: tidy(ofJobs('missingRequiredMinutes') / 60),
    brokenRules,
    requiredGaps,
    ...(hasPrices && {
      bentRules: [
        ...people.flatMap(({ bentRules = [] }) => bentRules),
        ...bentTogether.map((breach) => ({ ...plain(breach), cost: tidy(breach.cost) })),
      ],
    }),
    ...(names && { names }),
    ...(rotations.length > 0 && { rotations }),
    ...(hires && {
      hired: hires.map(({ id }) => ({
        kind: id,
        people: people.filter(({ hire, shifts }) => hire === id && shifts > 0).length,
      })),
    }),
    ...(company.tasks.size > 0 && { unplacedTasks: tasks.unplaced.map((task) => ({ task })) }),
    ...(replanning && { priceOfChanges: tidy(sum(people.map((person) => person.priceOfChanges))) }),
    ...(budget && { withinBudget: total <= budget.leastCost * (1 + budget.percent / 100 + TOLERANCE) + 1e-4 }),
  };
  const imbalance = jobs.flatMap((job) => (job.imbalance.runs.length > 0 ? [job.imbalance] : []));
  return { verdict, imbalance, crowdedMinutes: ofJobs('crowdedMinutes') };
}
