/**
 * One person's best shifts for a stretch of days, at given costs for each day and kind.
 *
 * A backward pass finds the exact cost to go for each run, last shift and pair of counts, in dense tables. Caps on
 * single kinds would multiply those, so each gets a toll instead, and a narrow beam guided by the tables keeps them.
 */

import { clamp, indexOfSmallest, indices, largest, sum } from '../../model/arithmetic.js';
import { type DayPlan, type Member, OFF } from './member.js';
import { longer } from './runs.js';
import { countsOn, priceOfStep, runAfter, type RunSoFar, type Stretch } from './stretch.js';

const BEAM_WIDTH = 10;

/** Kinds after which the same may follow at the same prices. */
interface Family {
  pairs: Float64Array;
  /** An earlier family that allows no more than this one, and the kinds that this one adds. */
  base: number;
  added: number[];
}

interface Label {
  parent: Label | undefined;
  run: RunSoFar;
  long: number;
  short: number;
  /** By cap. */
  used: number[];
  hash: number;
  cost: number;
  promise: number;
}

const lineages = new WeakMap<Member, { families: Family[]; familyOf: number[] }>();

function lineageOf(member: Member): { families: Family[]; familyOf: number[] } {
  const known = lineages.get(member);
  if (known) return known;
  const allowed = (pairs: Float64Array): number[] => indices(pairs.length).filter((kind) => pairs[kind] < Infinity);
  const rows = [...new Map(member.pairs.map((pairs) => [pairs.join(), pairs])).values()].sort(
    (a, b) => allowed(a).length - allowed(b).length,
  );
  const families = rows.map((pairs, index): Family => {
    const base = rows
      .slice(0, index)
      .findLastIndex((other) => other.every((price, kind) => price === Infinity || price === pairs[kind]));
    return { pairs, base, added: allowed(pairs).filter((kind) => base < 0 || rows[base][kind] === Infinity) };
  });
  const lineage = {
    families,
    familyOf: member.pairs.map((pairs) => rows.findIndex((row) => row.join() === pairs.join())),
  };
  lineages.set(member, lineage);
  return lineage;
}

export class Planner {
  /** Inner steps taken, as a measure of work. */
  work = 0;
  /** Set by `plan`: no shifts for the stretch cost less. */
  bound = -Infinity;
  /** By day, node, short count and long count: the least cost of the days after it. */
  private table = new Float32Array(0);
  private stretch!: Stretch;
  private families: Family[] = [];
  private familyOf: number[] = [];
  private nodeSize = 0;
  private daySize = 0;

  /** `costs` lie as a member's own do, by place in place of day, and the tolls are added to them. `tolls`, by cap, are moved a step towards what keeps the caps. */
  plan(stretch: Stretch, costs: Float64Array, tolls: Float64Array, tollStep: number): DayPlan | undefined {
    const {
      member,
      room,
      tracks,
      follows,
      days: { length },
    } = (this.stretch = stretch);
    const { kinds, caps } = member;
    ({ families: this.families, familyOf: this.familyOf } = lineageOf(member));
    caps.forEach(({ units }, cap) => {
      const toll = room[cap] === 0 ? Infinity : tolls[cap];
      for (let kind = 0; toll > 0 && kind < kinds.length; kind++)
        for (let at = 0; units[kind] > 0 && at < length; at++)
          costs[at * (kinds.length + 1) + kind + 1] += toll * units[kind];
    });
    this.nodeSize = tracks[0].size * tracks[1].size;
    this.daySize = this.nodeSize * (member.off.longest + this.families.length * member.on.longest);
    if (this.table.length < this.daySize * length) this.table = new Float32Array(2 * this.daySize * length);
    this.table.fill(0, (length - 1) * this.daySize, length * this.daySize);
    for (let at = length - 1; at >= 0; at--) {
      if (at + 1 < length) this.fillDay(at, costs);
      if (follows[at + 1]) this.bridge(at, follows[at + 1] as RunSoFar);
      this.close(at);
    }

    const [free] = this.walk(costs, 1, false);
    this.bound = free ? free.cost - sum(room.map((left, cap) => left * tolls[cap])) : Infinity;
    if (!free) return undefined;
    const trueCost = ({ cost, used }: Label): number => cost - sum(used.map((count, cap) => count * tolls[cap]));
    const kept = free.used.every((count, cap) => count <= room[cap]) ? [free] : this.walk(costs, BEAM_WIDTH, true);
    const best = kept[indexOfSmallest(kept.map(trueCost))];
    free.used.forEach(
      (count, cap) =>
        (tolls[cap] = Math.max(
          0,
          tolls[cap] + tollStep * clamp((count - room[cap]) / largest(caps[cap].units), -1, 3),
        )),
    );
    if (!best) return undefined;
    const days = new Int16Array(length);
    for (let label = best, at = days.length - 1; label.parent; label = label.parent) days[at--] = label.run.kind;
    return days;
  }

  private offNode(length: number): number {
    return (length - 1) * this.nodeSize;
  }

  private onNode(family: number, length: number): number {
    const { on, off } = this.stretch.member;
    return (off.longest + family * on.longest + length - 1) * this.nodeSize;
  }

  /** The table after day `at`, from the choices of the day that follows it. */
  private fillDay(at: number, costs: Float64Array): void {
    const { table, families, familyOf, nodeSize } = this;
    const {
      member,
      weekdays,
      tracks: [long, short],
    } = this.stretch;
    const { on, off, kinds } = member;
    const weekday = weekdays[at + 1];
    const turning = weekday === 6 ? member.halfWeekend : 0;
    const here = at * this.daySize;
    const next = here + this.daySize;
    const first = (at + 1) * (kinds.length + 1) + 1;
    table.fill(Infinity, here, next);
    const work = (node: number, kind: number, length: number, price: number, wasOn: boolean): void =>
      this.relax(
        at,
        node,
        next + this.onNode(familyOf[kind], length),
        price + costs[first + kind],
        countsOn(long.isWeekends, weekday, wasOn) ? long.units[kind] : 0,
        countsOn(short.isWeekends, weekday, wasOn) ? short.units[kind] : 0,
      );

    for (let length = 1; length <= off.longest; length++) {
      const node = here + this.offNode(length);
      this.relax(at, node, next + this.offNode(longer(off, length)), costs[first + OFF] + off.reach[length + 1], 0, 0);
      for (let kind = 0; kind < kinds.length; kind++)
        work(node, kind, 1, off.end[length] + on.reach[1] + turning, false);
    }
    for (let length = 1; length <= on.longest; length++) {
      for (let family = 0; family < families.length; family++) {
        const { pairs, base, added } = families[family];
        const node = here + this.onNode(family, length);
        if (base >= 0)
          table.copyWithin(node, here + this.onNode(base, length), here + this.onNode(base, length) + nodeSize);
        else
          this.relax(
            at,
            node,
            next + this.offNode(1),
            costs[first + OFF] + on.end[length] + off.reach[1] + turning,
            0,
            0,
          );
        for (const kind of added) work(node, kind, longer(on, length), on.reach[length + 1] + pairs[kind], true);
      }
    }
    this.work += this.daySize >> 1;
  }

  /** Between two windows, whatever came before, the next one follows its own run. */
  private bridge(at: number, { kind, isOn, length }: RunSoFar): void {
    const { table, nodeSize, daySize } = this;
    const source = at * daySize + (isOn ? this.onNode(this.familyOf[kind], length) : this.offNode(length));
    for (let node = at * daySize; node < (at + 1) * daySize; node += nodeSize)
      table.copyWithin(node, source, source + nodeSize);
  }

  /** Lowers one node's costs by way of one choice for the next day. */
  private relax(at: number, node: number, target: number, price: number, longStep: number, shortStep: number): void {
    if (price === Infinity) return;
    const { table } = this;
    const long = this.stretch.tracks[0];
    const short = this.stretch.tracks[1];
    const restarts = long.closing[at] !== undefined;
    const low = Math.max(restarts ? 0 : long.low[at], long.low[at + 1] - longStep);
    const high = Math.min(restarts ? 0 : long.high[at], long.high[at + 1] - longStep);
    const most = Math.min(short.closing[at] === undefined ? short.high[at] : 0, short.high[at + 1] - shortStep);
    const offset = target - node + shortStep * long.size + longStep;
    for (let count = 0; count <= most; count++) {
      for (let cell = node + count * long.size + low, last = cell + high - low; cell <= last; cell++) {
        const cost = price + table[cell + offset];
        if (cost < table[cell]) table[cell] = cost;
      }
    }
    this.work += (most + 1) * Math.max(0, high - low) + 12;
  }

  /** Where a counter's window ends with this day, each count pays its price and goes on as 0. */
  private close(at: number): void {
    const { table, nodeSize } = this;
    const [long, short] = this.stretch.tracks;
    const [longPrices, shortPrices] = [long.closing[at], short.closing[at]];
    for (
      let node = at * this.daySize;
      (longPrices || shortPrices) && node < (at + 1) * this.daySize;
      node += nodeSize
    ) {
      for (let count = short.high[at]; count >= 0; count--) {
        for (let total = long.high[at]; total >= 0; total--) {
          const onward = table[node + (shortPrices ? 0 : count) * long.size + (longPrices ? 0 : total)];
          table[node + count * long.size + total] = onward + (longPrices?.[total] ?? 0) + (shortPrices?.[count] ?? 0);
        }
      }
    }
  }

  /** The forward pass. It gives the last labels, whose costs hold the tolls. */
  private walk(costs: Float64Array, width: number, keepsCaps: boolean): Label[] {
    const {
      member,
      weekdays,
      follows,
      room,
      tracks: [long, short],
    } = this.stretch;
    const { kinds, caps } = member;
    let labels: Label[] = [
      {
        parent: undefined,
        run: follows[0] as RunSoFar,
        long: 0,
        short: 0,
        used: caps.map(() => 0),
        hash: 0,
        cost: 0,
        promise: 0,
      },
    ];
    const capsOf = kinds.map((_, kind) => indices(caps.length).filter((cap) => caps[cap].units[kind] > 0));
    for (const [at, weekday] of weekdays.entries()) {
      const first = at * (kinds.length + 1) + 1;
      const next: Label[] = [];
      for (const parent of labels) {
        const before = follows[at] ?? parent.run;
        for (let kind = OFF; kind < kinds.length; kind++) {
          const cost = parent.cost + costs[first + kind] + priceOfStep(member, before, kind, weekday);
          if (cost === Infinity) continue;
          const total =
            parent.long + (kind !== OFF && countsOn(long.isWeekends, weekday, before.isOn) ? long.units[kind] : 0);
          const count =
            parent.short + (kind !== OFF && countsOn(short.isWeekends, weekday, before.isOn) ? short.units[kind] : 0);
          if (total < long.low[at] || total > long.high[at] || count > short.high[at]) continue;
          const run = runAfter(member, before, kind);
          const promise = cost + this.toGo(at, run, count * long.size + total);
          if (promise === Infinity || (next.length === width && promise >= next[width - 1].promise)) continue;

          const own = kind === OFF ? [] : capsOf[kind];
          if (keepsCaps && own.some((cap) => parent.used[cap] + caps[cap].units[kind] > room[cap])) continue;
          const used = own.length === 0 ? parent.used : parent.used.slice();
          let { hash } = parent;
          for (const cap of own) {
            used[cap] += caps[cap].units[kind];
            hash = (hash + Math.imul(caps[cap].units[kind], Math.imul(cap + 1, cap + 0x9e3779b1))) | 0;
          }
          const closing = (long.closing[at]?.[total] ?? 0) + (short.closing[at]?.[count] ?? 0);
          this.insert(
            next,
            {
              parent,
              run,
              long: long.closing[at] ? 0 : total,
              short: short.closing[at] ? 0 : count,
              used,
              hash,
              cost: cost + closing,
              promise,
            },
            width,
          );
        }
      }
      this.work += 25 * labels.length * (kinds.length + 4);
      labels = next;
    }
    return labels;
  }

  /** A run that is exempt from its minimum may end as any longer one could. */
  private toGo(at: number, { kind, length, isExempt }: RunSoFar, counts: number): number {
    const { longest } = kind === OFF ? this.stretch.member.off : this.stretch.member.on;
    const node =
      at * this.daySize + counts + (kind === OFF ? this.offNode(length) : this.onNode(this.familyOf[kind], length));
    let least = this.table[node];
    for (let more = 1; isExempt && length + more <= longest; more++)
      least = Math.min(least, this.table[node + more * this.nodeSize]);
    return least;
  }

  /** Keeps the labels in order of promise, and only the best of those in one state. */
  private insert(labels: Label[], label: Label, width: number): void {
    const { familyOf } = this;
    const isSame = (other: Label): boolean =>
      other.hash === label.hash &&
      other.long === label.long &&
      other.short === label.short &&
      other.run.length === label.run.length &&
      familyOf[other.run.kind] === familyOf[label.run.kind];
    const rival = labels.findIndex(isSame);
    if (rival >= 0 && labels[rival].promise <= label.promise) return;
    let place = rival >= 0 ? rival : Math.min(labels.length, width - 1);
    for (; place > 0 && labels[place - 1].promise > label.promise; place--) labels[place] = labels[place - 1];
    labels[place] = label;
  }
}
