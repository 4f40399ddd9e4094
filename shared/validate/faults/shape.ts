/** Checks a document against its schema, and words the schema library's findings for a planner. */
import * as z from 'zod';
import { formatNumber } from '../../model/phrases.js';
import { type Findings, type Path, show, valueAt } from './findings.js';
import { suggest } from './suggest.js';

type Issue = z.core.$ZodIssue;

/** A document in which any value may be missing, because it was faulty and has been taken out. */
export type Pruned<Value> = Value extends readonly (infer Item)[]
  ? (Pruned<Item> | undefined)[]
  : Value extends object
    ? { [Key in keyof Value]?: Pruned<Value[Key]> }
    : Value;

const KINDS: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
};

/** Reports what does not fit the schema. Returns the rest, so that the checks of meaning can still run on it. */
export function checkShape<Value>(
  schema: z.ZodType<Value>,
  document: unknown,
  findings: Findings,
): Pruned<Value> | undefined {
  const result = schema.safeParse(document);
  if (result.success) return result.data as Pruned<Value>;

  const rest: unknown = JSON.parse(
    JSON.stringify(document ?? null, (_key, value) => (typeof value === 'bigint' ? null : value)),
  );
  for (const issue of result.error.issues.flatMap(narrow)) {
    if (issue.code === 'unrecognized_keys') {
      const fields = fieldsAt(schema, issue.path);
      for (const key of issue.keys)
        findings.add(issue.path, `unknown field ${show(key)}. ${suggest(key, fields, 20)}`, 'unknown-field');
      continue;
    }
    const value = valueAt(document, issue.path);
    findings.add(
      issue.path,
      describe(issue, value),
      value === undefined
        ? 'missing'
        : issue.code === 'too_big' && typeof value === 'string'
          ? 'too-large'
          : 'bad-value',
    );
    if (issue.path.length === 0) return undefined;
    const parent = valueAt(rest, issue.path.slice(0, -1));
    if (parent && typeof parent === 'object') Reflect.set(parent, issue.path[issue.path.length - 1], undefined);
  }
  return rest as Pruned<Value>;
}

/** Of a union's alternatives, the writer meant the one that the fewest items have the wrong type for. */
function narrow(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return [issue];
  const misfits = (issues: Issue[]): number =>
    issues.filter((one) => one.code === 'invalid_type' && one.path.length <= 1).length;
  const meant = issue.errors.reduce((best, issues) => (misfits(issues) < misfits(best) ? issues : best));
  return meant.flatMap((inner) => narrow({ ...inner, path: [...issue.path, ...inner.path] }));
}

function describe(issue: Issue, value: unknown): string {
  const choices = issue.code === 'invalid_value' ? issue.values : [];
  const wanted =
    issue.code === 'invalid_type' ? (KINDS[issue.expected] ?? issue.expected) : choices.map(show).join(', ');
  if (value === undefined) return `is missing. Give ${choices.length > 1 ? 'one of ' : ''}${wanted || 'it a value'}.`;
  switch (issue.code) {
    case 'invalid_type':
      return `${show(value)} should be ${wanted}.${typeFix(issue.expected, value)}`;
    case 'invalid_value':
      if (typeof value === 'string' && typeof choices[0] === 'string') {
        return `${show(value)} is not allowed. ${suggest(value, choices.map(String), choices.length)}`;
      }
      return `${show(value)} is not allowed. Use ${choices.length > 1 ? 'one of ' : ''}${wanted}.`;
    case 'too_small':
      if (typeof value !== 'number') return 'is empty. Fill it in, or leave it out if it is optional.';
      return `${show(value)} is too small. It must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`;
    case 'too_big':
      if (typeof value === 'string')
        return `${show(value)} has more than ${formatNumber(Number(issue.maximum))} characters, which is the limit. Shorten it.`;
      return `${show(value)} is too large. The most is ${formatNumber(Number(issue.maximum))}.`;
    default:
      return `${show(value)} ${issue.message}`;
  }
}

function typeFix(expected: string, value: unknown): string {
  if (value === null) return ' Leave an optional field out instead of writing null.';
  if (expected === 'string' && typeof value === 'number') return ` Write "${value}".`;
  if (expected === 'number' && typeof value === 'string' && /^-?\d+([.,]\d+)?$/.test(value)) {
    return ` Write ${value.replace(',', '.')} without quotes.`;
  }
  return '';
}

/** The fields that the schema allows in the object at a path. */
function fieldsAt(schema: z.core.$ZodType | undefined, path: Path): string[] {
  if (schema instanceof z.ZodOptional) return fieldsAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => fieldsAt(option, path));
  if (schema instanceof z.ZodArray) return fieldsAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(schema.shape) : fieldsAt(schema.shape[String(path[0])], path.slice(1));
}

/** Visits the items of a pruned list that are still there. */
export function forEachItem<Item>(
  list: readonly (Item | undefined)[] | undefined,
  visit: (item: Item, index: number) => void,
): void {
  list?.forEach((item, index) => {
    if (item !== undefined) visit(item, index);
  });
}
