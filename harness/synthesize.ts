import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { ShiftmillStack } from '../../../../dist/cdk.js';

export const BUCKET = 'the-bucket';
export const ACCOUNT = '123456789012';

/** Synthesizes the built construct in this process, under cdk-nag and CDK's own validation. `props` may be a function of the app. */
export function synthesize(outdir, props = {}) {
  const app = new App({ outdir, context: { '@aws-cdk/core:validateAgainstDefaultRules': true } });
  const stack = new ShiftmillStack(app, 'Test', typeof props === 'function' ? props(app) : props);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  const { template } = app.synth().getStackByName(stack.stackName);
  const assets = JSON.parse(readFileSync(join(outdir, 'Test.assets.json'), 'utf8'));

  const resources = Object.entries(template.Resources).map(([id, { Type, Properties, ...rest }]) => ({
    id,
    Type,
    ...rest,
    ...resolve(Properties, template),
  }));
  const ofType = (type) => resources.filter((resource) => resource.Type === `AWS::${type}`);
  const functions = ofType('Lambda::Function')
    .filter((lambda) => lambda.Runtime.startsWith('nodejs'))
    .map((lambda) => ({
      ...lambda,
      name: lambda.Handler.split('.')[0],
      folder: join(outdir, assets.files[lambda.Code.S3Key.replace('.zip', '')].source.path),
      statements: ofType('IAM::Policy')
        .filter((policy) => policy.Roles.some((role) => lambda.Role.endsWith(role)))
        .flatMap((policy) => policy.PolicyDocument.Statement),
    }));
  const [machine] = ofType('StepFunctions::StateMachine');
  return { ofType, functions, machine, definition: JSON.parse(machine.DefinitionString) };
}

/** Puts in the values that CloudFormation would. */
function resolve(value, template) {
  if (Array.isArray(value)) return value.map((item) => resolve(item, template));
  if (value === null || typeof value !== 'object') return value;
  if (value['Fn::Join']) return resolve(value['Fn::Join'][1], template).join(value['Fn::Join'][0]);
  const id = value.Ref ?? value['Fn::GetAtt']?.[0];
  if (!id) return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolve(inner, template)]));

  const { Type, Properties } = template.Resources[id] ?? {};
  if (Type === 'AWS::S3::Bucket') return value.Ref ? BUCKET : `arn:aws:s3:::${BUCKET}`;
  if (Type === 'AWS::Lambda::Function')
    return `arn:aws:lambda:us-east-1:${ACCOUNT}:function:${Properties.Handler.split('.')[0]}`;
  return { 'AWS::Partition': 'aws', 'AWS::Region': 'us-east-1', 'AWS::AccountId': ACCOUNT }[id] ?? id;
}

/** Whether IAM statements allow an action. It knows wildcards and the condition on a listing's prefix. */
export function allows(statements, action, resource, prefix) {
  const matches = (patterns, text) =>
    [patterns]
      .flat()
      .some((pattern) => new RegExp(`^${RegExp.escape(pattern).replaceAll('\\*', '.*')}$`, 's').test(text));
  return statements.some(
    ({ Effect, Action, Resource, Condition }) =>
      Effect === 'Allow' &&
      matches(Action, action) &&
      matches(Resource, resource) &&
      (!Condition || (prefix !== undefined && matches(Condition.StringLike['s3:prefix'], prefix))),
  );
}

/** Whether an event fits an EventBridge pattern of exact values and prefixes. */
export function fits(pattern, event) {
  if (!Array.isArray(pattern)) return Object.entries(pattern).every(([key, inner]) => fits(inner, event?.[key]));
  return pattern.some((choice) => (choice.prefix === undefined ? choice === event : event?.startsWith(choice.prefix)));
}
