import { onRunEnd } from '../runners/aws/steps/on-run-end.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('on-run-end', onRunEnd);
