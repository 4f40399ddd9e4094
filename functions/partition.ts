import { partition } from '../runners/aws/steps/partition.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('partition', partition);
