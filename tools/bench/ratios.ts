/** How many times as long as the product a general solver takes to reach the same cost. */
import { PEERS } from './peer/solvers.js';
import { secondsTo, shownResult, type Trial } from './solve.js';
import type { Subject } from './subjects.js';

export const RATIO_COLUMNS = [
  'Instance',
  'Our cost',
  'Our seconds',
  'Peer',
  'Its cost',
  'Its seconds',
  'Time ratio, to its cost',
  'Time ratio, to our cost',
];

/** A row for each peer's trial, beside the last trial of the default. */
export function ratioRows({ name }: Pick<Subject, 'name'>, trials: readonly Trial[]): string[][] {
  const ours = trials.findLast(({ contender }) => contender === 'default');
  if (!ours) return [];
  return trials
    .filter(({ contender }) => contender in PEERS)
    .map((peer) => [
      name,
      shownResult(ours),
      ours.seconds.toFixed(1),
      peer.contender,
      shownResult(peer),
      peer.refusal ? '-' : peer.seconds.toFixed(1),
      ...[peer, ours].map(({ result }) =>
        result?.legal && isTimed(peer) ? timeRatio(peer, ours, result.cost.total) : '-',
      ),
    ]);
}

/** HiGHS does not say when it found its schedule, and the end of its run would flatter the product. */
const isTimed = ({ refusal, result, trace }: Trial): boolean => !refusal && (!result || trace !== undefined);

/** One of the two has reached the cost. If the other has not, it needs more than its whole run, which gives a bound. */
function timeRatio(peer: Trial, ours: Trial, cost: number): string {
  const [its, own] = [secondsTo(peer, cost), secondsTo(ours, cost)];
  const ratio = (its ?? peer.seconds) / (own ?? ours.seconds);
  if (its === undefined) return `over ${twoDigits(ratio, Math.floor)}`;
  return own === undefined ? `under ${twoDigits(ratio, Math.ceil)}` : twoDigits(ratio, Math.round);
}

/** A bound is rounded to the side on which it stays true. */
function twoDigits(value: number, round: (value: number) => number): string {
  const [digits, exponent] = value.toExponential(9).split('e');
  return String(Number(`${round(Number(`${digits}e1`))}e${Number(exponent) - 1}`));
}
