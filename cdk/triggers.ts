import { TimeZone, Validations } from 'aws-cdk-lib';
import { Match, Rule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { ContextAttribute, Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import type { Construct } from 'constructs';
import { UPLOADS } from '../runners/aws/layout.js';
import type { FunctionResources, Functions } from './functions.js';
import type { Config } from './props.js';

export function addTriggers(
  scope: Construct,
  { nightly }: Config,
  functions: Functions,
  resources: FunctionResources,
): void {
  const { bucket, deadLetters: deadLetterQueue, stateMachineArn } = resources;
  for (const starter of [functions['on-upload'], functions['on-night']]) {
    starter.addToRolePolicy(new PolicyStatement({ actions: ['states:StartExecution'], resources: [stateMachineArn] }));
  }

  // No function may write under this prefix, so the pipeline's own output can never start a run.
  new Rule(scope, 'OnUpload', {
    eventPattern: {
      source: ['aws.s3'],
      detailType: ['Object Created'],
      detail: { bucket: { name: [bucket.bucketName] }, object: { key: Match.prefix(UPLOADS) } },
    },
    targets: [new LambdaFunction(functions['on-upload'], { deadLetterQueue })],
  });

  const role = new Role(scope, 'NightlyRole', { assumedBy: new ServicePrincipal('scheduler.amazonaws.com') });
  Validations.of(role).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason: 'The wildcard stands for the versions of one function.',
  });
  const [hour, minute] = nightly.at.split(':').map((part) => String(Number(part)));
  new Schedule(scope, 'Nightly', {
    enabled: nightly.enabled,
    schedule: ScheduleExpression.cron({ hour, minute, timeZone: TimeZone.of(nightly.timeZone) }),
    target: new LambdaInvoke(functions['on-night'], {
      role,
      deadLetterQueue,
      input: ScheduleTargetInput.fromObject({ time: ContextAttribute.scheduledTime }),
    }),
  });
}
