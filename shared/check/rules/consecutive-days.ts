import type { RosterRule } from './rule.js';
import { checkRuns } from './runs.js';

export const consecutiveDays: RosterRule = {
  name: 'consecutiveDays',
  check: (shifts, person, company) => checkRuns('on', person.rules.consecutiveDays, shifts, person, company),
};
