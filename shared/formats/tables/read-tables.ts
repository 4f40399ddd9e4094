/** From sheets to a valid instance. Every fault names its sheet, row and column. */
import { type Fault, type Place, placeCalled } from '../../validate/faults/fault.js';
import { type Path, show, valueAt } from '../../validate/faults/findings.js';
import { InputError } from '../../validate/faults/input-error.js';
import { validateInstance, type ValidInstance } from '../../validate/instance.js';
import { checkCount, checkSize, LIMITS, type Size } from '../../validate/limits.js';
import type { ReadOptions } from '../read-options.js';
import type { Sheet, SheetSource } from '../sheets/sheet.js';
import { isEncoding } from '../text.js';
import { Conventions, withConventions } from './cells/conventions.js';
import type { Item } from './column.js';
import { Reading } from './reading.js';
import { READ_SETTINGS, readSettings, SETTINGS, SETTINGS_TABLE } from './settings.js';
import { sortSheets } from './sort-sheets.js';
import { Table } from './table.js';
import { type TableFormat, TablesDraft } from './table-format.js';

/** A title, a header and a few notes. */
const SPARE_ROWS = 40;

export async function readTables(sources: readonly SheetSource[], options: ReadOptions): Promise<ValidInstance> {
  const { found, warnings } = sortSheets(sources);
  let cells = 0;
  const count = (more: number): void => checkCount((cells += more), LIMITS.values, 'cells');
  const sourcesOf = (name: string): SheetSource[] =>
    found.filter(({ format }) => format.name === name).map(({ source }) => source);

  const [employees, jobs] = [
    await countItems(sourcesOf('Employees'), LIMITS.employees),
    await countItems(sourcesOf('Jobs'), LIMITS.jobs),
  ];
  checkSize({ employees, jobs });
  const settings = await Promise.all(sourcesOf('Settings').map((source) => source.read(count, options.encoding)));
  const { given, horizon } = peekAtSettings(settings[0]);
  checkSize({ employees, jobs, ...horizon });
  const merged: ReadOptions = {
    ...given,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  };

  const sheets: [TableFormat, Sheet][] = [];
  for (const { format, source } of found) {
    const sheet = await source.read(count, merged.encoding);
    if (sheet.warning) warnings.push(`${sheet.name} ${sheet.warning}`);
    sheets.push([format, sheet]);
  }
  const { document, reading } = withConventions(merged, (conventions) => {
    const [draft, reading] = [
      new TablesDraft(),
      new Reading(
        conventions,
        sheets.map(([, sheet]) => sheet),
      ),
    ];
    for (const list of ['contracts', 'jobs', 'employees']) draft.list(list);
    for (const [format, sheet] of sheets) {
      const table = new Table(sheet, format.columns, reading);
      if (format.mayBeOther?.(table))
        reading.warn(sheet.name, `is not read, since it lacks the columns of a table "${format.name}".`);
      else format.read(table, draft);
    }
    return { document: draft.document, reading };
  });
  const valid = validateWithCells(reading, () => validateInstance(document, (path) => locate(document, path, reading)));
  const { jobs: read, tasks } = valid.company.instance;
  if (!tasks && read.every(({ demand = [], shiftDemand = [] }) => demand.length + shiftDemand.length === 0))
    warnings.push('No job has any demand, so shifts are planned only to meet minimums. Add rows to the table Demand.');
  return { ...valid, warnings: [...warnings, ...fewOf([...reading.warnings]), ...valid.warnings] };
}

const MOST_WARNINGS = 20;
export const fewOf = (warnings: string[]): string[] =>
  warnings.length > MOST_WARNINGS
    ? [
        ...warnings.slice(0, MOST_WARNINGS),
        `There are ${warnings.length - MOST_WARNINGS} more warnings about the tables.`,
      ]
    : warnings;

/** At least so many. The exact number is checked once the rows are read. */
async function countItems(sources: readonly SheetSource[], most: number): Promise<number> {
  let items = 0;
  for (const source of sources) items += Math.max(0, (await source.countRows(most + SPARE_ROWS)) - SPARE_ROWS);
  return items;
}

/** The settings that say how to read the rest, and the horizon's size. */
function peekAtSettings(sheet: Sheet): { given: ReadOptions; horizon: Size } {
  const [given, document]: Item[] = [{}, {}];
  const tableFor = (reading: Reading): Table => new Table(sheet, SETTINGS_TABLE.columns, reading);
  const reading = new Reading(new Conventions({}));
  const placeOf = readSettings(tableFor(reading), READ_SETTINGS, given);
  if (typeof given.encoding === 'string' && !isEncoding(given.encoding))
    reading.fault(
      placeOf(['encoding']),
      `${show(given.encoding)} is not an encoding. Use a name such as windows-1250.`,
    );
  if (reading.faults.length > 0) throw new InputError(reading.faults);
  readSettings(tableFor(reading), SETTINGS, document);
  return { given, horizon: document.horizon ?? {} };
}

/** The faults of cells and those of meaning, all at once. A faulty cell leaves a hole, which is not reported a second time. */
export function validateWithCells<Valid>({ faults, conventions }: Reading, validate: () => Valid): Valid {
  const once = (all: readonly Fault[]): Fault[] => {
    const seen = new Set<string>();
    return all.filter(
      (fault) => seen.size < seen.add(Conventions.causeOf(fault) ?? `${fault.place} ${fault.message}`).size,
    );
  };
  // Where a header or a convention is at fault, most of what follows would be noise.
  if (conventions.isInDoubt || faults.some(({ message }) => /^(has no column|is not a column)/.test(message)))
    throw new InputError(once(faults));
  try {
    const valid = validate();
    if (faults.length === 0) return valid;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const places = new Set(faults.map(({ place }) => place));
    throw new InputError(once([...faults, ...error.faults.filter(({ place }) => !places.has(place))]));
  }
  throw new InputError(once(faults));
}

/** The place of the innermost item on a path that came from a row. */
export function locate(document: unknown, path: Path, { origins }: Reading): Place {
  for (let depth = path.length; depth >= 0; depth--) {
    const origin = origins.get(valueAt(document, path.slice(0, depth)));
    if (origin) return origin.placeOf(path.slice(depth));
  }
  return placeCalled('');
}
