/**
 *     Wait -> Validate -> Partition -> Solve each part -> Merge -> Check -> Write
 *                             ^                             |
 *                             +----- while time is left ----+
 *
 * It keeps to JSONPath and to plain Lambda tasks, which is what the tests' interpreter runs faithfully.
 */
import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import { FINAL_ERRORS } from '../runners/aws/settings.js';
import type { FunctionName } from './access.js';
import type { Functions } from './functions.js';
import type { Config } from './props.js';

const BACKOFF = {
  interval: Duration.seconds(2),
  backoffRate: 2,
  maxDelay: Duration.minutes(2),
  jitterStrategy: sfn.JitterType.FULL,
};

/** Other runs may hold every Lambda for a whole step, so throttling is waited out for about half an hour. */
const THROTTLED_TRIES = 35;
const OTHER_TRIES = 3;

export function createStateMachine(parent: Construct, config: Config, functions: Functions): sfn.StateMachine {
  const scope = new Construct(parent, 'Workflow');
  const machine = new sfn.StateMachine(scope, 'StateMachine', {
    stateMachineName: config.name,
    definitionBody: sfn.DefinitionBody.fromChainable(definition(scope, config, functions)),
    timeout: Duration.seconds(config.executionSeconds),
    tracingEnabled: true,
    logs: {
      destination: new LogGroup(scope, 'Logs', {
        retention: config.retention.logs,
        removalPolicy: RemovalPolicy.DESTROY,
      }),
      level: sfn.LogLevel.ALL,
      // The states' data holds a company's name.
      includeExecutionData: false,
    },
  });
  Validations.of(machine).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason:
      "Log delivery and X-Ray take no resource names; the other wildcards are the versions of the pipeline's own functions and its own executions.",
  });
  return machine;
}

function definition(scope: Construct, config: Config, functions: Functions): sfn.IChainable {
  const task = (id: string, name: FunctionName, resultPath?: string): LambdaInvoke =>
    new LambdaInvoke(scope, id, {
      lambdaFunction: functions[name],
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
      // Longer than the Lambda's own, so that a retry never runs beside the attempt that it replaces.
      taskTimeout: sfn.Timeout.duration(Duration.seconds(config.stepSeconds + 30)),
      resultPath,
    })
      .addRetry({ errors: Object.values(FINAL_ERRORS), maxAttempts: 0 })
      .addRetry({ errors: ['Lambda.TooManyRequestsException'], maxAttempts: THROTTLED_TRIES, ...BACKOFF })
      .addRetry({ errors: [sfn.Errors.ALL], maxAttempts: OTHER_TRIES, ...BACKOFF }) as LambdaInvoke;

  const recordFailure = task('RecordFailure', 'record-failure', sfn.JsonPath.DISCARD);
  recordFailure.next(
    new sfn.Fail(scope, 'Failed', { errorPath: '$.error.Error', cause: "The run's status file says why." }),
  );
  const caught = { resultPath: '$.error' };
  const step = (id: string, name: FunctionName): sfn.TaskStateBase => task(id, name).addCatch(recordFailure, caught);

  // A part that keeps failing becomes a value, and the merge decides what it means for the run.
  const partFailed = new sfn.Pass(scope, 'PartFailed', {
    parameters: { 'part.$': '$.part', 'error.$': '$.error.Error' },
  });
  const solveParts = new sfn.DistributedMap(scope, 'SolveParts', {
    itemsPath: '$.parts',
    itemSelector: { 'order.$': '$.order', 'part.$': '$$.Map.Item.Value' },
    maxConcurrency: config.concurrency,
    mapExecutionType: sfn.StateMachineType.STANDARD,
    resultPath: '$.outcomes',
  })
    .itemProcessor(task('Solve', 'solve').addCatch(partFailed, caught))
    .addCatch(recordFailure, caught);

  const partition = step('Partition', 'partition');
  const ending = step('Check', 'check').next(step('Write', 'write'));
  partition
    .next(solveParts)
    .next(step('Merge', 'merge'))
    .next(
      new sfn.Choice(scope, 'IsDone')
        .when(sfn.Condition.booleanEquals('$.run.isDone', true), ending)
        .otherwise(partition),
    );

  return new sfn.Wait(scope, 'WaitForTurn', { time: sfn.WaitTime.secondsPath('$.ticket.waitSeconds') })
    .next(step('Validate', 'validate'))
    .next(
      new sfn.Choice(scope, 'IsSkipped')
        .when(sfn.Condition.booleanEquals('$.isSkipped', true), new sfn.Succeed(scope, 'Skipped'))
        .otherwise(partition),
    );
}
