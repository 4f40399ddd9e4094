import { readInput } from '../../../shared/formats/input.js';
import { finish } from '../../../shared/pipeline/finish.js';
import { resultFiles } from '../../../shared/report/output.js';
import { underCircumstances } from '../../../shared/validate/published.js';
import type { Host } from '../host.js';
import type { Latest } from '../latest.js';
import { outcomeOf, statusOf } from '../status.js';
import type { Ticket } from '../ticket.js';
import { reported, settled } from './progress.js';
import { cloudKeys, type State, storeOf } from './state.js';

/** Checks the best schedule, and settles every byte of the result, so that writing it twice changes nothing. */
export async function check(state: State, host: Host): Promise<{ ticket: Ticket }> {
  const { ticket, run, clock, isStarved } = settled(await reported(state, host));
  const store = storeOf(host, ticket);
  const { bytes, source, reading, digest, circumstances, basis } = await store.read(cloudKeys.input);
  const input = underCircumstances(await readInput(bytes, source.fileName, reading), circumstances);
  const schedule = await finish(store, run, input);
  const files = await resultFiles(input, schedule, run.plan.formats ?? []);

  const { company, runId, upload } = ticket;
  const result = { files: [...files.keys()], outcome: { ...outcomeOf(schedule), starved: isStarved } };
  const horizonEnd = new Date(input.company.calendar.endsAt()).toISOString();
  const latest: Latest = {
    version: 1,
    company,
    runId,
    upload,
    digest,
    basis,
    plannedAt: new Date(clock.begunAt).toISOString(),
    horizonEnd,
    ...result,
  };
  await store.write(cloudKeys.result, {
    files,
    status: { ...statusOf(ticket, 'succeeded', schedule.warnings), ...result },
    latest,
    credited: schedule.satisfaction && { horizon: schedule.horizon, satisfaction: schedule.satisfaction },
  });
  return { ticket };
}
