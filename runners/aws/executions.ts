import { ExecutionAlreadyExists, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import type { Bucket } from './bucket.js';
import { readStatus } from './status.js';
import type { Ticket } from './ticket.js';

let client: SFNClient | undefined;

/**
 * Starts a run unless it has been started before, and returns whether it did.
 * Step Functions refuses a name for 90 days; the status file answers for any time after that.
 */
export async function startOnce(bucket: Bucket, stateMachineArn: string, ticket: Ticket): Promise<boolean> {
  if (await readStatus(bucket, ticket)) return false;
  try {
    client ??= new SFNClient();
    await client.send(
      new StartExecutionCommand({ stateMachineArn, name: ticket.runId, input: JSON.stringify({ ticket }) }),
    );
    return true;
  } catch (error) {
    if (error instanceof ExecutionAlreadyExists) return false;
    throw error;
  }
}
