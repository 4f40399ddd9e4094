import { withPipeline } from '../remote.js';
import { chosenRun, showStatus } from '../run-status.js';

export function statusCommand(flags: {
  company: string;
  run?: string;
  pipeline: string;
  json?: boolean;
}): Promise<number> {
  return withPipeline(flags.pipeline, async (remote) => showStatus(remote, await chosenRun(remote, flags), flags.json));
}
