import { type Fault, type FaultCode, type Place, placeCalled } from './fault.js';
import { describeFaults } from './list-faults.js';

/** Bad input, with all the faults that were found in it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly faults: readonly Fault[]) {
    super(describeFaults(faults).join('\n'));
  }
}

export const refusal = (message: string, place: string | Place = '', code: FaultCode = 'usage'): InputError =>
  new InputError([{ code, ...(typeof place === 'string' ? placeCalled(place) : place), message }]);

/** For a file that is damaged, or in no form that can be read. */
export const unreadableFile = (message: string, place: string | Place = ''): InputError =>
  refusal(message, place, 'unreadable');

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
