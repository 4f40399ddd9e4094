/** Numbers as people write them: with either decimal mark, with thousands set off, and with a currency's sign. */
import { DECIMAL_MARKS } from '../../read-options.js';
import { CellFault, type Context } from './conventions.js';
import type { Filled } from './kinds.js';

const HOURS_IN_A_WEEK = 168;
const GROUPED = { point: /^(\d{1,3}(,\d{3})+|\d*)(\.\d*)?$/, comma: /^(\d{1,3}(\.\d{3})+|\d*)(,\d*)?$/ };

export function readNumber(cell: Filled, { conventions, sheet }: Context): number {
  if (typeof cell === 'number') return cell;
  const written = String(cell).trim();
  if (/^\d+$/.test(written)) return Number(written);
  const bare = written.replace(/^\p{Sc}\s*|\s*\p{Sc}$/u, '').replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
  const [, sign, digits, exponent = ''] = /^([-+−]?)([\d.,]*\d[.,]?)(e[-+]?\d+)?$/i.exec(bare) ?? [];
  const fits = DECIMAL_MARKS.filter(
    (mark) =>
      digits !== undefined && GROUPED[mark].test(digits) && !(mark === 'point' ? /^0\d*,/ : /^0\d*\./).test(digits),
  );
  if (fits.length === 0)
    throw new CellFault(
      /^\d{4}-\d\d-\d\d/.test(written)
        ? 'is a date, where a number should be. Format the cell as a number, and type it again.'
        : 'is not a number. Write it as 37.5 or 37,5.',
    );
  let [mark] = fits;
  if (/[.,]/.test(digits)) {
    if (fits.length === 1) mark = conventions.witness('decimalMark', mark);
    else if (sheet.hasDecimalPoints && digits.includes('.')) mark = conventions.given.decimalMark ?? 'point';
    else mark = conventions.decide('decimalMark', 'may have decimals or thousands.');
  }
  if (!fits.includes(mark))
    throw new CellFault(`is not a number with a decimal ${mark}, as the others are. Write all in one way.`);
  const plain = mark === 'point' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.');
  return Number(`${sign === '' || sign === '+' ? '' : '-'}${plain}${exponent}`);
}

/** A length of time in a unit of so many minutes. It may be written 7:30, 7h30, or with its unit. */
export function readDuration(cell: Filled, context: Context, unitMinutes: 1 | 60): number {
  const [, whole, fraction] = (unitMinutes === 60 && /^(\d+)[.,](15|30?|45)$/.exec(String(cell).trim())) || [];
  if (whole !== undefined) {
    const minutes = fraction.padEnd(2, '0');
    context.doubts.push(
      `is read as a decimal: ${whole} hours and ${Math.round(0.6 * Number(minutes))} minutes. For ${minutes} minutes, write ${whole}:${minutes}.`,
    );
  }
  if (typeof cell !== 'string') return readNumber(cell, context);
  const [, hours, minutes] = /^(\d+)\s*[:h]\s*([0-5]\d)(?::00|\s*m(?:in)?)?$/i.exec(cell.trim()) ?? [];
  if (unitMinutes === 60 && Number(hours) > HOURS_IN_A_WEEK && Number(hours) % 6 === 0 && cell.includes(':'))
    context.doubts.push(
      `is read as ${hours} hours. If ${Number(hours) / 24} was typed into a time cell, format the cell as a number.`,
    );
  if (hours !== undefined) return (60 * Number(hours) + Number(minutes)) / unitMinutes;
  const [, amount, unit] = /^(.*\d)\s*(h|hrs?|hours?|m|mins?|minutes?)$/i.exec(cell.trim()) ?? [];
  if (unit === undefined) return readNumber(cell, context);
  const writtenMinutes = /^h/i.test(unit) ? 60 : 1;
  return writtenMinutes === unitMinutes
    ? readNumber(amount, context)
    : (readNumber(amount, context) * writtenMinutes) / unitMinutes;
}
