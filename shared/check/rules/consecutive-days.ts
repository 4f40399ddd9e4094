import type { Range } from '../../model/instance.js';
import { counted, passedLimit } from '../../model/phrases.js';
import type { WorkedShift } from '../../model/worked-shift.js';
import type { Breach, PersonShifts } from '../rule.js';
import { runsOf, type WrongRun, wrongRuns } from '../runs.js';

const isOn = (shifts: readonly WorkedShift[]): boolean => shifts.length > 0;
const isOff = (shifts: readonly WorkedShift[]): boolean => shifts.length === 0;

export function consecutiveDays(range: Range, roster: PersonShifts): Breach[] {
  return wrongRuns(runsOf(roster, isOn), range).map((run) => ({
    ...run,
    mendable: run.isShort,
    message: describeRun(run, 'worked', range),
  }));
}

/** Days of paid leave do not count towards the maximum. */
export function consecutiveDaysOff(range: Range, roster: PersonShifts): Breach[] {
  const leave = new Set(roster.person.leave.map(({ day }) => day));
  return wrongRuns(runsOf(roster, isOff), range, (day) => !leave.has(day)).map((run) => ({
    ...run,
    mendable: true,
    message: describeRun(run, 'off', range),
  }));
}

export function noLoneDays(kinds: ('on' | 'off')[], roster: PersonShifts): Breach[] {
  return [...new Set(kinds)].flatMap((kind) =>
    wrongRuns(runsOf(roster, kind === 'on' ? isOn : isOff), { min: 2 }).map(({ lastDay }) => ({
      day: lastDay,
      mendable: true,
      message: `the day before is a lone day ${kind === 'on' ? 'at work' : 'off'}`,
    })),
  );
}

function describeRun({ length }: WrongRun, kind: string, range: Range): string {
  return `${length < Infinity ? `${counted(length, 'day')} ${kind} in a row` : `every day of the cycle is ${kind}`}; ${passedLimit(length, range)}`;
}
