import { Duration, Size } from 'aws-cdk-lib';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { generateCompany } from '../../../../shared/generate/company.js';
import { scratchFolder } from '../../../support/command.js';
import { LocalAws } from './local-aws.js';

/** Far ahead, so that no night finds its horizon over. It too starts on a Monday. */
export const companyOf = (seed) =>
  JSON.parse(JSON.stringify(generateCompany({ employees: 16, seed }).instance).replaceAll('2027-03', '2083-03'));
export const instance = companyOf(1);
export const OPTIONS = { steps: 40_000, seed: 3, parts: 2, rounds: 1 };

/** Starts a stack for one test file, and gives ways to use it. */
export function pipelineUnderTest() {
  const file = scratchFolder();
  const aws = new LocalAws();

  function put(key, content = instance, options = OPTIONS) {
    const metadata = Object.fromEntries(Object.entries(options).map(([name, value]) => [name, String(value)]));
    return aws.bucket.put(`uploads/${key}`, typeof content === 'string' ? content : JSON.stringify(content), {
      metadata,
    });
  }

  async function resultOf(company, execution = aws.executionsOf(company).at(-1)) {
    const folder = `results/${company}/${execution.name}`;
    const [status, schedule, latest] = await Promise.all(
      [`${folder}/status.json`, `${folder}/schedule.json`, `results/${company}/latest.json`].map((key) =>
        aws.read(key),
      ),
    );
    return { execution, status, schedule, latest };
  }

  async function run(company, content, options, name = 'week.json') {
    await put(`${company}/${name}`, content, options);
    await aws.settle();
    return resultOf(company);
  }

  beforeAll(async () => {
    await aws.start(file('cdk.out'), {
      concurrency: 2,
      timeLimit: Duration.seconds(1),
      nightly: { timeLimit: Duration.seconds(2) },
      caps: { parts: 4, fileSize: Size.kibibytes(200) },
    });
  });
  afterEach(async () => {
    await aws.settle();
    aws.reset();
    expect(aws.violations.splice(0)).toEqual([]);
  });
  afterAll(() => aws.stop());

  return { file, aws, put, resultOf, run };
}
