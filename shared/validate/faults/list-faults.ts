/** Faults as lines of text. One cause can give hundreds, and is then said once, with their number. */
import { groupBy } from '../../model/arithmetic.js';
import { counted, formatNumber } from '../../model/phrases.js';
import type { Fault, Mend } from './fault.js';

/** More would scroll the first, which are often the cause of the rest, out of sight. */
const MOST_LINES = 200;
/** Up to so many faults of one kind are each worth reading, since each may have a fix of its own. */
const FEW = 5;

/** Equal for faults in one field or column whose messages differ only in their values. */
function causeOf({ code, path, message }: Fault): string {
  const wording = message.slice(0, 300).replace(/"[^"]*"|[\d.,:-]+/g, '');
  const column = path.filter((key) => typeof key === 'string');
  return JSON.stringify([code, column, code === 'unknown-id' ? '' : wording]);
}

function describe({ place, message, details = [] }: Fault): string[] {
  return [place ? `${place}: ${message}` : message, ...details];
}

function describeAlike(faults: readonly Fault[]): string[] {
  const kinds = [...groupBy(faults, ({ message }) => message).values()];
  if (faults.length <= FEW) return faults.flatMap(describe);
  return (kinds.length <= FEW ? kinds : [faults]).flatMap(([first, ...others]) => [
    ...describe(first),
    ...(others.length > 0
      ? [`  And ${formatNumber(others.length)} more like it, up to ${others[others.length - 1].place}.`]
      : []),
  ]);
}

export function describeFaults(faults: readonly Fault[]): string[] {
  const lines = [...groupBy(faults, causeOf).values()].flatMap(describeAlike);
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), 'More are not shown.'] : lines;
}

/** The different rows, by table. */
export function mendsOf(faults: readonly Fault[]): Map<Mend['table'], Mend[]> {
  const mends = new Map(faults.flatMap(({ mends = [] }) => mends).map((mend) => [JSON.stringify(mend), mend]));
  return groupBy([...mends.values()], ({ table }) => table);
}

const asCsv = (cells: readonly string[]): string =>
  cells.map((cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',');

/** The faults, their number, and the rows that would settle them. */
export function listFaults(faults: readonly Fault[]): string[] {
  return [
    ...describeFaults(faults),
    ...(faults.length > 1 ? [`${counted(faults.length, 'fault')}.`] : []),
    ...[...mendsOf(faults)].flatMap(([table, mends]) => [
      `These rows of a table "${table}" would settle what could not be read. Check each, and replace any "?".`,
      ...[Object.keys(mends[0].row), ...mends.slice(0, MOST_LINES).map(({ row }) => Object.values(row))].map(
        (cells) => `  ${asCsv(cells)}`,
      ),
    ]),
  ];
}
