import { nextCompany } from '../runners/aws/steps/next-company.js';
import { handlerFor } from './handler.js';

export const handler = handlerFor('next-company', nextCompany);
