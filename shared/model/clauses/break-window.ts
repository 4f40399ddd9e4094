import { range } from '../fields/common.js';
import { counted } from '../phrases.js';
import { type Bounds, boundsOf, type Clause, outside } from './clause.js';

export const breakWindow: Clause<Partial<Bounds>, Bounds> = {
  field: range.describe("hours from a shift's start to its first break."),
  cell: 'hourRange',
  waivedByPin: true,
  readsBlocks: true,
  bind: (hours) => [boundsOf(hours)],
  ofDay: ({ min, max }, { isOn, breaks, gap, stretches }) =>
    isOn && breaks > 0 && gap === 0 ? outside(stretches[0] / 60, min, max) : 0,
  describe: (_, hours) => `the break starts ${counted(hours, 'hour')} outside its window`,
};
