/** The files of a result. The writers load only when they are needed. */
import { formatJson } from '../formats/format-json.js';
import type { Input, Source } from '../formats/input.js';
import { multiActivitySolution } from '../formats/multi-activity.js';
import { nurseSolution } from '../formats/nurse.js';
import { timeNow } from '../model/clock.js';
import type { Company } from '../model/company.js';
import type { Schedule, Shown } from '../model/schedule.js';
import { show } from '../validate/faults/findings.js';
import { refusal } from '../validate/limits.js';

export const FORMATS = ['json', 'csv', 'xlsx', 'html', 'rota', 'ics'] as const;
export type Format = (typeof FORMATS)[number];

/** What a run writes. The copy for posting and the calendars are for a schedule that is settled, so only `export` makes them. */
export const RUN_FORMATS: readonly Format[] = ['json', 'csv', 'xlsx', 'html'];

/** By name. */
export type Files = Map<string, string | Uint8Array>;

/** A file's bytes as they come. They are made afresh with each call. */
export type Streamed = () => AsyncIterable<Uint8Array>;
export type Content = string | Uint8Array | Streamed;

/** The benchmarks' own files of solutions are written from the whole company. */
export const needsWhole = ({ format }: Source): boolean => format === 'nurse' || format === 'multi-activity';

/** From a list with commas, or from a list. */
export function validateFormats(given: unknown, allowed: readonly Format[], place: string): Format[] {
  const names = (Array.isArray(given) ? given : String(given).split(',')).map((name) =>
    String(name).trim().toLowerCase(),
  );
  const wrong = names.find((name) => !allowed.some((format) => format === name));
  if (wrong !== undefined)
    throw refusal(`${show(wrong)} is not allowed. Use some of ${allowed.join(', ')}, with commas between them.`, place);
  return names as Format[];
}

/** A run always writes schedule.json. */
export async function resultFiles(
  { company, source }: Input,
  schedule: Schedule,
  formats: readonly Format[],
): Promise<Files> {
  const files = await exportFiles(company, schedule, ['json', ...formats]);
  if (source.format === 'nurse') files.set('solution.xml', nurseSolution(company, schedule.shifts, source.fileName));
  if (source.format === 'multi-activity')
    files.set('solution.xml', multiActivitySolution(company, schedule.shifts, source.fileName));
  return files;
}

export async function exportFiles(company: Company, schedule: Shown, formats: readonly Format[]): Promise<Files> {
  const files: Files = new Map();
  if (formats.includes('json')) files.set('schedule.json', formatJson(schedule));
  if (formats.every((format) => format === 'json')) return files;
  const writers = await loadWriters(formats);
  if (formats.includes('csv')) files.set('schedule.csv', writers.scheduleCsv(company, schedule.shifts));
  if (formats.includes('xlsx') || formats.includes('html')) {
    const view = writers.viewOf(company, schedule);
    if (formats.includes('xlsx')) files.set('schedule.xlsx', await (await loadWorkbookWriter()).scheduleWorkbook(view));
    if (formats.includes('html')) files.set('report.html', writers.reportHtml(view));
  }
  if (formats.includes('rota'))
    files.set('rota.html', (await import('./exports/rota-html.js')).rotaHtml(company, schedule.shifts));
  if (formats.includes('ics'))
    for (const [name, text] of writers.calendarFiles(company, schedule.shifts, timeNow()))
      files.set(`calendars/${name}`, text);
  return files;
}

export const loadWorkbookWriter = (): Promise<typeof import('./exports/schedule-workbook.js')> =>
  import('./exports/schedule-workbook.js');

/** A runner may call this while it waits for the search. */
export async function loadWriters(formats: readonly Format[]): Promise<typeof import('./exports/text-writers.js')> {
  if (formats.includes('xlsx')) await loadWorkbookWriter();
  return import('./exports/text-writers.js');
}
