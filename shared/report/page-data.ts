/** What report.html carries for its script: enough to build the company again, and so to run the checker. */
import { indices } from '../model/arithmetic.js';
import { Company, type Scope } from '../model/company.js';
import type { Instance } from '../model/instance.js';
import type { Budget, Shift, Shown } from '../model/schedule.js';
import { writtenShift } from '../model/worked-shift.js';
import { type Circumstances, underCircumstances } from '../validate/published.js';
import type { Recorded } from '../validate/schedule.js';

export interface PageData {
  instance: Instance;
  scope?: Scope;
  circumstances: Pick<Circumstances, 'published' | 'now' | 'improve'> & Pick<Recorded, 'excused'>;
  budget?: Budget;
  /** The texts that the shifts are made of, each once. */
  words: string[];
  /** Its employee, its start and 1 for a lock; then for each block its job, or -1 for a break, and its minutes. */
  shifts: number[][];
}

export function pageDataOf(company: Company, { shifts, now, excused, budget }: Shown): PageData {
  const { instance, calendar, people, replanning } = company;
  const words = new Map<string, number>();
  const wordOf = (text: string): number => words.get(text) ?? words.set(text, words.size).size - 1;
  const packed = shifts.map(({ employee, start, locked = false, blocks }) => [
    wordOf(employee),
    wordOf(start),
    Number(locked),
    ...blocks.flatMap(({ job, minutes }) => [job === undefined ? -1 : wordOf(job), minutes]),
  ]);
  // It may have come from a published schedule for the days before.
  const history = [...people].flatMap(([id, person]) =>
    person.history.map(({ blocks }) => writtenShift(id, blocks, calendar)),
  );
  return {
    instance: { ...instance, history, published: undefined },
    scope: company.scope,
    circumstances: { now, excused, published: replanning?.published, improve: replanning?.improves },
    budget,
    words: [...words.keys()],
    shifts: packed,
  };
}

export function openPageData({ instance, scope, circumstances, words, shifts: packed }: PageData): {
  company: Company;
  shifts: Shift[];
} {
  const shifts = packed.map(([employee, start, locked, ...rest]): Shift => {
    const blocks = indices(rest.length / 2).map((index) => {
      const [job, minutes] = [rest[2 * index], rest[2 * index + 1]];
      return job < 0 ? { break: true, minutes } : { job: words[job], minutes };
    });
    return { employee: words[employee], start: words[start], ...(locked > 0 && { locked: true }), blocks };
  });
  const { now, excused, published, improve } = circumstances;
  const input = { company: new Company(instance, scope), warnings: [] };
  const { company } = underCircumstances(
    input,
    published ? { published, now, improve } : { schedule: { shifts, now, excused } },
  );
  return { company, shifts };
}
