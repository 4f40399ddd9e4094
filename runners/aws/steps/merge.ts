import { merge as mergeStored } from '../../../shared/pipeline/merge.js';
import { type Host, namedError } from '../host.js';
import { FINAL_ERRORS } from '../settings.js';
import { type PartOutcome, type State, storeOf } from './state.js';

const MOST_NAMED = 10;

/** In the first round a failed part has no schedule to fall back on, so it fails the run. */
export async function merge(
  { ticket, run: before, outcomes }: State & { outcomes: PartOutcome[] },
  host: Host,
): Promise<State> {
  const failures = outcomes.filter((outcome) => typeof outcome !== 'number');
  if (before.round === 0 && failures.length > 0) {
    const named = failures.slice(0, MOST_NAMED).map(({ part, error }) => `part ${part} (${error})`);
    throw namedError(
      FINAL_ERRORS.partFailed,
      `${failures.length} of ${outcomes.length} parts kept failing in the first round: ${named.join(', ')}.`,
    );
  }
  const run = await mergeStored(
    storeOf(host, ticket),
    before,
    failures.map(({ part }) => part),
  );
  host.log('merged', { round: before.round, failedParts: failures.length, isBest: run.best?.round === before.round });
  return { ticket, run };
}
