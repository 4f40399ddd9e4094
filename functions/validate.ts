import { validate } from '../runners/aws/steps/validate.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('validate', validate);
