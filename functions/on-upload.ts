import { onUpload } from '../runners/aws/steps/on-upload.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('on-upload', onUpload);
