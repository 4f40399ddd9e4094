/** The sections that show a benchmark which is also a command of its own. */
import { counted } from '../../../shared/model/phrases.js';
import { LIKE_AWS } from '../../harness/conditions.js';
import { benchError, benchFirstWeek, CENTRE, ERROR_COLUMNS, WEEK_COLUMNS } from '../calls.js';
import { benchFiles, FILE_COLUMNS } from '../files.js';
import { benchFleet } from '../fleet/fleet.js';
import { BYTES_PER_SECOND } from '../fleet/folder-bucket.js';
import type { Report } from '../measure.js';
import { benchMethods, METHOD_COLUMNS } from '../methods.js';
import { benchSecondPhase, PHASE_COLUMNS } from '../preferences.js';
import { benchRepairs, REPAIR_COLUMNS } from '../replanning.js';
import { generatedSubject, type Subject } from '../subjects.js';
import { benchThesis, THESIS_COLUMNS, THESIS_FLAGS, THESIS_SIZES } from '../thesis.js';
import type { Section } from './section.js';

/** The sample takes `seconds` of a core for each of its regions, so its time grows with their number. */
const FLEET = { employees: 100_000, factor: 5, concurrency: 400, seconds: 46 };

async function tableOf(columns: string[], bench: (report: Report) => unknown): Promise<string[][]> {
  const table = [columns];
  await bench((row) => table.push(row));
  return table;
}

const plantedSubject = (employees: number, folder: string): Subject =>
  generatedSubject({ employees, planted: true }, folder);

export const FEATURE_SECTIONS = {
  async thesis({ folder, extent }) {
    const flags = { ...THESIS_FLAGS, seconds: extent.seconds(THESIS_FLAGS.seconds) };
    return [
      `Each run has ${flags.parts} parts and ${flags.seconds} s.`,
      await tableOf(THESIS_COLUMNS, (report) =>
        extent.some(THESIS_SIZES).forEach((size) => benchThesis(size, flags, folder, report)),
      ),
    ];
  },

  async fleet({ folder, extent }) {
    const { factor, concurrency } = FLEET;
    const [employees, seconds] = [extent.size(FLEET.employees, 100), extent.seconds(FLEET.seconds)];
    const sample = { subject: plantedSubject(employees / factor, folder), factor };
    const { tables, chart } = await benchFleet(
      plantedSubject(employees, folder),
      { concurrency, seconds },
      folder,
      sample,
    );
    return [
      `The run is planned for ${counted(concurrency, 'Lambda')} and ${seconds} s of solving. The sample is ${factor} times smaller.`,
      `Each Map adds ${LIKE_AWS.mapStart / 1000} s and each cold start ${LIKE_AWS.coldStart / 1000} s. ` +
        `The bucket adds ${LIKE_AWS.s3Latency} ms to a request, and carries ${BYTES_PER_SECOND / 1e6} MB a second.`,
      ...tables,
      { file: 'fleet.svg', svg: chart, description: "The sample's cost against the projected time, on each fleet" },
    ];
  },

  async calls({ folder, data, extent }) {
    const path = data.path('calls/bank-calls.csv');
    const [seconds, terms] = [
      extent.seconds(30),
      { weeks: extent.size(20, 1), error: 10, steps: extent.size(1_500_000, 50_000) },
    ];
    return [
      CENTRE,
      `The first week, solved in ${seconds} s:`,
      await tableOf(WEEK_COLUMNS, (report) => benchFirstWeek(path, seconds, folder, report)),
      `${counted(terms.weeks, 'later week')}:`,
      await tableOf(ERROR_COLUMNS, (report) => benchError(path, terms, folder, report)),
    ];
  },

  async methods({ folder, extent }) {
    const seconds = extent.seconds(5);
    return [
      `Each run has ${seconds} s.`,
      await tableOf(METHOD_COLUMNS, (report) => benchMethods(seconds, 1, folder, report)),
    ];
  },

  repairs: async ({ folder, extent }) => [
    await tableOf(REPAIR_COLUMNS, (report) =>
      benchRepairs(extent.size(300, 20), extent.size(5, 1), '', folder, report),
    ),
  ],

  preferences: async ({ folder, extent }) => [
    await tableOf(PHASE_COLUMNS, (report) => benchSecondPhase(extent.size(350, 20), 12_000, folder, report)),
  ],

  files: async ({ folder, extent }) => [
    await tableOf(FILE_COLUMNS, (report) => benchFiles(plantedSubject(extent.size(6000, 20), folder), folder, report)),
  ],
} satisfies Record<string, Section>;
