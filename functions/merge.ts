import { merge } from '../runners/aws/steps/merge.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('merge', merge);
