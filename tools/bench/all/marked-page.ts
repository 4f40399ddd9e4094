/** A Markdown file in which each measured part stands between two comments. The prose around them is never touched. */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';

const markersOf = (name: string): [string, string] => [`<!-- bench: ${name} -->`, `<!-- /bench: ${name} -->`];

/** A page with nothing but the markers. */
export const blankPage = (names: readonly string[]): string =>
  names.map((name) => `## ${name}\n\n${markersOf(name).join('\n')}\n`).join('\n');

export class MarkedPage {
  constructor(readonly path: string) {}

  has(name: string): boolean {
    return this.around(name) !== undefined;
  }

  read(name: string): string {
    return this.around(name)?.inside.trim() ?? '';
  }

  /** The file is read afresh and replaced in one step, so neither an edit to the prose nor an interruption loses anything. */
  write(name: string, text: string): void {
    const parts = this.around(name);
    if (!parts) throw new Error(`${this.path} lacks the markers ${markersOf(name).join(' and ')}.`);
    const next = `${this.path}.next`;
    writeFileSync(next, `${parts.before}\n\n${text}\n\n${parts.after}`);
    renameSync(next, this.path);
  }

  private around(name: string): Record<'before' | 'inside' | 'after', string> | undefined {
    const page = readFileSync(this.path, 'utf8');
    const [opening, closing] = markersOf(name);
    const [opens, to] = [page.indexOf(opening), page.indexOf(closing)];
    if (opens < 0 || to < opens) return undefined;
    const from = opens + opening.length;
    return { before: page.slice(0, from), inside: page.slice(from, to), after: page.slice(to) };
  }
}
