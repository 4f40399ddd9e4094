import { recordFailure } from '../runners/aws/steps/record-failure.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('record-failure', recordFailure);
