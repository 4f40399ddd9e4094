/** Cuts tasks out of the known shifts, so that all of them can be done. */
import type { Minutes } from '../../model/units.js';
import { lengthOf } from '../../model/worked-shift.js';
import { everybodyIn, slackOf, someOf, type Stage, unitsWith } from './draft.js';

/** What stays of the block that a task is cut from. */
const LEAST_BLOCK: Minutes = 60;
const LONGEST_TASK: Minutes = 120;

export const addTasks: Stage = (draft, random) => {
  const { instance, calendar } = draft;
  for (const unit of unitsWith(draft, 'tasks')) {
    const ownJobs = unit.jobs.map(({ id }) => id);
    // A task is placed only on a day with one shift.
    const places = everybodyIn([unit])
      .filter(({ contract }) => !contract.shiftsPerDay)
      .flatMap((member) => member.shifts.map((shift) => ({ member, blocks: shift.blocks })))
      .filter(
        ({ blocks: [first] }) => lengthOf(first) >= LEAST_BLOCK + LONGEST_TASK && ownJobs.includes(first.job ?? ''),
      );
    someOf(places, 0.02 + 0.1 * random.fraction(), random).forEach(({ member, blocks }, index) => {
      const [{ job = '', from, to }] = blocks;
      const id = `${unit.id}-task-${index + 1}`;
      const minutes = 30 * random.between(1, LONGEST_TASK / 30);
      const start = random.coin() ? from : to - minutes;
      const task = { job: id, from: start, to: start + minutes };
      blocks.splice(0, 1, ...(start === from ? [task, { job, from: task.to, to }] : [{ job, from, to: start }, task]));

      const colleagues = someOf(unit.staff, 0.3, random).map(({ employee }) => employee.id);
      const qualified = random.pick([
        { job },
        member.employee.skills?.includes(job) ? { skills: [job] } : { job },
        unit.staff.includes(member) ? { employees: [...new Set([member.employee.id, ...colleagues])] } : { job },
      ]);
      (instance.tasks ??= []).push({
        id,
        minutes,
        earliestStart: calendar.localTime(Math.max(0, start - 30 * slackOf(draft, 8, random))),
        latestStart: calendar.localTime(Math.min(calendar.end - minutes, start + 30 * slackOf(draft, 8, random))),
        ...qualified,
        ...(random.coin() && { cost: 100 * random.between(2, 6) }),
      });
    });
  }
};
