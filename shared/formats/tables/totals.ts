/** The rows with which a report sums up those above them. */
import { type Cell, isBlank, isFilled } from '../sheets/sheet.js';
import { wordsIn } from './beside-the-point.js';
import type { Reading } from './reading.js';

const BARE = /^(?:(?:grand |sub ?)?totals?(?: hours)?|sum)$/;
/** As "Total for Ada", "Ada Total" and "Count: 2". */
const OF_A_GROUP = /^(?:sub ?)?totals? ?(?::|for |of )|^(?:count|sum) ?:|\S (?:sub ?)?total:?$/i;

const isFigure = (cell: Cell): boolean => typeof cell !== 'string' || /^[\s\d.,:'\p{Sc}-]*$/u.test(cell);

export const isTotalLabel = (cell: Cell): boolean => BARE.test(wordsIn(String(cell)));

/** A word such as Total, with only figures beside it. An id that other rows name is no such word. */
export function isTotal(cells: readonly Cell[], reading: Reading): boolean {
  const first = cells.findIndex(isFilled);
  const label = cells[first];
  if (typeof label !== 'string' || !/total|sum|count/i.test(label)) return false;
  const text = label.trim();
  if (!cells.every((cell, position) => position === first || isFigure(cell))) return false;
  if (isTotalLabel(text)) return !reading.refersTo(text);
  const isId = (['employees', 'jobs'] as const).some((list) => reading.known.ids?.(list).knows(text));
  return OF_A_GROUP.test(text) && cells.filter(isFilled).length > Number(!text.includes(':')) && !isId;
}

/** A line of dashes, or the fence around text that was pasted from a chat. */
export const isRuler = (cells: readonly Cell[]): boolean =>
  cells.every((cell) => isBlank(cell) || /^\s*(?:[-=_]{3,}|```)\s*$/.test(String(cell)));
