import { onNight } from '../runners/aws/steps/on-night.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('on-night', onNight);
