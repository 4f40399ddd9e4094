/** The synthesized stack, running on loopback: its own state machine definition, bundles, roles and event patterns. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { StateMachine } from 'aws-local-stepfunctions';
import { S3Bucket } from '../../../../runners/aws/s3-bucket.js';
import { Lambdas } from './lambdas.js';
import { startS3 } from './s3-server.js';
import { ACCOUNT, BUCKET, fits, synthesize } from './synthesize.js';

const PAYLOAD_LIMIT = 256 * 1024;

export class LocalAws {
  /** By name: input, status, error and the states' events. */
  executions = new Map();
  /** What real AWS would have refused. Every test ends with none. */
  violations = [];
  #pending = new Set();
  #sequence = 0xf0;

  async start(outdir, props) {
    this.stack = synthesize(outdir, props);
    this.reset();
    this.s3 = await startS3(this.stack.functions, {
      onDenied: (what) => this.violations.push(`denied: ${what}`),
      onRequest: (request) => {
        this.requests.push(request);
        return this.s3Fault(request);
      },
      onCreated: (key, etag) => this.#created(key, etag),
    });
    this.front = createServer((request, response) => this.#serve(request, response)).listen(0, '127.0.0.1');
    await once(this.front, 'listening');
    const front = `http://127.0.0.1:${this.front.address().port}`;
    Object.assign(process.env, {
      AWS_ENDPOINT_URL: front,
      AWS_ENDPOINT_URL_S3: this.s3.url,
      AWS_ENDPOINT_URL_LAMBDA: front,
    });
    this.lambdas = new Lambdas(this.stack.functions, { ...process.env });
    await new S3Client().send(new CreateBucketCommand({ Bucket: BUCKET }));
    this.bucket = new S3Bucket(BUCKET);
  }

  /** Clears the faults that a test has set, and the records. */
  reset() {
    this.s3Fault = () => undefined;
    /** May return "throttle", "twice", or options for `Lambdas.invoke`. */
    this.lambdaFault = () => undefined;
    this.deliversEvents = true;
    [this.requests, this.events, this.invocations] = [[], [], []];
  }

  async stop() {
    await Promise.all([this.lambdas.close(), this.s3.close()]);
    this.front.closeAllConnections();
    this.front.close();
  }

  /** Waits until every event is handled and every execution has ended. */
  async settle() {
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }

  /** Sends an event through the stack's rules. Those that lead to the topic are kept in `announcements`. */
  announcements = [];
  emit(event) {
    const targets = this.stack
      .ofType('Events::Rule')
      .flatMap((rule) => (fits(rule.EventPattern, event) ? rule.Targets : []));
    for (const { Arn } of targets) {
      if (Arn.includes(':function:'))
        this.#track(
          this.lambdas
            .invoke(Arn.split(':').at(-1), event)
            .then(({ failed, payload }) => failed && this.violations.push(`dead letter: ${payload}`)),
        );
      else this.announcements.push(`${event.detail.name} ${event.detail.status}`);
    }
  }

  /** Fires the nightly schedule, with the input that the stack gives it. */
  async night(time) {
    const [{ Target }] = this.stack.ofType('Scheduler::Schedule');
    const event = JSON.parse(Target.Input.replace('<aws.scheduler.scheduled-time>', time));
    const response = await this.lambdas.invoke(Target.Arn.split(':').at(-1), event);
    await this.settle();
    return response;
  }

  async read(key) {
    const found = await this.bucket.get({ key });
    return found && JSON.parse(new TextDecoder().decode(found.body));
  }

  executionsOf(company) {
    return [...this.executions.values()].filter(({ input }) => input.ticket.company === company);
  }

  #track(promise) {
    const tracked = promise.finally(() => this.#pending.delete(tracked));
    this.#pending.add(tracked);
  }

  #created(key, etag) {
    const event = {
      source: 'aws.s3',
      'detail-type': 'Object Created',
      detail: { bucket: { name: BUCKET }, object: { key, etag, sequencer: (this.#sequence += 7).toString(16) } },
    };
    this.events.push(event);
    if (this.deliversEvents) this.emit(event);
  }

  async #serve(request, response) {
    const body = await json(request);
    const [, arn] = /\/functions\/([^/]+)\/invocations/.exec(request.url) ?? [];
    if (arn) {
      const { failed, payload } = await this.#invoke(decodeURIComponent(arn).split(':').at(-1), body);
      return response.writeHead(200, failed ? { 'X-Amz-Function-Error': 'Unhandled' } : {}).end(payload);
    }
    const isStranger = request.headers.authorization.includes('Credential=stranger/');
    const answer = isStranger
      ? { __type: 'AccessDeniedException', message: 'stranger may not perform: states:ListStateMachines' }
      : this.#stepFunctions(request.headers['x-amz-target'].split('.')[1], body);
    return response
      .writeHead(answer.__type ? 400 : 200, { 'Content-Type': 'application/x-amz-json-1.0' })
      .end(JSON.stringify(answer));
  }

  async #invoke(name, event) {
    this.invocations.push({ name, event });
    const fault = await this.lambdaFault(name, event);
    if (fault === 'throttle')
      return {
        failed: true,
        payload: JSON.stringify({ errorType: 'Lambda.TooManyRequestsException', errorMessage: 'Rate exceeded.' }),
      };
    if (fault === 'twice') await this.lambdas.invoke(name, event);
    return this.lambdas.invoke(name, event, fault === 'twice' ? {} : fault);
  }

  #stepFunctions(action, body) {
    const { StateMachineName: name, Tags } = this.stack.machine;
    const arn = `arn:aws:states:us-east-1:${ACCOUNT}:stateMachine:${name}`;
    const executionArnOf = (runId) => `${arn.replace(':stateMachine:', ':execution:')}:${runId}`;
    if (action === 'ListStateMachines') return { stateMachines: [{ name, stateMachineArn: arn }] };
    if (action === 'ListTagsForResource') return { tags: Tags.map(({ Key, Value }) => ({ key: Key, value: Value })) };
    if (action === 'DescribeExecution') {
      const found = [...this.executions.values()].find(
        (execution) => executionArnOf(execution.name) === body.executionArn,
      );
      return found ? { status: found.status } : { __type: 'ExecutionDoesNotExist' };
    }
    if (body.stateMachineArn !== arn || !/^[\w-]{1,80}$/.test(body.name)) return { __type: 'InvalidName' };
    if (this.executions.has(body.name)) return { __type: 'ExecutionAlreadyExists' };
    this.#track(this.#execute(body.name, executionArnOf(body.name), body.input));
    return { executionArn: executionArnOf(body.name) };
  }

  async #execute(name, executionArn, input) {
    const execution = { name, input: JSON.parse(input), status: 'RUNNING', retries: [] };
    this.executions.set(name, execution);
    const states = [...Object.keys(this.stack.definition.States), 'Solve'];
    const overrides = {
      waitTimeOverrides: { WaitForTurn: 0 },
      retryIntervalOverrides: Object.fromEntries(states.map((state) => [state, 1])),
    };
    const { result, eventLogs, abort } = new StateMachine(this.stack.definition).run(execution.input, { overrides });
    execution.abort = abort;
    const watching = (async () => {
      for await (const { type, state } of eventLogs) {
        if (type === 'StateRetried') execution.retries.push(state.name);
        for (const payload of [state?.input, state?.output]) {
          if (Buffer.byteLength(JSON.stringify(payload ?? null)) > PAYLOAD_LIMIT)
            this.violations.push(`a payload of ${state.name} passes 256 KiB`);
        }
      }
    })();
    const status = await result.then(
      () => 'SUCCEEDED',
      (error) => ((execution.error = error.cause?.name), error.name === 'ExecutionAbortedError' ? 'ABORTED' : 'FAILED'),
    );
    await watching;
    execution.status = status;
    this.emit({
      source: 'aws.states',
      'detail-type': 'Step Functions Execution Status Change',
      detail: { executionArn, name, status, input },
    });
  }
}
