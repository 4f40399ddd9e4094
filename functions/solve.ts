import { solve } from '../runners/aws/steps/solve.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('solve', solve);
