import type { Host } from '../host.js';
import { creditKudos } from '../kudos.js';
import { offerAsLatest } from '../latest.js';
import { resultKey } from '../layout.js';
import { writeStatus } from '../status.js';
import type { Ticket } from '../ticket.js';
import { cloudKeys, storeOf } from './state.js';

/** Puts the files in place, then the status, and moves the pointer last. What is already there stays untouched. */
export async function write(
  { ticket }: { ticket: Ticket },
  host: Host,
): Promise<{ legal: boolean; isLatest: boolean }> {
  const { bucket } = host;
  const { files, status, latest, credited } = await storeOf(host, ticket).read(cloudKeys.result);
  for (const [name, content] of files) await bucket.put(resultKey(ticket, name), content, { replacing: null });
  await writeStatus(bucket, status);
  const ending = { legal: latest.outcome.legal, isLatest: await offerAsLatest(bucket, latest) };
  if (credited && ending.isLatest) await creditKudos(bucket, ticket, credited);
  host.log('written', ending);
  return ending;
}
