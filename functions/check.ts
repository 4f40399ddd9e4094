import { check } from '../runners/aws/steps/check.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('check', check);
