/** The public files and the companies from other generators, which are not in the repository. */
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Verdict } from '../../../shared/model/schedule.js';
import { CLI, measure } from '../measure.js';
import { readReferences, type Subject } from '../subjects.js';
import { Unavailable } from './unavailable.js';

const REFERENCES = 'reference.csv';

export class DataFolder {
  constructor(private readonly root?: string) {}

  path(name: string): string {
    if (this.root === undefined) throw new Unavailable(`It needs ${name} in the folder of --data.`);
    const path = join(this.root, name);
    if (!existsSync(path)) throw new Unavailable(`${path} is missing.`);
    return path;
  }

  /** Its reference is in a `column` of the reference.csv beside it, or else is the cost of its NAME.known.json, if it has one. */
  subject(name: string, column?: string): Subject {
    const path = this.path(name);
    const stem = parse(name).name;
    if (column === undefined)
      return { name: stem, path, reference: knownCost(path, join(dirname(path), `${stem}.known.json`)) };
    const references = this.path(join(dirname(name), REFERENCES));
    const reference = readReferences(references, column).get(stem);
    if (reference === undefined) throw new Error(`${references} has no ${column} for ${stem}.`);
    return { name: stem, path, reference };
  }

  /** The files of a folder whose names match, in the order of their numbers. */
  subjects(folder: string, pattern: RegExp, column: string): Subject[] {
    const names = readdirSync(this.path(folder)).filter((name) => pattern.test(name));
    if (names.length === 0) throw new Unavailable(`${this.path(folder)} has no file that matches ${pattern}.`);
    return names
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .map((name) => this.subject(join(folder, name), column));
  }
}

function knownCost(instance: string, schedule: string): number | undefined {
  if (!existsSync(schedule)) return undefined;
  const { legal, cost } = measure<Verdict>([CLI, 'check', instance, schedule, '--json']).output;
  if (!legal) throw new Error(`${schedule} is not legal, so its cost is no reference.`);
  return cost.total;
}
