import { indices } from '../../../shared/model/arithmetic.js';
import { cut } from '../../../shared/pipeline/cut.js';
import type { Host } from '../host.js';
import { type RoundOrder, type State, storeOf } from './state.js';

/** Cuts the company for a round, and lists the parts for the Map. */
export async function partition(
  { ticket, run: before }: State,
  host: Host,
): Promise<State & { order: RoundOrder; parts: number[] }> {
  const run = await cut(storeOf(host, ticket), before);
  const order = { company: ticket.company, runId: ticket.runId, round: run.round, deadline: run.cut?.deadline };
  return { ticket, run, order, parts: indices(run.cut?.parts ?? 0) };
}
