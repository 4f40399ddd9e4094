/** Options that come as text, from the command line or from an upload's metadata. */
import { InputError } from './input-error.js';

/** `timeLimit` is written `time-limit`. */
export const flagName = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A flag's text as a number. What is no number stays text, so that validation can quote it. */
export function numeric(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

/** Validates flags as options, and names any faulty one as it is typed. */
export function validateFlags<Options>(validate: (options: unknown) => Options, flags: object, prefix = '--'): Options {
  try {
    return validate(flags);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => ({ ...fault, place: prefix + flagName(fault.place) })));
  }
}
