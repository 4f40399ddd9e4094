import { SaxesParser } from 'saxes';
import { type InputError, unreadableFile } from '../../validate/faults/input-error.js';
import { LIMITS } from '../../validate/limits.js';
import type { Member } from '../zip.js';

/** Names of elements and attributes come without their prefixes, which writers choose freely. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  /** `text` is what stands directly before the closing tag. */
  close?(name: string, text: string): void;
}

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a part of a workbook. Entities of its own are never expanded. */
export async function visitXml(member: Member, visitor: XmlVisitor): Promise<void> {
  const parser = new SaxesParser({ position: false });
  const damaged = (): InputError =>
    unreadableFile(`is damaged, in ${member.name}. Open it in a spreadsheet program, and save it again.`);
  let [text, depth] = ['', 0];
  parser.on('error', () => {
    throw damaged();
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) throw damaged();
    text = '';
    visitor.open?.(localName(name), attributes as Record<string, string>);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name), text);
  });
  const decoder = new TextDecoder();
  await member.stream((chunk) => parser.write(decoder.decode(chunk, { stream: true })));
  parser.close();
}
