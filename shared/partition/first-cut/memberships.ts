import type { PartIndex } from '../../model/units.js';

/** The clusters kept for each row. A dense table of jobs or employees by clusters would not fit a large company. */
const KEPT = 4;

/**
 * For each job or employee, its shares in the few clusters that it is nearest to, the largest first.
 * A row is built by `add` and `addRow`, and stored by `store`.
 */
export class Memberships {
  private readonly clusters: Int32Array;
  private readonly shares: Float64Array;
  private readonly sums: Float64Array;
  private readonly touched: PartIndex[] = [];

  constructor(rows: number, clusters: number) {
    this.clusters = new Int32Array(rows * KEPT);
    this.shares = new Float64Array(rows * KEPT);
    this.sums = new Float64Array(clusters);
  }

  nearest(row: number): PartIndex {
    return this.clusters[row * KEPT];
  }

  share(row: number, cluster: PartIndex): number {
    for (let at = row * KEPT; at < (row + 1) * KEPT; at++) if (this.clusters[at] === cluster) return this.shares[at];
    return 0;
  }

  /** Adds a row's shares, times a weight, to totals by cluster. */
  tally(row: number, weight: number, totals: Float64Array): void {
    for (let at = row * KEPT; at < (row + 1) * KEPT; at++) totals[this.clusters[at]] += weight * this.shares[at];
  }

  add(cluster: PartIndex, weight: number): void {
    if (!(weight > 0)) return;
    if (this.sums[cluster] === 0) this.touched.push(cluster);
    this.sums[cluster] += weight;
  }

  addRow(source: Memberships, row: number, weight: number): void {
    for (let at = row * KEPT; at < (row + 1) * KEPT; at++) this.add(source.clusters[at], weight * source.shares[at]);
  }

  /** Keeps the largest sums, each times its cluster's `appeal`, and moves them by `sharpness` towards the very largest. */
  store(row: number, appeal?: Float64Array, sharpness = 0): void {
    const { sums, touched, shares, clusters } = this;
    if (touched.length === 0) return;
    if (appeal) for (const cluster of touched) sums[cluster] *= appeal[cluster];
    const [first, end] = [row * KEPT, (row + 1) * KEPT];
    let total = 0;
    for (let at = first; at < end; at++) {
      let best = touched[0];
      for (const cluster of touched) if (sums[cluster] > sums[best]) best = cluster;
      clusters[at] = best;
      total += shares[at] = sums[best];
      sums[best] = 0;
    }
    for (let at = first; at < end; at++) shares[at] *= (1 - sharpness) / total;
    shares[first] += sharpness;
    for (const cluster of touched) sums[cluster] = 0;
    touched.length = 0;
  }
}
