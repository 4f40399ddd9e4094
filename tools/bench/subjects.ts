import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import Papa from 'papaparse';
import { formatJson } from '../../shared/formats/format-json.js';
import { generateCompany, type Recipe } from '../../shared/generate/company.js';

export interface Subject {
  name: string;
  path: string;
  /** The optimum of a planted company, or the best known cost of a file. */
  reference?: number;
}

/** From a CSV file whose first column has the files' names without their endings. The costs are in `column`, or else in the second. */
export function readReferences(path: string, column?: string): Map<string, number> {
  const [heading = [], ...rows] = Papa.parse<string[]>(readFileSync(path, 'utf8'), { skipEmptyLines: true }).data;
  const place = column === undefined ? 1 : heading.indexOf(column);
  if (place < 0) throw new Error(`${path} has no column "${column}".`);
  return new Map(rows.filter((row) => row[place]).map((row) => [row[0], Number(row[place])]));
}

/** A number stands for a planted company of that size, and anything else for a file. */
export function subjectOf(argument: string, folder: string, references?: ReadonlyMap<string, number>): Subject {
  if (!/^\d+$/.test(argument))
    return { name: basename(argument), path: argument, reference: references?.get(parse(argument).name) };
  return generatedSubject({ employees: Number(argument), planted: true }, folder);
}

export function generatedSubject(recipe: Recipe, folder: string): Subject {
  const { instance, planted } = generateCompany(recipe);
  const path = join(folder, `${instance.name}.json`);
  writeFileSync(path, formatJson(instance));
  return { name: basename(path), path, reference: planted?.cost };
}
