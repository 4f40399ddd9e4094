import { formatClock, parseWindow, windowHolds } from '../../model/time/time-text.js';
import type { ShiftRule } from './rule.js';

export const startWindows: ShiftRule = {
  name: 'startWindows',
  waivedByPin: true,
  check({ start }, { rules: { startWindows: windows } }, { calendar }) {
    const clock = calendar.clockOf(start);
    if (!windows || windows.some((window) => windowHolds(parseWindow(window), clock))) return undefined;
    return `the shift starts at ${formatClock(clock)}, outside ${windows.join(', ')}`;
  },
};
