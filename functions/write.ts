import { write } from '../runners/aws/steps/write.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('write', write);
