import { availableParallelism, cpus, machine, totalmem, type } from 'node:os';
import { counted } from '../../../shared/model/phrases.js';

export function describeMachine(): string {
  const processor = cpus().at(0)?.model.trim() ?? 'an unknown processor';
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB of memory`;
  return `Measured on ${counted(availableParallelism(), 'core')} of ${processor}, with ${memory}, under ${type()} ${machine()} and Node ${process.versions.node}.`;
}
