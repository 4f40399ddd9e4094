/** One thing wrong with the input. */
export interface Fault {
  /** Where it is, such as `employees[3] ("ana").jobs[0]` or `line 12`. Empty when it is the input as a whole. */
  place: string;
  /** The value, what is wrong with it, and a likely fix. */
  message: string;
  /** Lines to show below it, such as a list to choose from. A line break within a line is shown as an escape. */
  details?: readonly string[];
}

const describeFault = ({ place, message, details = [] }: Fault): string[] => [
  place ? `${place}: ${message}` : message,
  ...details,
];

/** Bad input, with all the faults that were found in it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly faults: readonly Fault[]) {
    super(faults.flatMap(describeFault).join('\n'));
  }
}

/** More would scroll the first, which are often the cause of the rest, out of sight. */
const MOST_FAULTS_SHOWN = 200;

/** A CSV file's own faults already begin with its name. */
function placeIn(path: string, place: string): string {
  const [name, ...rest] = place.split(', ');
  if (place === '' || path === name || path.endsWith(`/${name}`)) return [path, ...rest].join(', ');
  return `${path}: ${place}`;
}

/** Runs an action on a file, and puts the file's name before the place of any fault in it. */
export async function inFile<Result>(path: string, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => ({ ...fault, place: placeIn(path, fault.place) })));
  }
}

/** A line for each fault, and their number. */
export function listFaults(faults: readonly Fault[]): string[] {
  const lines = faults.slice(0, MOST_FAULTS_SHOWN).flatMap(describeFault);
  if (faults.length > MOST_FAULTS_SHOWN)
    lines.push(`${faults.length} faults, of which these are the first ${MOST_FAULTS_SHOWN}.`);
  else if (faults.length > 1) lines.push(`${faults.length} faults.`);
  return lines;
}
