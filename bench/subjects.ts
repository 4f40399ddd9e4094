import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { formatJson } from '../shared/formats/format-json.js';
import { generateCompany } from '../shared/generate/company.js';

export interface Subject {
  name: string;
  path: string;
  optimum?: number;
}

/** A number stands for a planted company of that size, and anything else for a file. */
export function subjectOf(argument: string, folder: string): Subject {
  if (!/^\d+$/.test(argument)) return { name: basename(argument), path: argument };
  const { instance, planted } = generateCompany({ employees: Number(argument), planted: true });
  const path = join(folder, `${instance.name}.json`);
  writeFileSync(path, formatJson(instance));
  return { name: basename(path), path, optimum: planted?.cost };
}
