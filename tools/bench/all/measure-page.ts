/** Measures sections one after another, and writes each into the page as soon as it is done. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listed } from '../../../shared/model/phrases.js';
import { tableText } from '../figures.js';
import { describeMachine } from './machine.js';
import type { MarkedPage } from './marked-page.js';
import type { Block, Section, Setting } from './section.js';
import { MACHINE, SECTIONS } from './sections.js';
import { Unavailable } from './unavailable.js';

/** A section that is skipped or fails keeps what the page had. Each gets a folder of its name inside the setting's. */
export async function measurePage(
  page: MarkedPage,
  sections: Record<string, Section>,
  setting: Setting,
  log: (line: string) => void,
): Promise<Record<'written' | 'skipped' | 'failed', string[]>> {
  const [written, skipped, failed]: string[][] = [[], [], []];
  const [machineBefore, machine] = [page.read(MACHINE), describeMachine()];
  for (const [name, section] of Object.entries(sections)) {
    const began = performance.now();
    const folder = join(setting.folder, name);
    mkdirSync(folder, { recursive: true });
    log(`\n## ${name}\n`);
    try {
      const text = (await section({ ...setting, folder })).map((block) => placed(block, page)).join('\n\n');
      page.write(name, text);
      page.write(MACHINE, machine);
      written.push(name);
      log(`\n${text}\n\nWritten after ${((performance.now() - began) / 60_000).toFixed(1)} minutes.`);
    } catch (error) {
      const isSkipped = error instanceof Unavailable;
      (isSkipped ? skipped : failed).push(name);
      log(isSkipped ? `Skipped. ${error.message}` : `Failed. ${(error as Error).stack}`);
    }
  }
  const older = Object.keys(SECTIONS).filter((name) => !written.includes(name) && page.read(name) !== '');
  if (written.length > 0 && older.length > 0)
    log(
      `\nThese are still from an earlier run${machineBefore === machine ? '' : ', on another machine'}: ${listed(older, Infinity)}.`,
    );
  return { written, skipped, failed };
}

/** Gives a block's Markdown, and writes a chart's file. */
function placed(block: Block, { path }: MarkedPage): string {
  if (typeof block === 'string') return block;
  if (Array.isArray(block)) return tableText(block);
  writeFileSync(join(dirname(path), block.file), block.svg);
  return `![${block.description}](${block.file})`;
}
