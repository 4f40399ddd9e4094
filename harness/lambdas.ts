import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

const RUNTIME = `
  const { parentPort, workerData } = require('node:worker_threads');
  const loading = import(workerData);
  parentPort.on('message', async ({ event, killedAt }) => {
    try {
      const context = { awsRequestId: 'request', getRemainingTimeInMillis: () => killedAt - Date.now() };
      parentPort.postMessage({ payload: JSON.stringify((await (await loading).handler(event, context)) ?? null) });
    } catch ({ name, message, stack }) {
      console.log(JSON.stringify({ level: 'ERROR', message: 'Invoke Error', stack }));
      parentPort.postMessage({ failed: true, payload: JSON.stringify({ errorType: name, errorMessage: message }) });
    }
  });`;

/** Runs the synthesized bundles as Lambda does: one invocation at a time in each sandbox, which is kept for the next. */
export class Lambdas {
  logs = '';
  #idle = new Map();
  #all = [];

  constructor(functions, env) {
    this.functions = functions;
    this.env = env;
  }

  /** `kill` ends the sandbox as soon as it has the event. `milliseconds` stands in for the timeout. */
  async invoke(name, event, { kill, milliseconds } = {}) {
    const lambda = this.functions.find((one) => one.name === name);
    if (!this.#idle.has(name)) this.#idle.set(name, []);
    const sandbox = this.#idle.get(name).pop() ?? this.#start(lambda);
    sandbox.postMessage({ event, killedAt: Date.now() + (milliseconds ?? lambda.Timeout * 1000) });
    if (kill) {
      await sandbox.terminate();
      return {
        failed: true,
        payload: JSON.stringify({ errorType: 'Runtime.ExitError', errorMessage: 'signal: killed' }),
      };
    }
    const [response] = await once(sandbox, 'message');
    this.#idle.get(name).push(sandbox);
    return response;
  }

  close() {
    return Promise.all(this.#all.map((sandbox) => sandbox.terminate()));
  }

  #start({ name, folder, Environment }) {
    // The access key tells the S3 server whose role to apply.
    const env = { ...this.env, ...Environment.Variables, AWS_ACCESS_KEY_ID: name };
    const sandbox = new Worker(RUNTIME, {
      eval: true,
      execArgv: [],
      workerData: pathToFileURL(join(folder, `${name}.mjs`)).href,
      env,
      stdout: true,
    });
    sandbox.stdout.on('data', (chunk) => (this.logs += chunk));
    this.#all.push(sandbox);
    return sandbox;
  }
}
