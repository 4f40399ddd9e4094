import { keyOf } from './cells/kinds.js';
import { Table } from './table.js';

export interface Named {
  id: string;
  name?: string;
}

/** Finds what a cell means where it is not an id as it stands: a name, or a number that has lost its zeros. */
export class IdMatcher {
  private readonly ids: Set<string>;
  /** Undefined where several fit. */
  private readonly loose = new Map<string, string | undefined>();

  constructor(items: readonly Named[]) {
    this.ids = new Set(items.map(({ id }) => id));
    for (const { id, name } of items) {
      for (const key of new Set([name && keyOf(name), /^\d+$/.test(id) && bare(id)]))
        if (key) this.loose.set(key, this.loose.has(key) ? undefined : id);
    }
  }

  /** What is written, if nothing fits better. */
  idFor(written: string, { reading, sheet }: Table): string {
    if (this.ids.has(written)) return written;
    const isNumber = /^\d+$/.test(written);
    const id = this.loose.get(isNumber ? bare(written) : keyOf(written));
    if (id !== undefined && isNumber)
      reading.warn(
        sheet.name,
        'has ids that differ from the known ones only in their leading zeros. They are read as those.',
      );
    return id ?? written;
  }
}

const bare = (digits: string): string => digits.replace(/^0+(?=\d)/, '');
