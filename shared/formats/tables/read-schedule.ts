import type { Shift } from '../../model/schedule.js';
import type { Calendar } from '../../model/time/calendar.js';
import type { Locate } from '../../validate/faults/findings.js';
import { checkCount, LIMITS } from '../../validate/limits.js';
import { validatePublished } from '../../validate/published.js';
import { validateSchedule } from '../../validate/schedule.js';
import type { ReadOptions } from '../read-options.js';
import type { SheetSource } from '../sheets/sheet.js';
import { withConventions } from './cells/conventions.js';
import { locate, validateWithCells } from './read-tables.js';
import { Reading } from './reading.js';
import { DERIVED_COLUMNS, NAME_COLUMNS, readShiftRows, SHIFT_COLUMNS } from './shifts.js';
import { Table } from './table.js';

/** The shifts of a schedule.csv, which a planner may have edited and saved again in any way. */
export async function readScheduleTable(
  source: SheetSource,
  calendar: Calendar,
  options: ReadOptions,
  mayBeOpen: boolean,
): Promise<{ shifts: Shift[]; warnings: string[] }> {
  let cells = 0;
  const sheet = await source.read((more) => checkCount((cells += more), LIMITS.values, 'cells'), options.encoding);
  const { shifts, reading } = withConventions(options, (conventions) => {
    const reading = new Reading(conventions);
    return {
      shifts: readShiftRows(
        new Table(sheet, [...SHIFT_COLUMNS, ...DERIVED_COLUMNS, ...NAME_COLUMNS], reading),
        calendar,
        mayBeOpen,
      ),
      reading,
    };
  });
  const document = { shifts };
  const place: Locate = (path) => locate(document, path, reading);
  return {
    shifts: validateWithCells(reading, () =>
      mayBeOpen ? [...validatePublished(document, place).shifts] : validateSchedule(document, place),
    ),
    warnings: [...(sheet.warning ? [`${sheet.name} ${sheet.warning}`] : []), ...reading.warnings],
  };
}
