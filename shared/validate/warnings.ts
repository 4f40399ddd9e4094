/** Input that is allowed, and yet probably not what the planner meant. */
import type { Company } from '../model/company.js';
import { isCurve, pricesOf } from '../model/demand.js';
import type { Job } from '../model/instance.js';
import { listed } from '../model/phrases.js';

export function warningsAbout(company: Company): string[] {
  const { instance, calendar } = company;
  const topWage = new Map<string, number>();
  for (const {
    jobs,
    employee: { wage = 0 },
  } of company.people.values()) {
    for (const job of jobs) topWage.set(job, Math.max(topWage.get(job) ?? 0, wage));
  }
  const isWanted = (index: number): boolean => company.demand[index].some((people) => people > 0);
  const aboutJobs = (applies: (job: Job, index: number) => boolean, sentence: (jobs: string) => string): string[] => {
    const ids = instance.jobs.filter(applies).map((job) => job.id);
    return ids.length > 0 ? [sentence(listed(ids))] : [];
  };
  return [
    ...partialWeeks(company),
    ...aboutJobs(
      (job, index) => !topWage.has(job.id) && isWanted(index),
      (jobs) => `Nobody is qualified for ${jobs}, so that demand stays open.`,
    ),
    ...aboutJobs(
      (job, index) => !job.mustCover && pricesOf(job).underCost < (topWage.get(job.id) ?? 0) && isWanted(index),
      (jobs) =>
        `A gap costs less than a wage on ${jobs}, so demand may be left open on purpose. Raise underCost to fill it.`,
    ),
    ...aboutJobs(
      ({ demand = [] }) =>
        !isCurve(demand) &&
        demand.some(({ from, to }) => calendar.momentOf(to) <= 0 || calendar.momentOf(from) >= calendar.end),
      (jobs) => `Some demand for ${jobs} lies outside the horizon and is ignored. Check its dates.`,
    ),
    ...aboutJobs(
      (job, index) => {
        const open = company.openPeriods(job);
        return open !== undefined && company.demand[index].some((people, period) => people > 0 && open[period] === 0);
      },
      (jobs) => `Some demand for ${jobs} lies outside opening hours, so it stays open.`,
    ),
    ...aboutJobs(
      (_, index) => company.demand[index].subarray(calendar.latestEnd).some((people) => people > 0),
      (jobs) =>
        `The last shift on ${jobs} runs past overhangHours, so nobody can work it. Raise overhangHours, or leave it out.`,
    ),
  ];
}

function partialWeeks({ calendar, people }: Company): string[] {
  const dates = calendar.weeks.filter((week) => !week.whole).map((week) => calendar.dateOf(week.firstDay));
  const hasMinimum = [...people.values()].some(({ rules }) => rules.hoursPerWeek?.min || rules.daysPerWeek?.min);
  if (dates.length === 0 || !hasMinimum) return [];
  return [
    `The horizon holds only a part of the week of ${dates.join(' and of ')}: weekly minimums do not apply there, and maximums apply in full.`,
  ];
}
