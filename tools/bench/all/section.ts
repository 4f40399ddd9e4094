/** A part of the benchmarks' page that is measured and written as one. */
import type { DataFolder } from './data-folder.js';

/** How much of each trial is run. */
export interface Extent {
  seconds(limit: number): number;
  /** Of people, steps or weeks: `smoke` stands in for `full` in a smoke trial. */
  size(full: number, smoke: number): number;
  /** Each list begins with its cheapest. */
  some<Item>(items: readonly Item[]): readonly Item[];
}

export const FULL: Extent = { seconds: (limit) => limit, size: (full) => full, some: (items) => items };
export const SMOKE: Extent = { seconds: () => 1, size: (_, smoke) => smoke, some: (items) => items.slice(0, 1) };

export interface Setting {
  /** The section's own, for its instances and schedules. */
  folder: string;
  data: DataFolder;
  extent: Extent;
}

/** A table with its heading first, a line of text, or a chart that goes into a file beside the page. */
export type Block = string[][] | string | { file: string; svg: string; description: string };

export type Section = (setting: Setting) => Block[] | Promise<Block[]>;
