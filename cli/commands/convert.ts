/** `convert`, `init` and `validate`: an instance read, and written in another form or not at all. */
import template from '../../instances/template.json';
import { takeReadOptions } from '../../shared/formats/read-options.js';
import { sum, tidy } from '../../shared/model/arithmetic.js';
import { counted } from '../../shared/model/phrases.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { EXIT, printNotes } from '../exit.js';
import { readInstanceFile } from '../files.js';
import { filesOfInstance } from '../result-folder/inputs.js';
import { writeInstanceFile } from '../write-instance-file.js';

interface Flags {
  force?: boolean;
  json?: boolean;
}

export async function convertCommand(from: string, to: string, flags: Flags): Promise<number> {
  const { company, warnings } = await readInstanceFile(from, takeReadOptions(flags)[0]);
  printNotes(warnings);
  await writeInstanceFile(company, to, false, flags, await filesOfInstance(from));
  console.log(`Wrote ${to}`);
  return EXIT.ok;
}

export async function initCommand(path: string, flags: Flags): Promise<number> {
  await writeInstanceFile(validateInstance(template).company, path, true, flags);
  console.log(
    `Wrote ${path}, with a small café as an example. Put in your own company, and then run:\n  shiftmill solve ${path} --out result`,
  );
  return EXIT.ok;
}

export async function validateCommand(path: string, flags: Flags): Promise<number> {
  const {
    company: { calendar, instance, demand },
    warnings,
  } = await readInstanceFile(path, takeReadOptions(flags)[0]);
  const hoursWanted = tidy((sum(demand.map(sum)) * calendar.periodMinutes) / 60);
  const [employees, jobs, from, to] = [
    instance.employees.length,
    instance.jobs.length,
    calendar.localTime(0),
    calendar.localTime(calendar.end),
  ];
  if (flags.json) console.log(JSON.stringify({ employees, jobs, from, to, hoursWanted, warnings }, null, 2));
  else
    console.log(
      `${path} is valid: ${counted(employees, 'employee')}, ${counted(jobs, 'job')} and ${counted(hoursWanted, 'hour')} of demand, from ${from} to ${to}.`,
    );
  if (!flags.json) printNotes(warnings);
  return EXIT.ok;
}
