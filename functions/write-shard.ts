import { writeShard } from '../runners/aws/steps/write-shard.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('write-shard', writeShard);
