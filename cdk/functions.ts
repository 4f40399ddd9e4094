import { fileURLToPath } from 'node:url';
import { Duration, RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import { Architecture, Code, Function as Lambda, LoggingFormat, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type Settings, SETTINGS_VARIABLE } from '../runners/aws/settings.js';
import { ACCESS, type Access, type FunctionName } from './access.js';
import type { Config } from './props.js';

/** The build bundles every handler into this folder beside the construct, so deploying needs neither esbuild nor Docker. */
const BUNDLES = fileURLToPath(new URL('./functions', import.meta.url));

/** These are called by events, hold no company in memory, and send what they cannot handle to the dead-letter queue. */
const EVENT_HANDLERS: FunctionName[] = ['on-upload', 'on-night', 'record-failure'];
const EVENT_HANDLER_MEMORY = 512;

export type Functions = Record<FunctionName, Lambda>;

export interface FunctionResources {
  bucket: IBucket;
  encryptionKey: IKey | undefined;
  deadLetters: IQueue;
  stateMachineArn: string;
}

export function createFunctions(scope: Construct, config: Config, resources: FunctionResources): Functions {
  const { concurrency, stepSeconds, uploadSeconds, nightly, caps } = config;
  const settings: Settings = {
    bucket: resources.bucket.bucketName,
    stateMachineArn: resources.stateMachineArn,
    concurrency,
    stepSeconds,
    uploadSeconds,
    nightlySeconds: nightly.seconds,
    nightlyWindowSeconds: nightly.windowSeconds,
    caps,
  };
  const code = Code.fromAsset(BUNDLES);
  // One group for all, so that one query by a run's id finds its whole story.
  const logGroup = new LogGroup(scope, 'Logs', {
    retention: config.retention.logs,
    removalPolicy: RemovalPolicy.DESTROY,
  });

  const create = (name: FunctionName): Lambda => {
    const group = new Construct(scope, name);
    const role = new Role(group, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    grantAccess(role, ACCESS[name], resources);
    const handlesEvents = EVENT_HANDLERS.includes(name);
    Validations.of(group).acknowledge({
      id: 'AwsSolutions-L1',
      reason:
        'The bundles are built and tested for Node 24, so a later runtime waits for a release that is tested on it.',
    });
    return new Lambda(group, 'Function', {
      description: `${config.name}: ${name}`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.X86_64,
      code,
      handler: `${name}.handler`,
      role,
      memorySize: handlesEvents ? EVENT_HANDLER_MEMORY : name === 'solve' ? config.solveMemory : config.memory,
      timeout: Duration.seconds(stepSeconds),
      environment: { [SETTINGS_VARIABLE]: Stack.of(scope).toJsonString(settings) },
      logGroup,
      loggingFormat: LoggingFormat.JSON,
      deadLetterQueue: handlesEvents ? resources.deadLetters : undefined,
    });
  };
  return Object.fromEntries((Object.keys(ACCESS) as FunctionName[]).map((name) => [name, create(name)])) as Functions;
}

function grantAccess(role: Role, { read, write }: Access, { bucket, encryptionKey }: FunctionResources): void {
  const allow = (actions: string[], resources: string[], conditions?: Record<string, unknown>): void => {
    if (resources.length > 0) role.addToPolicy(new PolicyStatement({ actions, resources, conditions }));
  };
  const objects = (patterns: string[]): string[] => patterns.map((pattern) => bucket.arnForObjects(pattern));
  allow(['s3:GetObject', 's3:GetObjectVersion'], objects(read));
  allow(['s3:ListBucket'], [bucket.bucketArn], { StringLike: { 's3:prefix': read } });
  allow(['s3:PutObject'], objects(write));
  encryptionKey?.grant(role, 'kms:Decrypt', ...(write.length > 0 ? ['kms:GenerateDataKey'] : []));
  Validations.of(role).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason: 'Companies and runs are not known at deployment, so each wildcard stands for them within one prefix.',
  });
}
