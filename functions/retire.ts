import { retire } from '../runners/aws/steps/retire.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('retire', retire);
