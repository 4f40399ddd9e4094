/** Checks the limits on JSON in one pass over its bytes, since parsing takes many times their memory. */
import { refusal } from '../validate/faults/input-error.js';
import { checkCount, checkSize, LIMITS } from '../validate/limits.js';
import { markedEncoding } from './text.js';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,:[]{}'].map(
  (mark) => mark.charCodeAt(0),
);

/** Enough for the names and numbers that are looked for. */
const LONGEST_WORD = 24;

export function checkJsonSize(bytes: Uint8Array): void {
  const units = unitsOf(bytes);
  const word = (from: number, to: number): string =>
    String.fromCharCode(...units.subarray(from, Math.min(to, from + LONGEST_WORD)));
  const size: Record<string, number> = { employees: 1, jobs: 1 };
  let [depth, values, textFrom, textTo, field] = [0, 0, 0, 0, ''];
  for (let at = 0; at < units.length; at++) {
    const unit = units[at];
    if (unit === QUOTE) {
      textFrom = ++at;
      while (at < units.length && units[at] !== QUOTE) at += units[at] === BACKSLASH ? 2 : 1;
      textTo = at;
    } else if (unit === COMMA) {
      if (++values > LIMITS.values) checkCount(values, LIMITS.values, 'values');
      if (depth !== 2 || (field !== 'employees' && field !== 'jobs')) continue;
      size[field]++;
      checkSize(size);
    } else if (unit === COLON) {
      if (depth === 1) field = word(textFrom, textTo);
      if (depth !== 2 || field !== 'horizon') continue;
      const name = word(textFrom, textTo);
      if (name === 'days' || name === 'periodMinutes') size[name] = parseFloat(word(at + 1, units.length));
    } else if (unit === OPEN_LIST || unit === OPEN_OBJECT) {
      values++;
      if (++depth > LIMITS.nesting)
        throw refusal(
          `is nested more than ${LIMITS.nesting} deep, which no instance or schedule is. Check its brackets.`,
        );
    } else if (unit === CLOSE_LIST || unit === CLOSE_OBJECT) depth--;
  }
  checkCount(values, LIMITS.values, 'values');
  checkSize(size);
}

/** A byte for each character of UTF-16, with 0 for any beyond Latin-1. */
function unitsOf(bytes: Uint8Array): Uint8Array {
  const encoding = markedEncoding(bytes);
  if (!encoding?.startsWith('utf-16')) return bytes;
  const low = encoding === 'utf-16le' ? 0 : 1;
  const units = new Uint8Array(bytes.length >> 1);
  for (let at = 0; at < units.length; at++) if (bytes[2 * at + 1 - low] === 0) units[at] = bytes[2 * at + low];
  return units;
}
