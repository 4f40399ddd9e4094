import type { JobIndex, Period } from '../../model/units.js';

/** What one more person costs on a job in a period. It is negative where the work is wanted. */
export type PriceOf = (job: JobIndex, period: Period) => number;

/** By job and period: what one person's work is worth. */
export type WorkValues = Float32Array[];
