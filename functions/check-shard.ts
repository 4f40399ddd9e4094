import { checkShard } from '../runners/aws/steps/check-shard.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('check-shard', checkShard);
