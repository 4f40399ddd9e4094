import * as z from 'zod';
import { Findings } from '../validate/faults/findings.js';
import { validateFlags } from '../validate/faults/flags.js';
import { checkShape } from '../validate/faults/shape.js';
import { isEncoding } from './text.js';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const END_DATES = ['included', 'excluded'] as const;
export const CLOCKS = ['24-hour', '12-hour'] as const;

/** What a file may leave open. Each is also a row of the settings table, which these override. */
export interface ReadOptions {
  /** Of text that is not Unicode, such as `windows-1250`. Default: the likeliest, with a warning. */
  encoding?: string;
  /** Whether 03/04/2027 is in April or in March. */
  dateOrder?: (typeof DATE_ORDERS)[number];
  /** Whether 1,250 is above a thousand or below 2. */
  decimalMark?: (typeof DECIMAL_MARKS)[number];
  /** Whether an interval that ends on a date, with no time, holds that day. */
  endDates?: (typeof END_DATES)[number];
  /** From when Excel's serial dates in a CSV file count. */
  dateSystem?: 1900 | 1904;
  /** Whether 9:00 to 5:00 ends in the morning or in the afternoon. */
  clock?: (typeof CLOCKS)[number];
}

const schema = z.strictObject({
  encoding: z
    .string()
    .refine(isEncoding, 'is not an encoding. Use a name such as "utf-8" or "windows-1250".')
    .optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  endDates: z.enum(END_DATES).optional(),
  dateSystem: z.literal([1900, 1904]).optional(),
  clock: z.enum(CLOCKS).optional(),
});

export const READ_OPTIONS = Object.keys(schema.shape) as (keyof ReadOptions)[];

export function validateReadOptions(options: unknown): ReadOptions {
  const findings = new Findings(options);
  const valid = checkShape(schema, options, findings);
  findings.throwIfAny();
  return valid ?? {};
}

/** Takes the flags for reading out of a command's flags. */
export function takeReadOptions<Flags extends object>(flags: Flags, prefix?: string): [ReadOptions, Flags] {
  const isForReading = ([name]: [string, unknown]): boolean => READ_OPTIONS.some((option) => option === name);
  const entries = Object.entries(flags);
  return [
    validateFlags(validateReadOptions, Object.fromEntries(entries.filter(isForReading)), prefix),
    Object.fromEntries(entries.filter((entry) => !isForReading(entry))) as Flags,
  ];
}
