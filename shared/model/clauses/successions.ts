import { z } from 'zod';
import { id } from '../fields/common.js';
import type { Clause } from './clause.js';
import { timesOf } from './view.js';

export interface Succession {
  after: string;
  shifts: string[];
}

/** By the times of a shift: those that may not follow it on the next day. */
export type Successions = Map<number, Set<number>>;

export const forbiddenSuccessions: Clause<Succession[], Successions> = {
  field: z
    .array(z.strictObject({ after: id, shifts: z.array(id).min(1) }))
    .describe('Named shifts that may not be worked on the day after another.'),
  cell: 'successions',
  bind(list, context) {
    const banned: Successions = new Map();
    for (const { after, shifts } of list)
      banned.set(
        context.timesOf(after),
        new Set([...(banned.get(context.timesOf(after)) ?? []), ...shifts.map(context.timesOf)]),
      );
    return list.length > 0 ? [banned] : [];
  },
  judge(banned, view, bend) {
    for (let day = 0; day < view.frame.days; day++) {
      if (
        view.at(day).isOn &&
        view.at(day - 1).isOn &&
        banned.get(timesOf(view.at(day - 1)))?.has(timesOf(view.at(day)))
      )
        bend(day, 1, false);
    }
  },
  describe: () => 'the shift may not follow that of the day before',
};
