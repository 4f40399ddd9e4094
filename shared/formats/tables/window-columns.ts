/** Two times of day, in one cell or in two. */
import { formatClock } from '../../model/time/time-text.js';
import { isTickOrAmount } from './beside-the-point.js';
import { CLOCK_TIME, WINDOW } from './cells/kinds.js';
import { column } from './column.js';
import { spanIn } from './intervals.js';
import type { Row } from './row.js';

export const [FROM_CLOCK, TO_CLOCK] = [
  column('From|Start|Start time|From time|Begin', 'from', CLOCK_TIME, 'In place of Hours.'),
  column(
    'To|End|End time|Until|To time|Till|Finish',
    'to',
    CLOCK_TIME,
    'A time that is not after From is on the next day.',
  ),
];
export const HOURS_WINDOW = column('Hours|Times', 'hours', WINDOW, 'A start and an end, such as 06:00-14:00.');

/** Undefined where the row gives none, or a faulty one. */
export function windowIn(row: Row): string | undefined {
  if (row.has(FROM_CLOCK) !== row.has(TO_CLOCK))
    row.fault(row.has(TO_CLOCK) ? FROM_CLOCK : TO_CLOCK, 'is empty. Give both From and To, or neither.', 'missing');
  if (!row.has(FROM_CLOCK)) return row.get(HOURS_WINDOW);
  // Beside two times, Hours may be their length.
  if (row.has(HOURS_WINDOW) && !isTickOrAmount(row.table.cell(row.index, HOURS_WINDOW)))
    row.fault(HOURS_WINDOW, 'stands beside From and To. Clear it, or those.', 'conflict');
  const span = spanIn(row, row.get(FROM_CLOCK), row.get(TO_CLOCK), TO_CLOCK);
  return span[0] && span[1] && span.map((end) => formatClock(end?.clock ?? 0)).join('-');
}
