import { writeCsv } from '../../formats/sheets/write-csv.js';
import { blockRows, DERIVED_COLUMNS, SHIFT_COLUMNS } from '../../formats/tables/shifts.js';
import { sum } from '../../model/arithmetic.js';
import type { Company } from '../../model/company.js';
import type { Shift } from '../../model/schedule.js';
import { breaksDue } from '../../model/staff/contract.js';
import { placeShift } from '../../model/worked-shift.js';

/** A row for each block, for payroll. It reads back as a schedule. */
export function scheduleCsv(company: Company, shifts: readonly Shift[]): string {
  const rows = shifts.flatMap((shift) => {
    const person = company.people.get(shift.employee);
    const isSplit = placeShift(shift, person?.rules ?? {}, company.calendar).gap > 0;
    const due = isSplit ? [] : breaksDue(person?.rules ?? {}, sum(shift.blocks.map(({ minutes }) => minutes)));
    let breaks = 0;
    return blockRows(shift, company.calendar).map((cells, index) => {
      const { job, minutes } = shift.blocks[index];
      const isPaid = job !== undefined || due[breaks++]?.paid;
      const hours = Number((minutes / 60).toFixed(4));
      return [...cells, hours, isPaid ? hours : 0, person?.employee.wage];
    });
  });
  const columns = [...SHIFT_COLUMNS.slice(0, 6), ...DERIVED_COLUMNS];
  return writeCsv({ name: 'Schedule', columns, rows });
}
