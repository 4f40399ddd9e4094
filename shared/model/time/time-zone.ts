import { type Minutes, MINUTES_PER_DAY } from '../units.js';
import { epochMinutes } from './time-text.js';

/** Converts between instants and local clock readings, both in minutes since 1970. The host's zone never matters. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat | undefined;
  private readonly offsets = new Map<number, Minutes>();
  private readonly instants = new Map<number, number>();
  private readonly recorded: { from: number; offset: Minutes }[];

  /** Throws a RangeError for a name that is not in the IANA database. Given the offsets of a `ZoneRecord`, it asks the host nothing. */
  constructor(name: string, recorded: readonly string[] = []) {
    this.recorded = recorded.map((time) => ({
      from: epochMinutes(time),
      offset: epochMinutes(time.slice(0, 16)) - epochMinutes(time),
    }));
    if (name !== 'UTC' && recorded.length === 0)
      this.format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  }

  static exists(name: string): boolean {
    try {
      new TimeZone(name);
      return true;
    } catch {
      return false;
    }
  }

  offsetAt(instant: number): Minutes {
    if (this.recorded.length > 0)
      return (this.recorded.findLast(({ from }) => from <= instant) ?? this.recorded[0]).offset;
    // Intl is slow, so it is asked about single minutes only on a day when the clocks change.
    const midnight = Math.floor(instant / MINUTES_PER_DAY) * MINUTES_PER_DAY;
    const offset = this.lookUp(midnight);
    return offset === this.lookUp(midnight + MINUTES_PER_DAY) ? offset : this.lookUp(instant);
  }

  /** A reading that occurs twice means the first; one that the clocks skip lands after the change. */
  instantOf(reading: number): number {
    let instant = this.instants.get(reading);
    if (instant === undefined) this.instants.set(reading, (instant = this.findInstant(reading)));
    return instant;
  }

  private findInstant(reading: number): number {
    const before = this.offsetAt(reading - MINUTES_PER_DAY);
    const after = this.offsetAt(reading + MINUTES_PER_DAY);
    const onlyAfterFits = this.offsetAt(reading - before) !== before && this.offsetAt(reading - after) === after;
    return reading - (onlyAfterFits ? after : before);
  }

  private lookUp(instant: number): Minutes {
    if (!this.format) return 0;
    let offset = this.offsets.get(instant);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] =
        /GMT([+-])(\d\d):(\d\d)/.exec(this.format.format(instant * 60_000)) ?? [];
      offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
      this.offsets.set(instant, offset);
    }
    return offset;
  }
}
