/** A curve of whole numbers that seldom changes: pairs of a period and the change there. */
export type SparseCurve = Int32Array;

export function sparse(curve: ArrayLike<number>): SparseCurve {
  const pairs: number[] = [];
  for (let period = 0, last = 0; period <= curve.length; period++) {
    const value = period < curve.length ? curve[period] : 0;
    if (value !== last) pairs.push(period, value - last);
    last = value;
  }
  return new Int32Array(pairs);
}

/** `changes` has the difference between each period and the one before. */
export function fromChanges(changes: ArrayLike<number>): SparseCurve {
  const pairs: number[] = [];
  for (let period = 0; period < changes.length; period++)
    if (changes[period] !== 0) pairs.push(period, changes[period]);
  return new Int32Array(pairs);
}

/** The sum of some curves, written out. */
export function sumOfCurves(curves: Iterable<ArrayLike<number>>, length: number): Int32Array {
  const total = new Int32Array(length);
  for (const pairs of curves) for (let at = 0; pairs[at] < length; at += 2) total[pairs[at]] += pairs[at + 1];
  for (let period = 1; period < length; period++) total[period] += total[period - 1];
  return total;
}
