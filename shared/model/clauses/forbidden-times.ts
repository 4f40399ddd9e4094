import { z } from 'zod';
import { clockWindow } from '../fields/common.js';
import { parseWindow, windowHolds } from '../time/time-text.js';
import type { Minutes } from '../units.js';
import type { Clause } from './clause.js';

type Windows = [from: Minutes, to: Minutes][];

function forbiddenTimes(end: 'start' | 'end'): Clause<string[], Windows> {
  return {
    field: z.array(clockWindow).describe(`Clock times at which a shift may not ${end}, both ends included.`),
    cell: 'windows',
    waivedByPin: true,
    bind: (windows) => [windows.map(parseWindow)],
    ofDay(windows, { isOn, clock, endClock }) {
      if (isOn) for (const window of windows) if (windowHolds(window, end === 'start' ? clock : endClock)) return 1;
      return 0;
    },
    describe: () => `the shift ${end}s at a forbidden time`,
  };
}

export const forbiddenStarts = forbiddenTimes('start');
export const forbiddenEnds = forbiddenTimes('end');
