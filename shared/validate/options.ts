import * as z from 'zod';
import { NORMALIZATIONS, PARTITION_METHODS, type RunOptions, SOLVE_METHODS } from '../model/options.js';
import { Findings } from './faults/findings.js';
import { checkShape } from './faults/shape.js';

const optionsSchema = z.strictObject({
  timeLimit: z.number().positive().max(1e6).optional(),
  steps: z.int().min(0).optional(),
  seed: z.int().optional(),
  parts: z.int().min(1).optional(),
  partition: z.enum(PARTITION_METHODS).optional(),
  rounds: z.int().min(0).max(100_000).optional(),
  method: z.enum(SOLVE_METHODS).optional(),
  gap: z.number().min(0).max(100).optional(),
  preferenceBudget: z.number().min(0).max(1000).optional(),
  normalization: z.enum(NORMALIZATIONS).optional(),
  improve: z.boolean().optional(),
  workers: z.int().min(1).max(1024).optional(),
});

export function validateOptions(options: unknown): RunOptions & { workers?: number } {
  const findings = new Findings(options);
  const valid = checkShape(optionsSchema, options, findings);
  if (valid?.partition === 'none' && (valid.parts ?? 1) > 1) {
    findings.add(
      ['parts'],
      `${valid.parts} contradicts the partition "none", which is one part. Leave one of them out.`,
    );
  }
  findings.throwIfAny();
  return valid ?? {};
}
