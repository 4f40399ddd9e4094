import { type InputError, unreadableFile } from '../validate/faults/input-error.js';
import { checkJsonSize } from './json-size.js';

const FIXES: Record<string, string> = {
  CommaExpected: 'a comma is missing before this.',
  ColonExpected: "a colon is missing after the field's name.",
  PropertyNameExpected: 'a field name in double quotes should stand here. Is there a comma too many before it?',
  ValueExpected: 'a value should stand here. Is there a comma too many before it?',
  CloseBraceExpected: 'a closing } is missing. Is the file cut short?',
  CloseBracketExpected: 'a closing ] is missing. Is the file cut short?',
  UnexpectedEndOfString: 'a closing quote is missing.',
  InvalidCommentToken: 'JSON has no comments. Remove this one.',
  InvalidSymbol: 'text must be in double quotes, and numbers written like 37.5.',
  EndOfFileExpected: 'there is more after the closing brace. Remove it.',
};

/** Accents come in two Unicode forms that look the same. All text is brought to the composed one. */
export async function parseJson(text: string): Promise<unknown> {
  checkJsonSize(text);
  const mayHaveAccents = /[\u0300-\uffff]|\\u/.test(text);
  try {
    return mayHaveAccents ? composed(JSON.parse(text)) : JSON.parse(text);
  } catch {
    throw await syntaxError(text);
  }
}

function composed(value: unknown): unknown {
  if (typeof value === 'string') return value.normalize();
  if (Array.isArray(value)) return value.map(composed);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key.normalize(), composed(inner)]));
}

/** `JSON.parse` is the fastest reader, but does not always say where it stopped. A second parser finds the place. */
async function syntaxError(text: string): Promise<InputError> {
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  let error = unreadableFile('is not JSON.');
  const firstFault = new Error();
  try {
    visit(
      text,
      {
        onError(code, offset, length, line, column) {
          const found =
            length > 0 ? `at ${JSON.stringify(text.slice(offset, offset + Math.min(length, 30)))}` : 'at the end';
          const fix = FIXES[printParseErrorCode(code)] ?? 'check the quotes, backslashes and numbers here.';
          error = unreadableFile(`not JSON ${found}: ${fix}`, {
            place: `line ${line + 1}, column ${column + 1}`,
            path: [line + 1, column + 1],
          });
          throw firstFault;
        },
      },
      { disallowComments: true },
    );
  } catch (stopped) {
    // Nesting deep enough to exhaust the stack leaves the general message.
    if (stopped !== firstFault && !(stopped instanceof RangeError)) throw stopped;
  }
  return error;
}
