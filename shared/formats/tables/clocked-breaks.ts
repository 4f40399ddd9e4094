/** A break that stands beside its shift, as a time clock exports it, and not in a row between the blocks. */
import type { Calendar } from '../../model/time/calendar.js';
import type { Minutes } from '../../model/units.js';
import { isFilled } from '../sheets/sheet.js';
import { WHEN, YES_NO } from './cells/kinds.js';
import { type Column, column } from './column.js';
import type { Row } from './row.js';

/** A block of a shift, as one row gives it. */
export interface Piece {
  row: Row;
  job: string | undefined;
  start: string;
  from: Minutes;
  minutes: Minutes;
}

export const endOf = ({ from, minutes }: Piece): Minutes => from + minutes;

const [FROM, TO, IS_PAID] = [
  column(
    'Break from|Break start',
    'breakFrom',
    WHEN,
    'The start of a break within the row. A further one has a row with nothing else.',
  ),
  column('Break to|Break end', 'breakTo', WHEN, 'Its end.'),
  column('Break paid', 'breakPaid', YES_NO, 'Yes if that break counts as work.'),
];
export const BREAK_COLUMNS = [FROM, TO, IS_PAID];

export const hasOnlyBreak = (row: Row, others: readonly Column[]): boolean =>
  row.has(FROM) &&
  !others.some((column) =>
    isFilled(row.table.sheet.rows[row.index][row.table.header.positions.get(column)?.[0] ?? -1]),
  );

/** Cuts the row's break out of the piece that holds it. */
export function withClockedBreak(pieces: Piece[], row: Row, calendar: Calendar): Piece[] {
  if ((!row.has(FROM) && !row.has(TO)) || row.get(IS_PAID)) return pieces;
  const [from, to] = [row.get(FROM)?.clock, row.get(TO)?.clock];
  const after = (clock: Minutes, earliest: Minutes): Minutes =>
    [0, 1, 2]
      .map((later) => calendar.momentAt(calendar.dayOf(earliest) + later, clock))
      .find((moment) => moment >= earliest) as Minutes;
  const [first, end] =
    from === undefined || to === undefined ? [] : [after(from, pieces[0].from), after(to, after(from, pieces[0].from))];
  const index = pieces.findIndex(
    (piece) => first !== undefined && end !== undefined && piece.from < first && end < endOf(piece),
  );
  if (index < 0 || first === undefined || end === undefined)
    return (
      row.fault(
        FROM,
        'does not lie within its shift. Give both its times, with am or pm where they need it.',
        'conflict',
      ),
      pieces
    );
  const piece = pieces[index];
  return pieces.toSpliced(
    index,
    1,
    { ...piece, minutes: first - piece.from },
    { ...piece, from: end, minutes: endOf(piece) - end },
  );
}
