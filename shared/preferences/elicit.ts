/** From people's judgements to the utilities and weights of an instance. */
import * as z from 'zod';
import { largest } from '../model/arithmetic.js';
import type { Company } from '../model/company.js';
import { id } from '../model/fields/common.js';
import { ASPECTS } from '../model/fields/preferences.js';
import type { Employee, Instance } from '../model/instance.js';
import { WEEKDAYS } from '../model/units.js';
import { Findings, type Locate, show } from '../validate/faults/findings.js';
import { checkShape } from '../validate/faults/shape.js';
import { suggest } from '../validate/faults/suggest.js';
import { meanOf } from './comparison.js';
import { DIFFERENCES, macbeth } from './macbeth.js';

export const TOPICS = ['hours', 'jobs', 'days', 'starts', 'weights'] as const;
export type Topic = (typeof TOPICS)[number];

/** Under `weights`, this stands for an aspect that does not matter at all. */
export const NOTHING = 'nothing';

const level = z.union([z.string().min(1), z.number()]);
const judgementsSchema = z.array(
  z.strictObject({ employee: id, about: z.enum(TOPICS), better: level, worse: level, difference: z.enum(DIFFERENCES) }),
);

/** How much more one person likes one level than another: hours a week, jobs, weekdays, start times, or whole aspects. */
export type Judgement = z.infer<typeof judgementsSchema>[number];

/** As the instance writes it, or undefined if it is no level of the topic. */
export function levelOf(company: Company, about: Topic, written: string | number): string | undefined {
  const text = String(written).trim();
  const word = text.toLowerCase();
  if (about === 'jobs') return company.jobIndex.has(text) ? text : undefined;
  if (about === 'hours')
    return /^\d+([.,]\d+)?$/.test(text) && parseFloat(text) <= 168 ? String(Number(text.replace(',', '.'))) : undefined;
  if (about === 'starts') return /^([01]?\d|2[0-3]):[0-5]\d$/.test(text) ? text.padStart(5, '0') : undefined;
  return (about === 'days' ? WEEKDAYS : [...ASPECTS, NOTHING]).find(
    (name) => word.length >= 3 && name.startsWith(word),
  );
}

export const LEVEL_HINTS: Record<Topic, string> = {
  hours: 'hours a week, such as 32',
  jobs: 'ids of jobs',
  days: 'weekdays, such as Mon',
  starts: 'start times, such as 09:00',
  weights: `${ASPECTS.join(', ')} or ${NOTHING}`,
};

/** The instance with the judged utilities and weights in place of those it had. Contradictions are bad input. */
export async function applyJudgements(company: Company, given: unknown, locate?: Locate): Promise<Instance> {
  const findings = new Findings(given, locate);
  const judgements = checkShape(judgementsSchema, given, findings) as Judgement[];
  findings.throwIfAny();
  const topics = new Map<string, number[]>();
  judgements.forEach(({ employee, about, ...judgement }, index) => {
    if (!company.people.has(employee))
      findings.add(
        [index, 'employee'],
        `no employee ${show(employee)}. ${suggest(employee, [...company.people.keys()])}`,
      );
    const [better, worse] = (['better', 'worse'] as const).map(
      (side) =>
        levelOf(company, about, judgement[side]) ??
        findings.add([index, side], `${show(judgement[side])} is no level here. Give ${LEVEL_HINTS[about]}.`),
    );
    if (better !== undefined && better === worse)
      findings.add([index, 'worse'], 'is the same as the better one. Compare two levels.');
    const key = JSON.stringify([employee, about]);
    if (!topics.get(key)?.push(index)) topics.set(key, [index]);
  });
  findings.throwIfAny();
  const employees = new Map(company.instance.employees.map((employee) => [employee.id, employee]));
  for (const rows of topics.values()) {
    const { employee, about } = judgements[rows[0]];
    const scale = await scaleOf(
      company,
      rows.map((row) => judgements[row]),
    );
    if (scale instanceof Map) employees.set(employee, withScale(employees.get(employee) as Employee, about, scale));
    else for (const { at, message } of scale) findings.add([rows[at]], message);
  }
  findings.throwIfAny();
  return { ...company.instance, employees: [...employees.values()] };
}

/** For one person and topic: each level's value from 0 to 100, or else what is wrong with which judgement. */
export async function scaleOf(
  company: Company,
  judgements: readonly Judgement[],
): Promise<Map<string, number> | { at: number; message: string }[]> {
  const { about } = judgements[0];
  const names = judgements.map(({ better, worse }) => [better, worse].map((one) => levelOf(company, about, one) ?? ''));
  const levels = [...new Set(names.flat())];
  const linked = new Set([levels[0]]);
  for (let turn = 0; turn < levels.length; turn++)
    for (const pair of names) if (pair.some((name) => linked.has(name))) pair.forEach((name) => linked.add(name));
  const apart = names.findIndex(([name]) => !linked.has(name));
  if (apart >= 0)
    return [{ at: apart, message: `is not linked to ${show(levels[0])} by any judgement. Compare the two.` }];
  const result = await macbeth(
    levels.length,
    names.map(([better, worse], at) => ({
      better: levels.indexOf(better),
      worse: levels.indexOf(worse),
      category: DIFFERENCES.indexOf(judgements[at].difference),
    })),
  );
  if (Array.isArray(result)) {
    // Without a judgement against nothing, the least of the aspects is taken to matter very weakly.
    const lift = about !== 'weights' ? 0 : levels.includes(NOTHING) ? -result[levels.indexOf(NOTHING)] : 1;
    return new Map(
      levels.map((name, at) => [
        name,
        Math.round((1000 * Math.max(0, result[at] + lift)) / (largest(result) + lift || 1)) / 10,
      ]),
    );
  }
  return result.among.map((at) => {
    const [[better, worse], { category = 0, at: changed } = {}] = [names[at], result.change];
    const fix =
      category < 0 ? `${worse} over ${better} were ${DIFFERENCES[-category]}` : `it were ${DIFFERENCES[category]}`;
    return {
      at,
      message: `${better} over ${worse}, "${judgements[at].difference}", is one of ${result.among.length} judgements that cannot all hold.${at === changed ? ` They could if ${fix}.` : ''}`,
    };
  });
}

function withScale(employee: Employee, about: Topic, scale: ReadonlyMap<string, number>): Employee {
  if (about === 'weights')
    return {
      ...employee,
      weights: Object.fromEntries(ASPECTS.map((aspect) => [aspect, scale.get(aspect) ?? meanOf([...scale.values()])])),
    };
  const field = ({ hours: 'hours', jobs: 'job', days: 'day', starts: 'start' } as const)[about];
  const judged = [...scale].map(([name, value]) => ({ [field]: about === 'hours' ? Number(name) : name, value }));
  return {
    ...employee,
    ...(about === 'jobs' && { likes: undefined }),
    utilities: [...(employee.utilities ?? []).filter((one) => one[field] === undefined), ...judged],
  };
}
