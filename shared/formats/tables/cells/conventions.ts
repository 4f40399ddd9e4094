import type { Fault, FaultCode } from '../../../validate/faults/fault.js';
import type { ReadOptions } from '../../read-options.js';
import type { Sheet } from '../../sheets/sheet.js';

/** What is wrong with one cell. The message finishes "<value> ...". It is no `Error`, since stacks are dear and a table may have very many. */
export class CellFault {
  constructor(
    readonly message: string,
    readonly code: FaultCode = 'bad-value',
  ) {}
}

type Convention = Exclude<keyof ReadOptions, 'encoding'>;
type Choice<Name extends Convention> = NonNullable<ReadOptions[Name]>;

const ADVICE: Record<Convention, string> = {
  dateOrder:
    'Give the setting "Date order" or --date-order, as day-first or month-first, or write dates as 2027-04-03.',
  decimalMark: 'Give the setting "Decimal mark" or --decimal-mark, as point or comma.',
  endDates: 'Give the setting "End dates" or --end-dates, as included or excluded, or add a time.',
  dateSystem: 'Give the setting "Date system" or --date-system, as 1900 or 1904.',
};

/**
 * How one set of tables writes dates and numbers.
 *
 * A value that can be read in two ways is a fault, unless a setting decides it. Values that can be read in only one way
 * are evidence, and if that all points one way, the tables are read again with it as the setting.
 */
export class Conventions {
  private readonly evidence = new Map<Convention, Set<unknown>>();
  /** Weaker than evidence, and heard only where there is none. */
  private readonly hints = new Map<Convention, Set<unknown>>();
  private readonly doubts = new Set<Convention>();

  /** `dates` are the first and the last on which the tables' dates are expected to lie. */
  constructor(
    readonly given: ReadOptions,
    readonly dates?: readonly [first: string, last: string],
  ) {}

  get isInDoubt(): boolean {
    return this.doubts.size > 0;
  }

  /** Notes how a value has to be read. A setting wins over that, and the value then turns out wrong. */
  witness<Name extends Convention>(name: Name, choice: Choice<Name>): Choice<Name> {
    this.evidence.set(name, (this.evidence.get(name) ?? new Set()).add(choice));
    return this.given[name] ?? choice;
  }

  hint<Name extends Convention>(name: Name, choice: Choice<Name>): void {
    this.hints.set(name, (this.hints.get(name) ?? new Set()).add(choice));
  }

  /** Of the faults that one doubt causes, only the first is worth reading. */
  static causeOf({ message }: Fault): string | undefined {
    return Object.values(ADVICE).find((advice) => message.endsWith(advice));
  }

  /** `doubt` says what the two readings are. */
  decide<Name extends Convention>(name: Name, doubt: string): Choice<Name> {
    const choice = this.given[name];
    if (choice !== undefined) return choice as Choice<Name>;
    this.doubts.add(name);
    throw new CellFault(`${doubt} ${ADVICE[name]}`, 'ambiguous');
  }

  /** The settings for a second reading, if it could settle a doubt. */
  settled(): ReadOptions | undefined {
    const found = [...this.doubts].flatMap((name) => {
      const choices = [...(this.evidence.get(name) ?? this.hints.get(name) ?? [])];
      return choices.length === 1 ? [[name, choices[0]]] : [];
    });
    return found.length > 0 ? { ...this.given, ...Object.fromEntries(found) } : undefined;
  }
}

/** Reads with settings, and again if the tables themselves settle what those left open. */
export function withConventions<Result>(
  given: ReadOptions,
  read: (conventions: Conventions) => Result,
  dates?: Conventions['dates'],
): Result {
  const first = new Conventions(given, dates);
  const result = read(first);
  const settled = first.settled();
  return settled ? read(new Conventions(settled, dates)) : result;
}

/** What a cell is read within. */
export interface Context {
  conventions: Conventions;
  sheet: Omit<Sheet, 'rows'>;
  warnings: Set<string>;
  /** What is doubtful about the cell in hand. Each finishes "<value> ...", and becomes a warning with the cell's place. */
  doubts: string[];
}
