import { TOPICS } from '../../preferences/elicit.js';
import { DIFFERENCES } from '../../preferences/macbeth.js';
import type { Locate } from '../../validate/faults/findings.js';
import { checkCount, LIMITS } from '../../validate/limits.js';
import type { ReadOptions } from '../read-options.js';
import type { SheetSource } from '../sheets/sheet.js';
import { Conventions } from './cells/conventions.js';
import { keyOf, oneOf, TEXT } from './cells/kinds.js';
import { column, type Column } from './column.js';
import { locate, validateWithCells } from './read-tables.js';
import { Reading } from './reading.js';
import { EMPLOYEE } from './table-format.js';
import { Table } from './table.js';

const COLUMNS: Column[] = [
  EMPLOYEE,
  column('About|Aspect|Topic', 'about', oneOf(TOPICS), '', { required: true }),
  column('Better', 'better', TEXT, '', { required: true }),
  column('Worse', 'worse', TEXT, '', { required: true }),
  column(
    'Difference',
    'difference',
    {
      ...TEXT,
      read: (cell, context) =>
        DIFFERENCES[Number(cell)] ??
        oneOf(DIFFERENCES).read(keyOf(String(cell)) === 'nodifference' ? 'none' : cell, context),
    },
    '',
    { required: true },
  ),
];

/** The answers for `elicit`, with the place of each. */
export async function readJudgementTable(
  source: SheetSource,
  options: ReadOptions,
): Promise<{ judgements: unknown[]; locate: Locate }> {
  let cells = 0;
  const sheet = await source.read((more) => checkCount((cells += more), LIMITS.values, 'cells'), options.encoding);
  const reading = new Reading(new Conventions(options), [sheet]);
  const judgements = new Table(sheet, COLUMNS, reading).rows().map((row) => row.fill({}, COLUMNS));
  return validateWithCells(reading, () => ({ judgements, locate: (path) => locate(judgements, path, reading) }));
}
