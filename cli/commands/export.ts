import { join, resolve } from 'node:path';
import { shownSchedule } from '../../shared/explain/stored.js';
import { counted } from '../../shared/model/phrases.js';
import { exportFiles, FORMATS, validateFormats } from '../../shared/report/output.js';
import { editedCopies } from '../edited-copies.js';
import { EXIT, printNotes } from '../exit.js';
import { readBoth } from '../files.js';
import { inFolder, writeWhole } from '../write-files.js';

export async function exportCommand(
  instancePath: string,
  schedulePath: string,
  flags: { out: string; formats: string },
): Promise<number> {
  const formats = validateFormats(flags.formats, FORMATS, '--formats');
  const { company, shifts, document, warnings } = await readBoth(instancePath, schedulePath, flags);
  const schedule = shownSchedule(company, shifts, document, warnings);
  const files = inFolder(flags.out, await exportFiles(company, schedule, formats));
  // The source may hold more than an export does, such as a planner's own columns.
  for (const path of files.keys()) if (resolve(path) === resolve(schedulePath)) files.delete(path);
  await writeWhole(new Map([...files, ...(await editedCopies(flags.out, files.keys(), company))]));
  const names = [...files.keys()].filter((path) => !path.endsWith('.ics'));
  if (formats.includes('ics'))
    names.push(`${counted(files.size - names.length, 'calendar')} in ${join(flags.out, 'calendars')}`);
  console.log(names.length > 0 ? `Wrote ${names.join(', ')}` : `${schedulePath} is the source, and stays as it is.`);
  if (!schedule.legal) printNotes(['The schedule is NOT legal. "shiftmill check" says why.']);
  return EXIT.ok;
}
