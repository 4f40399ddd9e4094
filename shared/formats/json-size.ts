/** Checks the limits on JSON in one pass over its text, since parsing takes many times its memory. */
import { refusal } from '../validate/faults/input-error.js';
import { checkCount, checkSize, LIMITS } from '../validate/limits.js';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,:[]{}'].map(
  (mark) => mark.charCodeAt(0),
);

/** Enough for the names and numbers that are looked for. */
const LONGEST_WORD = 24;

export function checkJsonSize(text: string): void {
  const word = (from: number, to: number): string => text.slice(from, Math.min(to, from + LONGEST_WORD));
  const size: Record<string, number> = { employees: 1, jobs: 1 };
  let [depth, values, textFrom, textTo, field] = [0, 0, 0, 0, ''];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === QUOTE) {
      textFrom = ++at;
      while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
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
      if (name === 'days' || name === 'periodMinutes') size[name] = parseFloat(word(at + 1, text.length));
    } else if (unit === OPEN_LIST || unit === OPEN_OBJECT) {
      values++;
      if (++depth > LIMITS.nesting)
        throw refusal(
          `is nested more than ${LIMITS.nesting} deep, which no instance or schedule is. Check its brackets.`,
          '',
          'too-large',
        );
    } else if (unit === CLOSE_LIST || unit === CLOSE_OBJECT) depth--;
  }
  checkCount(values, LIMITS.values, 'values');
  checkSize(size);
}
