import { indices, largest } from '../model/arithmetic.js';
import { timesAway } from '../model/staff/availability.js';
import { MINUTES_PER_DAY } from '../model/units.js';
import type { PageData } from './page/data.js';
import type { View } from './view.js';

/** Beyond the largest gaps, the report gives the cause without the names. */
const GAPS_WITH_NAMES = 3000;

export function pageDataOf({ ledger, gaps, explanation }: View): PageData {
  const { calendar, instance, people, demand, jobIndex } = ledger.company;
  const { periodMinutes } = calendar;
  const positions = new Map([...people.keys()].map((id, index) => [id, index]));
  const texts = new Map<string, number>();
  const textOf = (text: string): number => texts.get(text) ?? texts.set(text, texts.size).size - 1;
  const jobs = instance.jobs.map(({ id }, job) => ({
    id: ledger.company.label(id, 'jobs'),
    demand: runsOf(demand[job]),
    shortfall: runsOf(ledger.shortfalls[job]),
  }));
  const strangers = new Map<string, number>();
  const jobOf = (id: string | undefined): number => {
    if (id === undefined) return -1;
    // A task, or in an edited schedule a job that the instance lacks.
    if (!jobIndex.has(id) && !strangers.has(id))
      strangers.set(id, jobs.push({ id, demand: [0, calendar.periods], shortfall: [0, calendar.periods] }) - 1);
    return jobIndex.get(id) ?? strangers.get(id) ?? -1;
  };
  return {
    periodMinutes,
    clocks: indices(calendar.latestEnd + (2 * MINUTES_PER_DAY) / periodMinutes).map((period) =>
      calendar.clockOf(period * periodMinutes),
    ),
    days: indices(calendar.days).map((day) => ({
      label: calendar.labelOf(day),
      from: Math.max(0, calendar.momentAt(day, 0)),
      to:
        day + 1 < calendar.days
          ? calendar.momentAt(day + 1, 0)
          : periodMinutes *
            largest(
              demand.map(({ length }) => length),
              calendar.periods,
            ),
    })),
    jobs,
    people: [...people].map(([id, person]) => ({
      id: ledger.company.label(id),
      contract: person.employee.contract,
      shifts: ledger
        .rosterOf(person)
        .filter(({ start }) => start >= 0 && start < calendar.end)
        .map(({ day, paid, start, blocks }) => [
          day,
          paid,
          start,
          ...blocks.flatMap(({ job, to }) => [jobOf(job), to]),
        ]),
      away: timesAway({ ...person, available: undefined }).flatMap(({ from, to }) => [
        from === -Infinity ? -MINUTES_PER_DAY : from,
        to === Infinity ? calendar.end + MINUTES_PER_DAY : to,
      ]),
    })),
    gaps: gaps.map(({ job, from, to, people }, index) => {
      const { summary, reasons, required } = explanation.gaps[index];
      const named =
        index < GAPS_WITH_NAMES
          ? reasons.flatMap(({ employee, detail }) => [positions.get(employee) ?? 0, textOf(detail)])
          : [];
      return [
        job,
        Math.min(calendar.days - 1, calendar.dayOf(from)),
        from,
        to,
        people,
        textOf(required ? `Required. ${summary}` : summary),
        named,
      ];
    }),
    texts: [...texts.keys()],
  };
}

function runsOf(curve: Int32Array): number[] {
  const runs: number[] = [];
  for (let from = 0, to = 0; from < curve.length; from = to) {
    while (to < curve.length && curve[to] === curve[from]) to++;
    runs.push(curve[from], to - from);
  }
  return runs;
}
