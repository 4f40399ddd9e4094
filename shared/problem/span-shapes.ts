import { indices, largest } from '../model/arithmetic.js';
import type { Day } from '../model/units.js';
import { type Grid, LONGEST_SPAN } from './grid.js';
import type { ShiftShape } from './problem.js';

/** One shape for somebody who has each of several up to a day. Moves draw from it, and bounds rest on it. */
export function spanOfShapes(versions: readonly { shape: ShiftShape; end: Day }[], { dayOfPeriod }: Grid): ShiftShape {
  const members = versions.map(({ shape }) => shape);
  const at = (start: number): ShiftShape => members[versions.findIndex(({ end }) => dayOfPeriod[start] < end)];
  const maxLength = largest(members.map((shape) => shape.maxLength));
  const longest = members.find((shape) => shape.maxLength === maxLength) as ShiftShape;
  const byLength = indices(maxLength + 1).map((length) => members.find(({ paid }) => paid[length] > 0) ?? longest);
  const special = members.flatMap((shape) =>
    [...(shape.special ?? [])].filter(([span]) => at(Math.max(0, Math.floor(span / LONGEST_SPAN))) === shape),
  );
  const starts = longest.starts.map((_, start) => at(start).starts[start]);
  return {
    members,
    minLength: Math.min(...members.map(({ minLength }) => minLength)),
    maxLength,
    step: Math.min(...members.map(({ step }) => step)),
    mayBeLonger: members.some(({ mayBeLonger }) => mayBeLonger),
    isCapped: members.some(({ isCapped }) => isCapped),
    starts,
    lengthsAt: members.every(({ lengthsAt }) => lengthsAt)
      ? Array.from(starts, (_, start) => at(start).lengthsAt?.[start] ?? [])
      : undefined,
    breaks: byLength.map(({ breaks }, length) => breaks[length]),
    paid: Int32Array.from(byLength, ({ paid }, length) => paid[length]),
    stretches: byLength.map(({ stretches }, length) => stretches[length]),
    breakWindows: byLength.map(({ breakWindows }, length) => breakWindows[length]),
    breakStarts: byLength.map(({ breakStarts }, length) => breakStarts[length]),
    maxJobs: largest(members.map(({ maxJobs }) => maxJobs)),
    irregular: members.find(({ irregular }) => irregular)?.irregular,
    special: special.length > 0 ? new Map(special) : undefined,
    shiftsPerDay: largest(members.map(({ shiftsPerDay }) => shiftsPerDay)),
    hasCompoundDays: members.some(({ hasCompoundDays }) => hasCompoundDays),
  };
}
