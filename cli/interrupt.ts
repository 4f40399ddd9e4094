import { timeNow } from '../shared/model/clock.js';
import { EXIT } from './exit.js';

/** The first Ctrl-C or SIGTERM ends the search and keeps its result. One more gives up. */
export function stopOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let stoppedAt = Infinity;
  const onSignal = (): void => {
    // Under npm or npx, one Ctrl-C arrives twice: from the terminal, and passed on by the parent.
    if (timeNow() - stoppedAt > 500) process.exit(EXIT.interrupted);
    stoppedAt = Math.min(stoppedAt, timeNow());
    controller.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return controller.signal;
}
