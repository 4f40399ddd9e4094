/** A result that a planner has edited in its folder is put aside before a new one takes its place. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { changesBetween } from '../shared/explain/diff.js';
import { decodeSchedule } from '../shared/formats/input.js';
import { Company } from '../shared/model/company.js';
import type { Files } from '../shared/report/output.js';
import { InputError } from '../shared/validate/faults/input-error.js';
import { printNotes } from './exit.js';
import { readBytes } from './files.js';

const RECORD = 'schedule.json';
const EDITABLE = /^schedule(\.csv|(-\d+)?\.xlsx)$/;

/** By path: a copy of each edited file among those that are about to be replaced. Each gets a note. */
export async function editedCopies(folder: string, replaced: Iterable<string>, company?: Company): Promise<Files> {
  const paths = new Set(replaced);
  const timeOf = (name: string): number | undefined => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs;
  const edited = new Set<string>();
  for (const name of (existsSync(folder) ? readdirSync(folder) : []).filter((one) => EDITABLE.test(one))) {
    const [time, recorded] = [timeOf(name), timeOf(RECORD)];
    // Files that were written together have the very same time.
    if (time === undefined || time === (recorded ?? timeOf('report.html'))) continue;
    const isSection = name.startsWith('schedule-');
    if (isSection && !paths.has(join(folder, name))) continue;
    if (
      !isSection &&
      recorded !== undefined &&
      company &&
      (await agree(join(folder, name), join(folder, RECORD), company))
    )
      continue;
    edited.add(name);
    if (recorded !== undefined && recorded > time) edited.add(RECORD);
  }
  const copies: Files = new Map();
  for (const path of [...edited].map((name) => join(folder, name)).filter((one) => paths.has(one))) {
    const bytes = await readBytes(path);
    const pathOf = (count: number): string => path.replace(/\.\w+$/, `-edited${count > 1 ? `-${count}` : ''}$&`);
    let count = 1;
    while (existsSync(pathOf(count)) && !readFileSync(pathOf(count)).equals(bytes)) count++;
    copies.set(pathOf(count), bytes);
    printNotes([
      `${path} had been edited, and is kept as ${pathOf(count)}. To plan on from it, give that to ${/-\d+\.xlsx$/.test(path) ? '--edits' : '--start'}.`,
    ]);
  }
  return copies;
}

/** Whether a table holds the record's shifts, and nothing else that its reader remarks on. */
async function agree(table: string, record: string, company: Company): Promise<boolean> {
  try {
    const [one, other] = await Promise.all(
      [table, record].map(async (path) => decodeSchedule(await readBytes(path), basename(path), company)),
    );
    const locks = [one, other].map(({ shifts }) => shifts.filter(({ locked }) => locked).length);
    return (
      one.warnings.length === 0 &&
      locks[0] === locks[1] &&
      changesBetween(company.calendar, one.shifts, other.shifts).length === 0
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
