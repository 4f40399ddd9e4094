import { reviewShard } from '../../../shared/pipeline/ending/by-shard.js';
import { engineHere } from '../../../shared/pipeline/tasks.js';
import type { Host } from '../host.js';
import { type ShardOrder, storeOf } from './state.js';

export const checkShard = ({ ticket, run, shard }: ShardOrder, host: Host): Promise<void> =>
  reviewShard(storeOf(host, ticket), run, shard, engineHere);
