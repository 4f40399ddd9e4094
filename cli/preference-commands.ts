/** The commands for preferences. */
import type { Command } from 'commander';
import { numeric } from '../shared/validate/faults/flags.js';
import { INPUT, withReadOptions, withRunOptions } from './flags.js';

export function addPreferenceCommands(program: Command): void {
  withRunOptions(program.command('tradeoff'))
    .description('show what each further percent of cost would buy in satisfaction')
    .argument('<input>', INPUT)
    .option(
      '--budgets <percents>',
      'with commas between them; each gets the time limit or steps (default: 0,1,2,3,4,5)',
    )
    .option('--kudos <file>', 'what people carry over from earlier weeks; it is only read')
    .option('--workers <n>', 'threads to solve parts on (default: one for each core)', numeric)
    .option('--json', 'print the figures as JSON')
    .action(async (input, flags) => {
      process.exitCode = await (await import('./commands/tradeoff.js')).tradeoffCommand(input, flags);
    });

  withReadOptions(program.command('elicit'))
    .description('turn judgements of differences into utilities and weights, by MACBETH')
    .argument('<input>', INPUT)
    .requiredOption('--out <file>', 'where to write the instance with them')
    .option('--employee <id>', 'ask this person on the terminal')
    .option(
      '--answers <file>',
      'read a table with the columns Employee, About, Better, Worse and Difference, or a JSON list',
    )
    .option('--force', 'replace a file that is there')
    .action(async (input, flags) => {
      process.exitCode = await (await import('./commands/elicit.js')).elicitCommand(input, flags);
    });
}
