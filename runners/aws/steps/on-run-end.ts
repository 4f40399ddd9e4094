import type { Host } from '../host.js';
import { readLatest } from '../latest.js';
import { readStatus, statusOf, writeStatus } from '../status.js';
import type { Ticket } from '../ticket.js';

/** From the state machine, which has caught an error. */
interface Caught {
  ticket: Ticket;
  error: { Error: string; Cause?: string };
}

/** From EventBridge, for an execution that was ended from outside and so could catch nothing. */
interface Ended {
  detail: { status: string; input: string };
}

/** Makes a failed run's status say so, unless it already has a better account. */
export async function recordFailure(event: Caught | Ended, host: Host): Promise<void> {
  const { bucket } = host;
  const { ticket } = 'detail' in event ? (JSON.parse(event.detail.input) as Caught) : event;
  const state = (await readStatus(bucket, ticket))?.state;
  if (state === 'rejected' || state === 'failed' || state === 'skipped') return;
  if (state === 'succeeded' && (await readLatest(bucket, ticket.company))?.runId === ticket.runId) return;
  const reason =
    'detail' in event
      ? `The execution ended as ${event.detail.status}.`
      : `${event.error.Error}: ${messageIn(event.error)}`;
  await writeStatus(bucket, statusOf(ticket, 'failed', [reason]));
  host.log('marked as failed', { runId: ticket.runId });
}

/** Lambda wraps an error's message in JSON; other causes are plain text. */
function messageIn({ Error: name, Cause = '' }: Caught['error']): string {
  try {
    return String((JSON.parse(Cause) as { errorMessage?: string }).errorMessage ?? Cause);
  } catch {
    return Cause.replace(`${name}: `, '');
  }
}
