/**
 * Measures each step of one real run, and projects that run onto fleets of several sizes.
 *
 * With a sample, only the first step, which alone holds the whole company, runs at full size. The later ones run on a
 * smaller company with as many people for each Lambda, and are scaled up.
 */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Ticket } from '../../../aws/ticket.js';
import type { Outcome } from '../../../aws/status.js';
import { largest, sum } from '../../../shared/model/arithmetic.js';
import { counted, formatNumber } from '../../../shared/model/phrases.js';
import { costChartSvg } from '../../../shared/report/cost-chart.js';
import type { Subject } from '../subjects.js';
import { project, scaled } from './projection.js';
import { functionsFor, outcomeIn, runSteps, upload, type Stage } from './run-steps.js';

const FLEETS = [1, 8, 64, 400];

export interface FleetFlags {
  /** The fleet that the run is planned for. */
  concurrency: number;
  seconds: number;
  steps?: number;
}

/** A company that is `factor` times smaller than the subject. */
export interface Sample {
  subject: Subject;
  factor: number;
}

/** Each table has its heading as the first row. */
export async function benchFleet(
  subject: Subject,
  flags: FleetFlags,
  folder: string,
  sample?: Sample,
): Promise<{ tables: string[][][]; chart: string }> {
  const { subject: solved, factor } = sample ?? { subject, factor: 1 };
  const first = sample ? (await runOnce(subject, flags, folder, true)).stages : [];
  const { stages, bucket, ticket } = await runOnce(
    solved,
    { ...flags, concurrency: Math.ceil(flags.concurrency / factor) },
    folder,
  );
  const outcome = outcomeIn(bucket, ticket);
  const whole = [...first, ...stages.slice(first.length).map((stage) => scaled(stage, factor))];

  const fleets = FLEETS.map((lambdas) => ({ name: counted(lambdas, 'Lambda'), ...project(whole, lambdas) }));
  const title = `${solved.name}: the best cost so far, at the times projected for ${subject.name}`;
  const tables = [
    resultTable(solved, outcome, stages),
    stepTable(`Steps of ${solved.name}`, stages),
    ...(sample ? [stepTable(`The first step of ${subject.name}`, first)] : []),
    [
      [`Projected for ${subject.name}`, 'Seconds, from the upload to the last file', 'Price'],
      ...fleets.map(({ name, seconds, dollars }) => [name, seconds.toFixed(0), `$${dollars.toFixed(2)}`]),
    ],
  ];
  return { tables, chart: costChartSvg({ title, series: fleets, bound: outcome.bound, timeScale: 'logarithmic' }) };
}

/** In a bucket of its own, so that it meets no earlier result. */
async function runOnce(
  subject: Subject,
  { concurrency, seconds, steps }: FleetFlags,
  folder: string,
  onlyFirstStep = false,
): Promise<{ stages: Stage[]; bucket: string; ticket: Ticket }> {
  const bucket = mkdtempSync(join(folder, 'bucket-'));
  const functions = await functionsFor(concurrency, bucket);
  const metadata: Record<string, string> =
    steps === undefined ? { 'time-limit': String(seconds) } : { steps: String(steps) };
  const ticket = upload(subject, bucket);
  return { stages: await runSteps({ ticket, metadata, onlyFirstStep }, functions, bucket), bucket, ticket };
}

const secondsOf = (stages: readonly Stage[]): number =>
  sum(stages.flatMap(({ invocations }) => invocations.map(({ seconds }) => seconds)));

function resultTable({ name, reference: optimum }: Subject, outcome: Outcome, stages: readonly Stage[]): string[][] {
  const solves = stages.flatMap((stage, place) => (stage.name === 'solve' ? [place] : []));
  const aloneIn = (from: number, to?: number): number =>
    secondsOf(stages.slice(from, to).filter(({ isMap }) => !isMap));
  const exchanges = solves.slice(1).map((place, index) => aloneIn(solves[index], place));
  const { cost, legal, bound = 0, shortHours, excessHours, run } = outcome;
  const percent = 100 * (cost.total / (optimum ?? bound) - 1);
  const coreSeconds = sum(stages.flatMap(({ invocations }) => invocations.map((timed) => timed.coreSeconds)));
  return [
    [name, 'Measured'],
    ['Cost', `${formatNumber(cost.total)}${legal ? '' : ', not legal'}`],
    [`Above the ${optimum === undefined ? 'bound' : 'optimum'}`, `${percent.toFixed(2)}%`],
    ['Hours short; hours in excess', `${formatNumber(shortHours)}; ${formatNumber(excessHours)}`],
    ['Core-seconds; steps of the search', `${formatNumber(Math.round(coreSeconds))}; ${formatNumber(run.steps)}`],
    ['Seconds of steps that run alone, up to the first solve', aloneIn(0, solves[0]).toFixed(1)],
    [`The same for the longest of ${counted(exchanges.length, 'exchange')}`, largest(exchanges, 0).toFixed(1)],
    ['The same after the last solve', aloneIn(solves[solves.length - 1]).toFixed(1)],
  ];
}

export function stepTable(title: string, stages: readonly Stage[]): string[][] {
  const rows = [...new Set(stages.map(({ name }) => name))].map((name) => {
    const all = stages.flatMap((stage) => (stage.name === name ? stage.invocations : []));
    return [
      name,
      formatNumber(all.length),
      largest(all.map(({ seconds }) => seconds)).toFixed(1),
      formatNumber(Math.round(sum(all.map(({ coreSeconds }) => coreSeconds)))),
      formatNumber(Math.round(largest(all.map(({ peakMegabytes }) => peakMegabytes)))),
    ];
  });
  return [[title, 'Invocations', 'Longest, in seconds', 'Core-seconds', 'Peak MB'], ...rows];
}
