import type { FaultCode, Place } from '../../validate/faults/fault.js';
import { show } from '../../validate/faults/findings.js';
import { isFilled, placeOfRow } from '../sheets/sheet.js';
import { type Column, findColumn } from './column.js';
import { isSameHeader } from './mapping.js';
import type { Table } from './table.js';
import { checkAboveHeader, checkUnreadColumns } from './unread.js';

/** Returns whether the required columns are there. `more` are further names that a header may have. */
export function checkHeader(table: Table, more: readonly string[]): boolean {
  const { reading, sheet, header, mapping } = table;
  const fault = (place: Place, message: string, code: FaultCode): void => {
    reading.isIncomplete = true;
    reading.fault(place, message, code);
  };
  sheet.rows[header.row].forEach((cell, position) => {
    if (typeof cell === 'object') fault(header.placeOf(header.row, position), cell.fault, 'bad-value');
  });
  for (const [column, [first, ...others]] of header.positions)
    for (const position of others.filter((other) => clashes(table, column, first, other)))
      fault(
        header.placeOf(header.row, position),
        `gives "${column.name}" a second time, with other values. Remove one of the two columns, or begin its header with #.`,
        'duplicate',
      );
  for (const { header: name = '', place } of mapping.demands.filters)
    if (!header.holds(name) && !/^column [a-z]+$/i.test(name) && !findColumn(name, [...header.positions.keys()]))
      fault(
        place ?? placeOfRow(sheet, header.row),
        `keeps rows by ${show(name)}, and ${sheet.name} has no such column. Check the export, or remove this row.`,
        'missing',
      );
  checkAboveHeader(table);
  const meant = checkUnreadColumns(table, more);
  const missing = header.lacks().filter(({ required }) => required);
  for (const { name } of missing.filter((column) => !meant.has(column.name)))
    fault(
      placeOfRow(sheet, header.row),
      `has no column "${name}". Add it to the header, or begin the table's name with # to leave it out.`,
      'missing',
    );
  return missing.length === 0;
}

/** Under two different headers, a date may stand beside its time, an id beside a name, and a label beside another. */
function clashes(table: Table, column: Column, first: number, other: number): boolean {
  const { header, sheet } = table;
  const mayDiffer =
    column.kind.isWhen || column.names || column.isLabel || column.path[0] === 'id' || table.isJoined(column);
  if (mayDiffer && !isSameHeader(header.textAt(first), header.textAt(other))) return false;
  return table.dataRows().some((row) => {
    const cells = [first, other].map((position) => sheet.rows[row][position]).filter(isFilled);
    return cells.length === 2 && String(cells[0]).trim() !== String(cells[1]).trim();
  });
}
