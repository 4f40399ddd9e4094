/**
 * The multi-activity shift scheduling benchmark of Yi Qu and Tim Curtois (schedulingbenchmarks.org/matsp).
 *
 * Its files hold only staff and cover; its fixed rules become a contract here. They name no dates, so the
 * first day is taken to be Monday 4 January 2027.
 */
import type { Company } from '../model/company.js';
import { type Employee, type Instance, MOST_DAYS } from '../model/instance.js';
import type { Shift } from '../model/schedule.js';
import { CLOCK_WINDOW, formatClock, parseWindow } from '../model/time/time-text.js';
import { MINUTES_PER_DAY } from '../model/units.js';
import { lengthOf } from '../model/worked-shift.js';
import { checkSize } from '../validate/limits.js';
import { escapeMarkup } from './markup.js';
import { Sections } from './sections.js';

const PERIOD_MINUTES = 15;
const FIRST_CLOCK = 6 * 60;
const MOST_TASKS = 1000;
const MOST_NUMBER = 1_000_000;

export const isMultiActivity = (text: string): boolean => /^[ \t]*SECTION_TASKS/m.test(text);

export function readMultiActivity(text: string): Instance {
  const file = new Sections(text);
  const days = file.count('SECTION_HORIZON', 'the number of days', MOST_DAYS);
  const tasks = file.count('SECTION_TASKS', 'the number of tasks', MOST_TASKS);
  file.throwIfFaulty();
  checkSize({ jobs: tasks, days, periodMinutes: PERIOD_MINUTES });
  const jobs = readCover(file, days, tasks).map((demand, index) => ({
    id: String(index + 1),
    demand,
    mustCover: true,
    // The benchmark charges the squared excess once for each period.
    overCost: 60 / PERIOD_MINUTES,
    overPower: 2,
    blockMinutes: { min: 60 },
  }));
  const employees = readStaff(
    file,
    jobs.map((job) => job.id),
  );
  file.throwIfFaulty();
  return {
    version: 1,
    horizon: { start: `2027-01-04T${formatClock(FIRST_CLOCK)}`, days, periodMinutes: PERIOD_MINUTES, final: true },
    contracts: [
      {
        id: 'staff',
        shiftHours: { min: 6, max: 10 },
        startWindows: ['00:00-00:00', '06:00-10:00', '14:00-18:00', '20:00-23:45'],
        restHours: 14,
        consecutiveDays: { max: 5 },
      },
    ],
    jobs,
    employees,
  };
}

function readStaff(file: Sections, jobs: string[]): Employee[] {
  const lines = new Map<string, number>();
  return file.rows('SECTION_STAFF', ['id', 'least minutes', 'most minutes']).map((row) => {
    const [id] = row.cells;
    if (lines.has(id)) file.fault(row, `"${id}" is already the id on line ${lines.get(id)}. Give each its own.`);
    lines.set(id, row.line);
    const min = file.integer(row, 1, 'the least minutes', 0, MOST_NUMBER) ?? 0;
    const max = file.integer(row, 2, 'the most minutes', min, MOST_NUMBER) ?? min;
    return { id, contract: 'staff', jobs, rules: { hoursTotal: { min: min / 60, max: max / 60 } } };
  });
}

function readCover(file: Sections, days: number, tasks: number): number[][] {
  const periods = (days * MINUTES_PER_DAY) / PERIOD_MINUTES;
  const curves = Array.from({ length: tasks }, () => new Array<number>(periods).fill(0));
  for (const row of file.rows('SECTION_COVER', ['day', 'time', 'task', 'min', 'max'])) {
    const day = file.integer(row, 0, 'the day', 1, days + 1);
    const task = file.integer(row, 2, 'the task', 1, tasks);
    const people = file.integer(row, 3, 'the min', 0, MOST_NUMBER);
    if (day === undefined || task === undefined || people === undefined) continue;
    if (Number(row.cells[4]) !== people)
      file.fault(row, `the max is "${row.cells[4]}". It must equal the min, ${people}.`);

    const [from, to] = CLOCK_WINDOW.test(row.cells[1]) ? parseWindow(row.cells[1]) : [NaN, NaN];
    const first = ((day - 1) * MINUTES_PER_DAY + from - FIRST_CLOCK) / PERIOD_MINUTES;
    const end = first + (to > from ? to - from : to + MINUTES_PER_DAY - from) / PERIOD_MINUTES;
    if (Number.isInteger(first) && Number.isInteger(end) && first >= 0 && end <= periods)
      curves[task - 1].fill(people, first, end);
    else file.fault(row, `the time is "${row.cells[1]}". Give quarter hours within the horizon, such as 06:00-06:15.`);
  }
  return curves;
}

export function multiActivitySolution(company: Company, shifts: readonly Shift[], problemFile: string): string {
  const rosters = company.placeShifts(shifts);
  const lines = [
    '<Solution xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="Solution.xsd">',
    `\t<ProblemFile>${escapeMarkup(problemFile)}</ProblemFile>`,
  ];
  for (const [id, person] of company.people) {
    lines.push(`\t<Employee ID="${escapeMarkup(id)}">`);
    for (const { day, start, blocks } of rosters.get(person) ?? []) {
      lines.push(
        '\t\t<Shift>',
        `\t\t\t<Day>${day}</Day>`,
        `\t\t\t<Start>${formatClock(company.calendar.clockOf(start))}:00</Start>`,
      );
      for (const block of blocks) {
        const minutes = lengthOf(block);
        lines.push(`\t\t\t<Task WorkLength="${minutes}"><ID>${block.job}</ID><Length>${minutes}</Length></Task>`);
      }
      lines.push('\t\t</Shift>');
    }
    lines.push('\t</Employee>');
  }
  return `${lines.join('\n')}\n</Solution>\n`;
}
