/** The ways in which a shift may differ from what it was. */
import { isBreak, type WorkedShift } from '../worked-shift.js';

export const CHANGE_KINDS = [
  'jobs',
  'break',
  'extended',
  'shortened',
  'moved',
  'cancelled',
  'added',
  'reassigned',
] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** One person's day, as it was and as it is. */
export interface Change {
  employee: string;
  /** The local date. */
  day: string;
  kind: ChangeKind;
  /** Each block with its times. One of the two is missing for a shift that went or came. */
  before?: string;
  after?: string;
  /** For a shift that was reassigned: who has it now or, beside the new holder, who had it. */
  partner?: string;
  /** In a re-planned schedule: why it was made. */
  reason?: string;
}

/** For two shifts of one person and day that are not the same. Growing at both ends is a move. */
export function kindOfChange(before: WorkedShift, after: WorkedShift): ChangeKind {
  const [earlier, later] = [before.start - after.start, after.end - before.end];
  if (earlier === 0 && later === 0) {
    const breaksOf = ({ blocks }: WorkedShift): string =>
      String(blocks.filter(isBreak).map(({ from, to }) => [from, to]));
    return breaksOf(before) === breaksOf(after) ? 'jobs' : 'break';
  }
  if (earlier <= 0 && later <= 0) return 'shortened';
  return earlier === 0 || later === 0 ? 'extended' : 'moved';
}
