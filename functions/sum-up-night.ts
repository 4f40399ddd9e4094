import { sumUpNight } from '../runners/aws/steps/sum-up-night.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('sum-up-night', sumUpNight);
