/** The part of the table between two steps: a cell for each node and each pair of counts in range. */
export class Slice {
  table = new Float64Array(0);
  offset = 0;
  longLow = 0;
  longSize = 0;
  shortLow = 0;
  shortSize = 0;

  set(
    table: Float64Array<ArrayBuffer>,
    offset: number,
    longLow: number,
    longSize: number,
    shortLow: number,
    shortSize: number,
  ): void {
    this.table = table;
    this.offset = offset;
    this.longLow = longLow;
    this.longSize = longSize;
    this.shortLow = shortLow;
    this.shortSize = shortSize;
  }

  at(node: number, long: number, short: number): number {
    const column = long - this.longLow;
    const row = short - this.shortLow;
    if (column < 0 || column >= this.longSize || row < 0 || row >= this.shortSize) return Infinity;
    return this.table[this.offset + (node * this.shortSize + row) * this.longSize + column];
  }
}
