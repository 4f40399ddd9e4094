/** `npm run bench -- all`. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { listed } from '../../../shared/model/phrases.js';
import { DataFolder } from './data-folder.js';
import { blankPage, MarkedPage } from './marked-page.js';
import { measurePage } from './measure-page.js';
import { FULL, SMOKE } from './section.js';
import { MACHINE, SECTIONS } from './sections.js';

const PAGE = 'docs/benchmarks.md';

interface Flags {
  only?: string[];
  data?: string;
  keep?: string;
  page: string;
  smoke?: boolean;
}

export function addAllCommand(program: Command, folder: string): void {
  program
    .command('all')
    .description(`measure ${PAGE} afresh, and write its tables; it takes about an hour`)
    .addOption(
      new Option('--only <sections...>', 'which to measure; it may be repeated').choices(Object.keys(SECTIONS)),
    )
    .option('--data <dir>', 'the public files and other companies, laid out as the page says')
    .option('--keep <dir>', 'keep each schedule and generated company there, for another checker to score')
    .option('--page <file>', 'the page to write into, which is made if it is not there', PAGE)
    .option('--smoke', 'only try the command, on tiny sizes and with a second for each run; it needs --page')
    .action(async ({ only, data, keep = folder, page: path, smoke }: Flags) => {
      if (data !== undefined && !existsSync(data)) program.error(`There is no folder ${data}.`);
      if (smoke && dirname(resolve(path)) === dirname(resolve(PAGE)))
        program.error(`A smoke trial's tables and charts do not belong in ${dirname(PAGE)}. Add --page out/smoke.md.`);
      if (!existsSync(path)) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, blankPage([MACHINE, ...Object.keys(SECTIONS)]));
      }
      const page = new MarkedPage(path);
      const chosen = Object.fromEntries(Object.entries(SECTIONS).filter(([name]) => only?.includes(name) ?? true));
      const unmarked = [MACHINE, ...Object.keys(chosen)].filter((name) => !page.has(name));
      if (unmarked.length > 0) program.error(`${path} lacks the markers for ${listed(unmarked)}.`);

      const setting = { folder: keep, data: new DataFolder(data), extent: smoke ? SMOKE : FULL };
      const outcome = await measurePage(page, chosen, setting, console.log);
      console.log(`\n${path}, after ${(process.uptime() / 60).toFixed(1)} minutes:`);
      for (const [fate, names] of Object.entries(outcome))
        if (names.length > 0) console.log(`  ${fate}: ${names.join(', ')}`);
      process.exitCode = Number(outcome.failed.length > 0);
    });
}
