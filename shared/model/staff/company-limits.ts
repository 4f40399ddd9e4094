import type { TempPool } from '../fields/flexibility.js';
import type { Instance } from '../instance.js';
import { formatNumber, passedLimit } from '../phrases.js';

/** As much of a person as the limits look at. */
export interface Member {
  employee: { contract: string };
  temp: { pool: { id: string } } | undefined;
  hire: { id: string } | undefined;
}

/** A limit on the whole company: the sum over its people of a weight times a measure of their roster may not pass `most`. */
export interface CompanyLimit {
  rule: string;
  /** Stands where a broken rule names a person. */
  subject: string;
  /** Paid hours, wages, or 1 for anybody with a shift. */
  measure: 'paid' | 'wages' | 'heads';
  most: number;
  weightOf(person: Member): number;
  /** Whether it is up to this person to keep the limit. */
  answersFor(person: Member): boolean;
  /** What is wrong, given a way to add up the measure over some of the people. */
  describe(total: (counts: (person: Member) => boolean) => number): string;
}

export const LIMIT_TOLERANCE = 1e-6;

export function companyLimits({ temps = [], headCounts = [], wageBudget }: Instance): CompanyLimit[] {
  return [
    ...shareLimits(temps),
    ...headCounts.flatMap(headCountLimits),
    ...(wageBudget === undefined ? [] : [wageLimit(wageBudget)]),
  ];
}

function wageLimit(most: number): CompanyLimit {
  const describe: CompanyLimit['describe'] = (total) =>
    `wages come to ${formatNumber(total(() => true))}; the most is ${formatNumber(most)}`;
  return {
    rule: 'wageBudget',
    subject: 'everybody',
    measure: 'wages',
    most,
    weightOf: () => 1,
    answersFor: () => true,
    describe,
  };
}

function headCountLimits({ contract, hired, min, max }: NonNullable<Instance['headCounts']>[number]): CompanyLimit[] {
  const isCounted = ({ employee, temp, hire }: Member): boolean =>
    !temp &&
    (contract ?? employee.contract) === employee.contract &&
    (hired === undefined || hired === (hire !== undefined));
  const limit = (bound: number, sign: number): CompanyLimit => ({
    rule: 'headCounts',
    subject: contract ?? 'everybody',
    measure: 'heads',
    most: sign * bound,
    weightOf: (person) => sign * Number(isCounted(person)),
    answersFor: isCounted,
    describe: (total) =>
      `the head count is ${formatNumber(total(isCounted))}; ${passedLimit(total(isCounted), { min, max })}`,
  });
  return [...(min ? [limit(min, -1)] : []), ...(max === undefined ? [] : [limit(max, 1)])];
}

function shareLimits(temps: readonly TempPool[]): CompanyLimit[] {
  return temps.flatMap(({ id, share = {} }) => {
    const isMember = ({ temp }: Member): boolean => temp?.pool.id === id;
    const limit = (percent: number, sign: number): CompanyLimit => ({
      rule: 'temps.share',
      subject: id,
      measure: 'paid',
      most: 0,
      weightOf: (person) => sign * (Number(isMember(person)) - percent / 100),
      answersFor: isMember,
      describe(total) {
        const actual = (100 * total(isMember)) / total(() => true);
        return `the pool has ${formatNumber(actual)}% of the paid hours; ${passedLimit(actual, share)}%`;
      },
    });
    return [...(share.min ? [limit(share.min, -1)] : []), ...(share.max === undefined ? [] : [limit(share.max, 1)])];
  });
}
