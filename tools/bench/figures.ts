/** Figures as the benchmarks' tables show them. */
import { formatNumber } from '../../shared/model/phrases.js';
import type { Verdict } from '../../shared/model/schedule.js';

export const shown = (value: number | undefined, unit = ''): string =>
  value === undefined ? '-' : formatNumber(value) + unit;

export const shownCost = ({ cost, legal }: Verdict): string => shown(cost.total, legal ? '' : ' (not legal)');

/** Undefined where either is missing, or the reference is 0 and the value is not. */
export function percentAbove(value: number | undefined, reference: number | undefined): number | undefined {
  if (value === undefined || reference === undefined) return undefined;
  if (value === reference) return 0;
  return reference > 0 ? 100 * (value / reference - 1) : undefined;
}

export const shownChange = (percent: number | undefined): string =>
  percent === undefined ? '-' : `${percent > 0 ? '+' : ''}${percent.toFixed(2)}%`;

/** Of an even number of values, the higher of the two in the middle. */
export const median = (values: readonly number[]): number | undefined =>
  values.toSorted((a, b) => a - b).at(values.length >> 1);

const rowText = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

/** As Markdown. The first row is the heading. */
export const tableText = ([heading, ...rows]: readonly string[][]): string =>
  [heading, heading.map(() => '---'), ...rows].map(rowText).join('\n');

export const printRow = (cells: string[]): void => console.log(rowText(cells));

export const printHeading = (columns: string[]): void => console.log(tableText([columns]));

export const printTable = (table: string[][]): void => console.log(`${tableText(table)}\n`);
