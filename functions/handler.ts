import type { Bucket } from '../runners/aws/bucket.js';
import type { Host, LogFields } from '../runners/aws/host.js';
import { S3Bucket } from '../runners/aws/s3-bucket.js';
import { type Settings, SETTINGS_VARIABLE } from '../runners/aws/settings.js';

interface LambdaContext {
  awsRequestId: string;
  getRemainingTimeInMillis(): number;
}

/** The places where an event may name its run. */
interface Traceable {
  ticket?: { runId: string };
  order?: { runId: string; round: number };
  part?: number;
}

/** Makes a Lambda handler of a step: gives it its host, and logs how it went, one line of JSON at a time. */
export function handlerFor<Event, Result>(
  name: string,
  step: (event: Event, host: Host) => Promise<Result>,
): (event: Event, context: LambdaContext) => Promise<Result> {
  const settings = JSON.parse(process.env[SETTINGS_VARIABLE] ?? '{}') as Settings;
  const bucket: Bucket = new S3Bucket(settings.bucket);
  return async (event, context) => {
    const began = Date.now();
    const { ticket, order, part } = event as Traceable;
    const trace = {
      step: name,
      runId: (ticket ?? order)?.runId,
      round: order?.round,
      part,
      requestId: context.awsRequestId,
    };
    const line = (level: string, message: string, fields?: LogFields): void => {
      process.stdout.write(
        `${JSON.stringify({ timestamp: new Date().toISOString(), level, message, ...trace, ...fields })}\n`,
      );
    };
    try {
      const killedAt = began + context.getRemainingTimeInMillis();
      const result = await step(event, {
        bucket,
        settings,
        killedAt,
        log: (message, fields) => line('INFO', message, fields),
      });
      line('INFO', 'done', { milliseconds: Date.now() - began });
      return result;
    } catch (error) {
      line('ERROR', 'failed', { error: (error as Error).name, milliseconds: Date.now() - began });
      throw withoutKeys(error as Error);
    }
  };
}

/** Lambda logs what a handler throws, and S3's errors quote keys, which hold a company's name. */
function withoutKeys({ name, message, stack = '' }: Error): Error {
  const clean = Object.assign(new Error(message.replace(/\b(uploads|work|results)\/[^"\n]*/g, '$1/...')), { name });
  clean.stack = [`${name}: ${clean.message}`, ...stack.split('\n').filter((frame) => frame.startsWith('    at '))].join(
    '\n',
  );
  return clean;
}
