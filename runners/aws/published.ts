/** The schedules that a company's staff have seen. Each is a copy of a schedule.json, named by its horizon's ends. */

import { decodePublished } from '../../shared/formats/input.js';
import { Company } from '../../shared/model/company.js';
import type { JobImbalance, Published } from '../../shared/model/replanning/published.js';
import type { Schedule, Shift } from '../../shared/model/schedule.js';
import { epochMinutes } from '../../shared/model/time/time-text.js';
import { MINUTES_PER_DAY } from '../../shared/model/units.js';
import { inFile } from '../../shared/validate/faults/input-error.js';
import type { Bucket } from './bucket.js';
import { publishedOf } from './layout.js';

/** How far back a horizon takes its history, in minutes. */
const HISTORY = 28 * MINUTES_PER_DAY;

const stampOf = (time: string): string => new Date(time).toISOString().slice(0, 16).replace(':', '');
const minutesOf = (stamp: string): number => epochMinutes(`${stamp.slice(0, 13)}:${stamp.slice(13)}Z`);

export function publishedKey(company: string, { from, to }: Schedule['horizon']): string {
  return `${publishedOf(company)}${stampOf(from)}Z_${stampOf(to)}Z.json`;
}

/** Moments are minutes since 1970. */
interface Entry {
  key: string;
  from: number;
  to: number;
  modifiedAt: number;
}

/**
 * What was published for a horizon, and for the weeks that lead up to it without a gap, as one schedule.
 * Where two overlap, the one that was published later counts. `basis` changes whenever any of them does.
 */
export async function readPublished(
  bucket: Bucket,
  company: string,
  staff: Company,
): Promise<{ published: Published; basis: string } | undefined> {
  const { calendar } = staff;
  const entries: Entry[] = [];
  for await (const { key, modifiedAt } of bucket.objects(publishedOf(company))) {
    const [, from, to] = /\/([\dT-]{15})Z_([\dT-]{15})Z\.json$/.exec(key) ?? [];
    if (from) entries.push({ key, from: minutesOf(from), to: minutesOf(to), modifiedAt });
  }
  const end = calendar.endsAt() / 60_000;
  const origin = end - calendar.end;
  let reach = origin;
  for (const { from, to } of entries.toSorted((a, b) => b.to - a.to))
    if (to >= reach && reach > origin - HISTORY) reach = Math.min(reach, from);
  const bearing = entries
    .filter(({ from, to }) => from < end && to > reach)
    .sort((a, b) => a.modifiedAt - b.modifiedAt);
  if (bearing.length === 0) return undefined;

  const first = Math.min(...bearing.map(({ from }) => from));
  let [shifts, excused]: Shift[][] = [[], []];
  const [imbalance, unplacedTasks, etags]: [JobImbalance[], { task: string }[], string[]] = [[], [], []];
  for (const { key, from, to } of bearing) {
    const found = await bucket.get({ key });
    if (!found) continue;
    const { published } = await inFile('the published schedule', () =>
      decodePublished(found.body, 'schedule.json', staff),
    );
    const isReplaced = ({ start }: Shift): boolean =>
      origin + calendar.momentOf(start) >= from && origin + calendar.momentOf(start) < to;
    shifts = [...shifts.filter((shift) => !isReplaced(shift)), ...published.shifts];
    excused = [...excused.filter((shift) => !isReplaced(shift)), ...(published.excused ?? [])];
    if (to > origin) {
      for (const earlier of imbalance) earlier.runs.push(from - first, to - first, 0);
      for (const { job, runs } of published.imbalance ?? [])
        imbalance.push({ job, runs: runs.map((value, at) => (at % 3 === 2 ? value : value + from - first)) });
      for (const task of published.unplacedTasks ?? []) unplacedTasks.push(task);
    }
    etags.push(found.etag);
  }
  const horizon = {
    from: calendar.stamp(first - origin),
    to: calendar.stamp(Math.max(...bearing.map(({ to }) => to)) - origin),
  };
  return { published: { shifts, horizon, imbalance, unplacedTasks, excused }, basis: etags.join() };
}
