import { Duration, Size } from 'aws-cdk-lib';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { DEFAULT_PIPELINE } from '../runners/aws/layout.js';
import { MOST_PARTS } from '../runners/aws/settings.js';
import { TimeZone } from '../shared/model/time/time-zone.js';

/** Every default fits a new account: 10 Lambdas at once, of at most 3,008 MB. */
export interface ShiftmillProps {
  /** The state machine's name, by which the commands find the pipeline. Default `shiftmill`. */
  readonly pipelineName?: string;
  /** An existing bucket. Its encryption, versioning and lifecycle rules are then yours to set. Default: a new one. */
  readonly bucket?: IBucket;
  /** The key that encrypts the bucket, new or existing. Default: keys that S3 manages. */
  readonly encryptionKey?: IKey;
  /** Memory of the steps that hold a whole company. Default 3,008 MB. */
  readonly memory?: Size;
  /** Memory of the step that solves a part. Default 1,769 MB, the least that has a whole core. */
  readonly solveMemory?: Size;
  /** Parts that one run solves at once. Default 8. */
  readonly concurrency?: number;
  /** The timeout of each step's Lambda. Default 15 minutes. */
  readonly stepTimeout?: Duration;
  /** The budget of an upload that carries none. Default 5 minutes. */
  readonly timeLimit?: Duration;
  readonly nightly?: {
    /** Default true. */
    readonly enabled?: boolean;
    /** A clock time. Default `03:30`, which no change of the clocks in Europe or North America skips. */
    readonly at?: string;
    /** An IANA name. Default `UTC`. */
    readonly timeZone?: string;
    /** Each company's budget. Default 30 minutes. */
    readonly timeLimit?: Duration;
    /** The companies' runs begin spread over at most this long. Default 3 hours. */
    readonly window?: Duration;
  };
  /** The most that an upload may ask for. */
  readonly caps?: {
    /** Default 4 hours. */
    readonly timeLimit?: Duration;
    /** Default 200 thousand million. */
    readonly steps?: number;
    /** Default 1,000, and at most 2,000. */
    readonly parts?: number;
    /** A larger file is rejected unread. Default 128 MiB. */
    readonly fileSize?: Size;
  };
  readonly retention?: {
    /** Default 3 days. */
    readonly workingFiles?: Duration;
    /** Replaced and deleted versions of uploads and results. Default 30 days. */
    readonly oldVersions?: Duration;
    /** Default: for ever. */
    readonly results?: Duration;
    /** Default: three months. */
    readonly logs?: RetentionDays;
  };
  /** Where alarms and the end of each run are announced. */
  readonly notify?: {
    /** An existing topic, whose policy must let EventBridge and CloudWatch publish. Default: a new one. */
    readonly topic?: ITopic;
    /** Addresses to subscribe to the topic. Default: none. */
    readonly emails?: readonly string[];
  };
}

/** The props with their defaults filled in, in plain units. */
export interface Config {
  name: string;
  memory: number;
  solveMemory: number;
  concurrency: number;
  stepSeconds: number;
  uploadSeconds: number;
  nightly: { enabled: boolean; at: string; timeZone: string; seconds: number; windowSeconds: number };
  caps: { timeLimit: number; steps: number; parts: number; bytes: number };
  retention: { workingFiles: Duration; oldVersions: Duration; results?: Duration; logs: RetentionDays };
  /** When Step Functions gives up on an execution. */
  executionSeconds: number;
}

/** Throws one error that lists every bad prop. */
export function configOf(props: ShiftmillProps): Config {
  const { nightly = {}, caps = {}, retention = {} } = props;
  const config: Config = {
    name: props.pipelineName ?? DEFAULT_PIPELINE,
    memory: props.memory?.toMebibytes() ?? 3008,
    solveMemory: props.solveMemory?.toMebibytes() ?? 1769,
    concurrency: props.concurrency ?? 8,
    stepSeconds: props.stepTimeout?.toSeconds() ?? 900,
    uploadSeconds: props.timeLimit?.toSeconds() ?? 300,
    nightly: {
      enabled: nightly.enabled ?? true,
      at: nightly.at ?? '03:30',
      timeZone: nightly.timeZone ?? 'UTC',
      seconds: nightly.timeLimit?.toSeconds() ?? 1800,
      windowSeconds: nightly.window?.toSeconds() ?? 3 * 3600,
    },
    caps: {
      timeLimit: caps.timeLimit?.toSeconds() ?? 4 * 3600,
      steps: caps.steps ?? 200e9,
      parts: caps.parts ?? 1000,
      bytes: (caps.fileSize ?? Size.mebibytes(128)).toBytes(),
    },
    retention: {
      workingFiles: retention.workingFiles ?? Duration.days(3),
      oldVersions: retention.oldVersions ?? Duration.days(30),
      results: retention.results,
      logs: retention.logs ?? RetentionDays.THREE_MONTHS,
    },
    executionSeconds: 0,
  };
  // The margin is for retries, and for going on past the budget until the schedule is legal.
  config.executionSeconds =
    Math.max(config.caps.timeLimit, config.nightly.seconds) + config.nightly.windowSeconds + 2 * 3600;
  const faults = faultsIn(config);
  if (faults.length > 0) throw new Error(`Shiftmill has bad props:\n${faults.join('\n')}`);
  return config;
}

function faultsIn({
  name,
  concurrency,
  stepSeconds,
  uploadSeconds,
  nightly,
  caps,
  retention,
  executionSeconds,
}: Config): string[] {
  const isCount = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
  const checks: [holds: boolean, fault: string][] = [
    [/^[\w-]{1,60}$/.test(name), `pipelineName: "${name}" must be up to 60 letters, digits, - and _.`],
    [isCount(concurrency, 1000), `concurrency: ${concurrency} must be a whole number from 1 to 1,000.`],
    [stepSeconds >= 60 && stepSeconds <= 900, `stepTimeout: ${stepSeconds} seconds must be from 1 to 15 minutes.`],
    [
      uploadSeconds > 0 && uploadSeconds <= caps.timeLimit,
      `timeLimit: ${uploadSeconds} seconds must be above 0 and within caps.timeLimit.`,
    ],
    [
      /^([01]\d|2[0-3]):[0-5]\d$/.test(nightly.at),
      `nightly.at: "${nightly.at}" is no clock time. Write it as "03:30".`,
    ],
    [
      TimeZone.exists(nightly.timeZone),
      `nightly.timeZone: "${nightly.timeZone}" is no IANA name, such as "Europe/Paris".`,
    ],
    [nightly.seconds > 0, 'nightly.timeLimit must be above 0.'],
    [isCount(caps.parts, MOST_PARTS), `caps.parts: ${caps.parts} must be a whole number from 1 to ${MOST_PARTS}.`],
    [isCount(caps.steps, Number.MAX_SAFE_INTEGER), `caps.steps: ${caps.steps} must be a whole number above 0.`],
    [
      retention.workingFiles.toSeconds() > executionSeconds,
      'retention.workingFiles must be longer than the longest run. Raise it.',
    ],
  ];
  return checks.filter(([holds]) => !holds).map(([, fault]) => fault);
}
