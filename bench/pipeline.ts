/** The cloud steps on local storage, each in a fresh process with a heap of the size that Lambda gives it. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { RoundOrder, State } from '../runners/aws/steps/state.js';
import type { Ticket } from '../runners/aws/ticket.js';
import { OFFLINE_AWS } from '../harness/offline-aws.js';
import { measure } from './measure.js';
import type { StepName } from './step.js';
import type { Subject } from './subjects.js';

export const PIPELINE_COLUMNS = ['Instance', 'Step', 'Seconds', 'Peak MB'];

const HEAP_MEGABYTES = Math.floor(0.9 * 3008);

export function benchPipeline(
  { name, path }: Subject,
  metadata: Record<string, string>,
  folder: string,
  report: (row: string[]) => void,
): void {
  const key = `uploads/bench/${name}`;
  mkdirSync(join(folder, 'uploads/bench'), { recursive: true });
  copyFileSync(path, join(folder, key));
  const env = { ...OFFLINE_AWS, UPLOAD_METADATA: JSON.stringify(metadata) };
  const invoke = <Output>(step: StepName, label: string | undefined, ...events: object[]): Output => {
    const args = [
      `--max-old-space-size=${HEAP_MEGABYTES}`,
      'build/step.js',
      step,
      folder,
      ...events.map((event) => JSON.stringify(event)),
    ];
    const { output, seconds, peakMegabytes } = measure<Output>(args, { env });
    if (label !== undefined) report([name, `${step}${label}`, seconds.toFixed(1), peakMegabytes.toFixed(0)]);
    return output;
  };

  const ticket: Ticket = {
    company: 'bench',
    runId: name,
    trigger: 'upload',
    upload: { key, etag: 'local', modifiedAt: new Date().toISOString() },
  };
  let state = invoke<State>('validate', '', { ticket });
  while (!state.run.isDone) {
    const label = `, round ${state.run.round}`;
    const { order, parts, ...cut } = invoke<State & { order: RoundOrder; parts: number[] }>('partition', label, state);
    const [largest, ...others] = parts.map((part) => ({ order, part }));
    invoke('solve', `${label}, the largest of ${parts.length} parts`, largest);
    if (others.length > 0) invoke('solve', undefined, ...others);
    state = invoke<State>('merge', label, { ...cut, outcomes: parts });
  }
  invoke('write', '', invoke<object>('check', '', state));
}
