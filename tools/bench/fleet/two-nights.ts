/**
 * Projects a large chain's first night and an ordinary one onto a fleet.
 *
 * The first step, which alone holds the whole company, is measured at full size. Its last result is the chain's hidden
 * schedule. All later steps are measured on a smaller chain, with as many people for each Lambda. Each Map then gets
 * as many times the items, and each step that runs alone as many times the seconds, its fixed waits included.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { feedsOf, latestKey, resultKey } from '../../../aws/layout.js';
import type { Ticket } from '../../../aws/ticket.js';
import { formatJson } from '../../../shared/formats/format-json.js';
import { instanceCsvFiles } from '../../../shared/formats/write-instance.js';
import { chainCompany } from '../../../shared/generate/chain.js';
import { Company } from '../../../shared/model/company.js';
import { counted, formatNumber } from '../../../shared/model/phrases.js';
import type { Schedule } from '../../../shared/model/schedule.js';
import { Calendar } from '../../../shared/model/time/calendar.js';
import type { Day } from '../../../shared/model/units.js';
import { JSON_FILE } from '../../../shared/report/output.js';
import { HORIZON_DAYS, World } from '../nights/world.js';
import { stepTable } from './fleet.js';
import { project, scaled } from './projection.js';
import { functionsFor, outcomeIn, runSteps, type Stage } from './run-steps.js';

export interface TwoNightsFlags {
  employees: number;
  sample: number;
  concurrency: number;
  firstSeconds: number;
  seconds: number;
}

const COMPANY = 'bench';
const SEED = 1;
/** The first week is published, and the others are a draft. */
const DRAFT_FROM = 7;

interface Night {
  stages: Stage[];
  ticket: Ticket;
}

/** Gives tables, each with its heading as the first row. */
export async function* benchTwoNights(flags: TwoNightsFlags, folder: string): AsyncIterable<string[][]> {
  const factor = Math.ceil(flags.employees / flags.sample);
  const [ofSample, ofWhole] = [join(folder, 'sample'), join(folder, 'whole')];
  const [sample, whole]: Night[][] = [[], []];
  for await (const night of factor > 1 ? play(flags, 1, ofWhole, true) : []) {
    whole.push(night);
    yield stepTable(`Night ${whole.length} of ${formatNumber(flags.employees)}`, night.stages);
  }
  for await (const night of play(flags, factor, ofSample, false)) {
    sample.push(night);
    yield stepTable(`Night ${sample.length} of the sample`, night.stages);
  }
  const columns = sample.map(({ stages, ticket }, day) => {
    const [first] = whole[day]?.stages ?? stages;
    const later = stages.slice(1).map((stage) => scaled(stage, factor));
    const { seconds, dollars } = project([first, ...later], flags.concurrency);
    const { cost, bound = 0, legal, shortHours, changes } = outcomeIn(ofSample, ticket);
    const secondsOf = (applies: (stage: Stage) => boolean): string =>
      project(later.filter(applies), flags.concurrency).seconds.toFixed(0);
    return {
      'The sample: above its bound': `${(100 * (cost.total / bound - 1)).toFixed(2)}%${legal ? '' : ', not legal'}`,
      'Its hours short': formatNumber(shortHours),
      'Its changes': formatNumber(changes ?? 0),
      'Seconds of the first step, measured': first.invocations[0].seconds.toFixed(0),
      'Of solving, with the start of each Map': secondsOf(({ name }) => name === 'solve'),
      'Of checking and writing the shards': secondsOf(({ name, isMap }) => isMap && name !== 'solve'),
      'Of the later steps that run alone': secondsOf(({ isMap }) => !isMap),
      'Projected seconds in all': seconds.toFixed(0),
      'Projected price': `$${dollars.toFixed(2)}`,
    };
  });
  yield [
    [`On ${counted(flags.concurrency, 'Lambda')}`, 'The first night', 'An ordinary one'],
    ...Object.entries(columns[0]).map(([name, figure], row) => [name, figure, Object.values(columns[1])[row]]),
  ];
}

/** A Monday's night and a Tuesday's, of a chain that is `factor` times smaller.  */
async function* play(
  flags: TwoNightsFlags,
  factor: number,
  folder: string,
  onlyFirstStep: boolean,
): AsyncIterable<Night> {
  const employees = Math.round(flags.employees / factor);
  const functions = await functionsFor(Math.ceil(flags.concurrency / factor), folder);
  const world = new World(employees, 2, SEED);
  const put = (key: string, text: string): void => {
    mkdirSync(dirname(join(folder, key)), { recursive: true });
    writeFileSync(join(folder, key), text);
  };
  const night = async (day: Day, seconds: number): Promise<Night> => {
    const writing = { movingStart: 'this monday', bySite: true };
    for (const [name, text] of await instanceCsvFiles(new Company(world.instanceOn(day)), writing))
      put(feedsOf(COMPANY) + name, text);
    const now = `${world.dateOf(day)}T08:30:00Z`;
    const upload = { key: feedsOf(COMPANY), etag: 'local', modifiedAt: now };
    const ticket: Ticket = { company: COMPANY, runId: `night-${day + 1}`, trigger: 'upload', upload };
    const order = { ticket, metadata: { 'time-limit': String(seconds) }, clockOffset: Date.parse(now) - Date.now() };
    return { ticket, stages: await runSteps({ ...order, onlyFirstStep }, functions, folder) };
  };
  const publishAndMoveOn = ({ ticket }: Night): void => {
    if (!onlyFirstStep && !existsSync(join(folder, latestKey(COMPANY))))
      throw new Error('The first night was hardly planned, so no ordinary one can follow. Raise --first-seconds.');
    const key = resultKey(ticket, JSON_FILE);
    const last = onlyFirstStep
      ? hiddenResult(employees)
      : (JSON.parse(readFileSync(join(folder, key), 'utf8')) as Schedule);
    put(key, formatJson({ ...last, publishedThrough: world.dateOf(DRAFT_FROM - 1) }));
    if (onlyFirstStep) put(latestKey(COMPANY), formatJson({ version: 1, ...ticket }));
    world.advance(1, DRAFT_FROM, last.shifts);
  };

  const first = await night(0, flags.firstSeconds);
  yield first;
  publishAndMoveOn(first);
  yield await night(1, flags.seconds);
}

function hiddenResult(employees: number): Pick<Schedule, 'version' | 'horizon' | 'imbalance' | 'shifts'> {
  const { instance, planted } = chainCompany({ employees, days: HORIZON_DAYS, seed: SEED });
  return { version: 1, horizon: new Calendar(instance.horizon).span(), imbalance: [], shifts: planted.shifts };
}
