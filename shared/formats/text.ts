/** The one place where bytes become text. */
import { show } from '../validate/faults/findings.js';
import { unreadableFile } from '../validate/faults/input-error.js';

export interface Decoded {
  text: string;
  /** Set when the encoding was a guess. */
  warning?: string;
}

export function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

/** What a byte-order mark says or, in UTF-16 without one, the zeros beside the first letters. */
export function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && third === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** `encoding` is for text that is not Unicode, so one setting serves a folder in which only some files need it. */
export function decodeText(bytes: Uint8Array, encoding?: string): Decoded {
  const marked = markedEncoding(bytes);
  const unicode = decodeAs(marked ?? 'utf-8', bytes);
  const text = unicode ?? (marked ? undefined : decodeAs(encoding ?? 'windows-1252', bytes));
  if (text === undefined) {
    const name = marked ?? encoding ?? 'utf-8';
    const before = new TextDecoder(name).decode(bytes).split('\uFFFD', 1)[0];
    throw unreadableFile(
      `the text after ${show(before.slice(-20))} is not ${name}. Save the file as UTF-8.`,
      `line ${lineAt(before, before.length)}`,
    );
  }
  if (text.includes('\0'))
    throw unreadableFile('is not text in UTF-8, UTF-16 or a code page. Save it as .xlsx, or as CSV or JSON in UTF-8.');
  if (unicode !== undefined || encoding !== undefined) return { text };
  const at = text.search(/[^\p{ASCII}]/u);
  const sample = text.slice(Math.max(0, at - 12), at + 12).replace(/\s+/g, ' ');
  return {
    text,
    warning: `is not Unicode, so it was read as Windows-1252, in which line ${lineAt(text, at)} has ${show(sample)}. If that is wrong, give the setting "Encoding" or --encoding.`,
  };
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, some versions of Node take Windows-1252 for Latin-1, and lose the euro sign and curly quotes.
    return decoder.encoding.startsWith('utf')
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
