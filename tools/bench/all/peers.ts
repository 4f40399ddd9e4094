/** The sections that set the product beside CP-SAT. */
import { parse } from 'node:path';
import { NO_OR_TOOLS, orToolsVersion } from '../peer/solvers.js';
import { RATIO_COLUMNS, ratioRows } from '../ratios.js';
import { chartOf } from '../solve.js';
import { generatedSubject, type Subject } from '../subjects.js';
import { run } from './run.js';
import type { Block, Section, Setting } from './section.js';
import { Unavailable } from './unavailable.js';

const SECONDS = { ours: 6, peer: 60 };

/** With a `chart`, the first subject's costs are drawn into that file. */
const besideCpSat =
  (subjectsOf: (setting: Setting) => Subject[], chart?: string): Section =>
  (setting) => {
    const version = orToolsVersion();
    if (version === undefined) throw new Unavailable(NO_OR_TOOLS);
    const { extent } = setting;
    const subjects = extent.some(subjectsOf(setting));
    const trials = subjects.map((subject) => [
      run(subject, SECONDS.ours, setting),
      run(subject, SECONDS.peer, setting, 'cp-sat-portfolio'),
    ]);
    const blocks: Block[] = [
      `The time limits are ${extent.seconds(SECONDS.ours)} s for the product and ${extent.seconds(SECONDS.peer)} s for OR-Tools ${version}.`,
      [RATIO_COLUMNS, ...subjects.flatMap((subject, place) => ratioRows(subject, trials[place]))],
    ];
    const description = `The best cost against time on ${subjects[0].name}, for the product and for CP-SAT`;
    return chart ? [...blocks, { file: chart, svg: chartOf(subjects[0], trials[0]), description }] : blocks;
  };

const example = (path: string): Subject => ({ name: parse(path).name, path });

export const PEER_SECTIONS = {
  peer: besideCpSat(({ folder }) => [
    example('instances/three-stores.json'),
    {
      ...generatedSubject({ kind: 'chain', sites: 2, employees: 12, days: 2 }, folder),
      name: 'chain-of-12-for-2-days',
    },
    example('instances/contact-centre.json'),
  ]),
  'peer-public': besideCpSat(
    ({ data }) =>
      ['nurse/Instance6.txt', 'nurse/Instance2.txt', 'inrc2/n030w4_1_6-2-9-1.json'].map((name) => data.subject(name)),
    'peer.svg',
  ),
};
