/** Users' text stays text on a terminal. */
import { format } from 'node:util';
import { oneLine } from '../shared/formats/one-line.js';

/** Once lines are joined, a line break in a name cannot be told from ours. */
export const joinLines = (lines: readonly string[]): string => lines.map(oneLine).join('\n');

/** For text whose line breaks are meant. */
export const inert = (text: string): string => joinLines(text.split('\n'));

/** From here on, nothing that any command prints can steer the terminal. */
export function guardConsole(): void {
  for (const name of ['log', 'error'] as const) {
    const print = console[name];
    console[name] = (...parts: unknown[]) => print(inert(format(...parts)));
  }
}
