/** `npm run bench`: cost, time and peak memory, as a Markdown table. */
import { Command } from 'commander';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listed } from '../../shared/model/phrases.js';
import { addAllCommand } from './all/command.js';
import { benchError, benchFirstWeek, ERROR_COLUMNS, WEEK_COLUMNS } from './calls.js';
import { benchChain, CHAIN_COLUMNS } from './chains.js';
import { benchDelays, DELAY_COLUMNS } from './delays.js';
import { printHeading, printRow, printTable } from './figures.js';
import { benchFiles, FILE_COLUMNS } from './files.js';
import { benchFleet, type FleetFlags } from './fleet/fleet.js';
import { benchTwoNights, type TwoNightsFlags } from './fleet/two-nights.js';
import { medianOf, positive } from './measure.js';
import { benchMethods, METHOD_COLUMNS } from './methods.js';
import { addMixtureCommands } from './mixture-commands.js';
import { benchNights, NIGHT_COLUMNS, type NightsFlags } from './nights/play.js';
import { benchPage, PAGE_COLUMNS } from './page.js';
import { NO_OR_TOOLS, orToolsVersion, PEERS } from './peer/solvers.js';
import { benchNormalizations, benchSecondPhase, NORMALIZATION_COLUMNS, PHASE_COLUMNS } from './preferences.js';
import { RATIO_COLUMNS, ratioRows } from './ratios.js';
import { benchRates, RATE_COLUMNS } from './rates.js';
import { benchFlexibility, benchRepairs, FLEXIBILITY_COLUMNS, REPAIR_COLUMNS } from './replanning.js';
import { chartOf, CONTENDERS, rowOf, runTrial, SOLVE_COLUMNS, traceOf, type Trial } from './solve.js';
import { benchLinks, LINK_COLUMNS } from './links.js';
import { benchSizeLimits, SIZE_COLUMNS } from './size-limits.js';
import { readReferences, type Subject, subjectOf } from './subjects.js';
import { benchThesis, THESIS_COLUMNS, THESIS_FLAGS, THESIS_SIZES } from './thesis.js';
import { TOTAL_COLUMNS, totalsOf } from './totals.js';

const USUAL = ['default', 'sequential', 'holistic', 'mip', 'none', 'compact'];

const folder = mkdtempSync(join(tmpdir(), 'shiftmill-bench-'));
const program = new Command('npm run bench --');

interface SolveFlags {
  contenders?: string;
  seconds?: string;
  peerSeconds?: number;
  seeds: number;
  reference?: string;
  with: string;
  target?: string;
  charts: string;
  keep?: string;
}

program
  .command('solve', { isDefault: true })
  .description('compare ways to solve each subject, and draw cost against time')
  .argument('[subjects...]', 'instance files, or sizes of planted companies to generate', ['20', '350'])
  .option(
    '--contenders <names>',
    `separated by commas, from ${CONTENDERS.join(', ')} (default: ${USUAL.join(', ')}, and cp-sat where it is installed)`,
  )
  .option('--seconds <limits>', 'time limits, separated by commas (default: 10, unless --with gives steps)')
  .option('--peer-seconds <limit>', 'another time limit for the general solvers', Number)
  .option('--seeds <n>', 'run each so many times, and report the median', Number, 1)
  .option(
    '--reference <file>',
    "a CSV file with a heading, and then each file's name without its ending and its best cost",
  )
  .option('--with <flags>', 'further flags for shiftmill solve', '')
  .option('--target <cost>', 'the cost whose time is reported (default: the best of "none" and the general solvers)')
  .option('--charts <dir>', 'where to write the charts', 'out/bench')
  .option('--keep <dir>', "keep each run's schedule there, for another checker to score")
  .action((subjects: string[], flags: SolveFlags) => {
    const contenders = flags.contenders?.split(',') ?? [...USUAL, ...(orToolsVersion() ? ['cp-sat'] : [])];
    if (contenders.some((name) => name.startsWith('cp-sat')) && !orToolsVersion()) program.error(NO_OR_TOOLS);
    const unknown = contenders.filter((name) => !CONTENDERS.includes(name));
    if (unknown.length > 0)
      program.error(`There is no contender ${listed(unknown)}. Choose from ${CONTENDERS.join(', ')}.`);
    mkdirSync(flags.charts, { recursive: true });
    printHeading(SOLVE_COLUMNS);
    const references = flags.reference === undefined ? undefined : readReferences(flags.reference);
    const table = subjects.map((argument) => {
      const subject = subjectOf(argument, folder, references);
      return compare(subject, contenders, flags).map((trial) => ({ subject, trial }));
    });
    const ratios = table.flatMap((runs) =>
      ratioRows(
        runs[0].subject,
        runs.map(({ trial }) => trial),
      ),
    );
    console.log();
    if (ratios.length > 0) printTable([RATIO_COLUMNS, ...ratios]);
    const totals = table[0].map(({ trial }, column) => [
      trial.contender,
      ...totalsOf(table.map((runs) => runs[column])),
    ]);
    if (table.length > 1) printTable([['Contender', ...TOTAL_COLUMNS], ...totals]);
  });

function compare(subject: Subject, contenders: string[], flags: SolveFlags): Trial[] {
  const more = flags.with.split(' ').filter(Boolean);
  const limits = flags.seconds?.split(',').map(Number) ?? [more.includes('--steps') ? undefined : 10];
  const folderOf = (...run: (string | number | undefined)[]): string =>
    flags.keep ? join(flags.keep, subject.name, run.filter(Boolean).join('-')) : join(folder, 'out');
  const trials = contenders.flatMap((contender) =>
    (contender in PEERS && flags.peerSeconds ? [flags.peerSeconds] : limits).map((limit) =>
      medianOf(
        flags.seeds,
        (seed) => runTrial(subject, contender, limit, seed, more, folderOf(contender, limit, seed)),
        ({ result }) => result,
      ),
    ),
  );
  const yardsticks = trials.filter(({ contender }) => contender === 'none' || contender in PEERS).flatMap(traceOf);
  const target = flags.target ? Number(flags.target) : yardsticks.sort((a, b) => a.cost - b.cost)[0]?.cost;
  for (const trial of trials) printRow(rowOf(subject, trial, target));
  writeFileSync(join(flags.charts, `${subject.name}.svg`), chartOf(subject, trials));
  return trials;
}

program
  .command('thesis')
  .description("compare the partition methods, raw and improved, on planted companies of Heutte's five sizes")
  .option('--seconds <limit>', 'for each run', positive, THESIS_FLAGS.seconds)
  .option('--parts <n>', 'to cut each company into', positive, THESIS_FLAGS.parts)
  .option('--seeds <n>', 'run each so many times, and report the median', positive, THESIS_FLAGS.seeds)
  .action((flags: typeof THESIS_FLAGS) => {
    printHeading(THESIS_COLUMNS);
    for (const size of THESIS_SIZES) benchThesis(size, flags, folder, printRow);
  });

program
  .command('fleet')
  .description("time each of the cloud's steps in a real run, and project that run onto 1, 8, 64 and 400 Lambdas")
  .argument('[subjects...]', 'instance files, or sizes of planted companies to generate', ['100000'])
  .option('--concurrency <n>', 'the fleet that the run is planned for', Number, 400)
  .option('--seconds <limit>', 'of solving on that fleet, which takes far longer on a few cores', Number, 50)
  .option('--steps <n>', 'a budget of steps, in place of the time limit', Number)
  .option('--charts <dir>', 'where to write the charts', 'out/bench')
  .action(async (subjects: string[], flags: FleetFlags & { charts: string }) => {
    mkdirSync(flags.charts, { recursive: true });
    for (const argument of subjects) {
      const subject = subjectOf(argument, folder);
      const { tables, chart } = await benchFleet(subject, flags, folder);
      writeFileSync(join(flags.charts, `fleet-${subject.name}.svg`), chart);
      tables.forEach(printTable);
    }
  });

program
  .command('fleet-nights')
  .description("project a chain's first night and an ordinary one, over three weeks and from a feed, onto a fleet")
  .option('--employees <n>', 'in the chain, whose first step is measured', positive, 100_000)
  .option('--sample <n>', 'people in the chain on which the later steps are measured', positive, 4000)
  .option('--concurrency <n>', 'the fleet', positive, 400)
  .option('--first-seconds <limit>', 'of solving on the first night', positive, 150)
  .option('--seconds <limit>', 'of solving on an ordinary one', positive, 20)
  .action(async (flags: TwoNightsFlags) => {
    for await (const table of benchTwoNights(flags, folder)) printTable(table);
  });

program
  .command('delays')
  .description("repairs, a throttled run and a night of forty companies, on the local pipeline with AWS's delays")
  .action(async () => {
    printHeading(DELAY_COLUMNS);
    await benchDelays(folder, printRow);
  });

program
  .command('rates')
  .description("a night of many tiny companies on the local pipeline, and its requests beside AWS's limits")
  .option('--companies <n>', 'in the night', Number, 500)
  .option('--uploads <n>', 'further companies that upload at once as it begins', Number, 100)
  .option('--seed <n>', 'of the companies', Number, 1)
  .action(async (night: { companies: number; uploads: number; seed: number }) => {
    printHeading(RATE_COLUMNS);
    await benchRates(night, folder, printRow);
  });

program
  .command('files')
  .description('time reading and writing each form')
  .argument('[subjects...]', 'instance files, or sizes of planted companies to generate', ['600', '6000'])
  .action(async (subjects: string[]) => {
    printHeading(FILE_COLUMNS);
    for (const argument of subjects) await benchFiles(subjectOf(argument, folder), folder, printRow);
  });

program
  .command('page')
  .description('time opening the report in Chromium, a swap in it, and the offers for an open place')
  .argument('[subjects...]', 'instance files, or sizes of planted companies to generate', ['600'])
  .option('--schedule <file>', 'of the only subject (default: a rough one is solved)')
  .action(async (subjects: string[], { schedule }: { schedule?: string }) => {
    if (schedule !== undefined && subjects.length > 1) program.error('A schedule belongs to one subject.');
    printHeading(PAGE_COLUMNS);
    for (const argument of subjects) await benchPage(subjectOf(argument, folder), schedule, folder, printRow);
  });

program
  .command('limits')
  .description('validate input just inside each stated limit, and refuse input just past it')
  .argument('[names...]', "parts of the limits' names (default: all)")
  .action(async (names: string[]) => {
    printHeading(SIZE_COLUMNS);
    await benchSizeLimits(names, folder, printRow);
  });

program
  .command('links')
  .description(
    'solve a company without linking constraints, with a head count for each 50 people, and with a wage budget',
  )
  .argument('[sizes...]', 'of companies to generate', ['100000'])
  .option('--steps <n>', 'for each employee', Number, 1500)
  .action((sizes: string[], { steps }: Record<string, number>) => {
    printHeading(LINK_COLUMNS);
    for (const size of sizes) benchLinks(Number(size), steps, folder, printRow);
  });

program
  .command('calls')
  .description(
    "plan a call centre from its calls: one week against a simulation, and many with and without a forecast's error",
  )
  .argument('<file>', 'a CSV file of times and calls')
  .option('--seconds <n>', 'for the one week', Number, 30)
  .option('--weeks <n>', 'to plan from those before them', Number, 20)
  .option('--error <percent>', 'of that forecast', Number, 10)
  .option('--steps <n>', 'for each of those weeks', Number, 1_500_000)
  .action((path: string, terms: Record<'seconds' | 'weeks' | 'error' | 'steps', number>) => {
    printHeading(WEEK_COLUMNS);
    benchFirstWeek(path, terms.seconds, folder, printRow);
    printHeading(ERROR_COLUMNS);
    benchError(path, terms, folder, printRow);
  });

program
  .command('chains')
  .description('solve planted chains of stores, at equal steps for each person')
  .argument('[sites...]', 'how many each chain has', ['200', '2000'])
  .option('--steps <n>', 'for each employee', Number, 15_000)
  .action((sizes: string[], { steps }: Record<string, number>) => {
    printHeading(CHAIN_COLUMNS);
    for (const sites of sizes) benchChain(Number(sites), steps, folder, printRow);
  });

program
  .command('nights')
  .description("play a chain's nights, with new leave, sick calls, joiners, forecasts and edits on each day")
  .option('--employees <n>', 'in the chain', Number, 2000)
  .option('--nights <n>', 'from a Monday on', Number, 14)
  .option('--seed <n>', 'of the chain and its news', Number, 1)
  .option('--with <flags>', 'further flags for each run', '')
  .action(async (flags: NightsFlags) => {
    printHeading(NIGHT_COLUMNS);
    console.log(['', ...(await benchNights(flags, folder, printRow))].join('\n'));
  });

program
  .command('normalizations')
  .description('compare EVN and AMACSN on companies of 29 people and 6 jobs')
  .option('--companies <n>', 'how many', Number, 10)
  .option('--steps <n>', 'for each run', Number, 4e6)
  .action(({ companies, steps }: Record<string, number>) => {
    printHeading(NORMALIZATION_COLUMNS);
    benchNormalizations(companies, steps, folder, printRow);
  });

program
  .command('preferences')
  .description('what a budget of 1% buys, without and with balancing')
  .argument('[sizes...]', 'of companies to generate', ['350', '6000'])
  .option('--steps <n>', 'for each employee', Number, 20_000)
  .action((sizes: string[], { steps }: Record<string, number>) => {
    printHeading(PHASE_COLUMNS);
    for (const size of sizes) benchSecondPhase(Number(size), steps, folder, printRow);
  });

program
  .command('repairs')
  .description('publish a schedule, and repair absences in it')
  .argument('[sizes...]', 'of companies to generate', ['300', '6000'])
  .option('--absences <n>', 'how many to try, each by itself', Number, 5)
  .option('--with <flags>', 'flags for the first solve', '')
  .action((sizes: string[], flags: { absences: number; with: string }) => {
    printHeading(REPAIR_COLUMNS);
    for (const size of sizes) benchRepairs(Number(size), flags.absences, flags.with, folder, printRow);
  });

program
  .command('flexibility')
  .description(
    'what moved breaks, extensions and temps each gain on fixed shifts, and how many of 900 tasks are placed',
  )
  .option('--seconds <limit>', 'for each run', Number, 30)
  .option('--seed <n>', 'of the companies', Number, 1)
  .option('--seeds <n>', 'run each so many times, and report the median', Number, 1)
  .action(({ seconds, seed, seeds }: Record<string, number>) => {
    printHeading(FLEXIBILITY_COLUMNS);
    benchFlexibility(seed, seconds, seeds, folder, printRow);
  });

program
  .command('methods')
  .description("compare the default, SOFA and CHAIR on Crowe's set-ups")
  .option('--seconds <limit>', 'for each run', Number, 20)
  .option('--seeds <n>', 'run each so many times, and report the median', Number, 1)
  .action(({ seconds, seeds }: Record<string, number>) => {
    printHeading(METHOD_COLUMNS);
    benchMethods(seconds, seeds, folder, printRow);
  });

addMixtureCommands(program, folder);
addAllCommand(program, folder);

try {
  await program.parseAsync();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
