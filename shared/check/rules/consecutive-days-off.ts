import type { RosterRule } from './rule.js';
import { checkRuns } from './runs.js';

export const consecutiveDaysOff: RosterRule = {
  name: 'consecutiveDaysOff',
  check: (shifts, person, company) => checkRuns('off', person.rules.consecutiveDaysOff, shifts, person, company),
};
