/** How far a run may pass its budget. */

/** By more than 5%, and by more than a second. */
export const isLate = (seconds: number, limit: number): boolean => seconds > Math.max(1.05 * limit, limit + 1);

/** By more than a tenth. */
export const overrunsSteps = (taken: number, budget: number): boolean => 10 * taken > 11 * budget;
