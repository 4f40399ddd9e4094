import type { Figures } from '../shared/report/view.js';
import { printNotes } from './exit.js';
import { describeBreaches } from './summary.js';

const MOST_BREACHES_SHOWN = 20;

export function printRemarks(schedule: Figures): void {
  printNotes(schedule.warnings);
  if (schedule.legal) return;
  console.error('The best schedule was written. It is not legal, because of these:');
  for (const breach of describeBreaches(schedule, MOST_BREACHES_SHOWN)) console.error(`  ${breach}`);
}
