/** The sections that have a row for each company. */
import type { Recipe } from '../../../shared/generate/company.js';
import { percentAbove, shown, shownChange } from '../figures.js';
import { shownResult } from '../solve.js';
import { generatedSubject, type Subject } from '../subjects.js';
import { run } from './run.js';
import type { Section, Setting } from './section.js';

const COLUMNS = [
  'Company',
  'Time limit',
  'Took',
  'Cost',
  'Above',
  'Proven gap',
  'Hours short',
  'Outside solving',
  'Peak MB',
];

/** The fewest that every kind of company can be made with. */
const SMOKE_PEOPLE = 20;

interface Entry {
  label: string;
  subject: Subject;
  /** What the subject's reference is. */
  reference: string;
  seconds: number;
  contender?: string;
}

/** A company without a reference is set against the bound that its own run proves. */
function rowFor({ label, subject, reference, seconds, contender }: Entry, setting: Setting): string[] {
  const trial = run(subject, seconds, setting, contender);
  const { result } = trial;
  const above = result?.legal ? percentAbove(result.cost.total, subject.reference ?? result.bound) : undefined;
  return [
    label,
    shown(setting.extent.seconds(seconds), ' s'),
    `${trial.seconds.toFixed(1)} s`,
    shownResult(trial),
    above === undefined ? '-' : `${shownChange(above)} (${subject.reference === undefined ? 'bound' : reference})`,
    shown(result?.gapPercent, '%'),
    shown(result?.shortHours),
    result?.run ? `${(100 * (1 - result.run.seconds.solve / trial.seconds)).toFixed(1)}%` : '-',
    shown(Math.round(trial.peakMegabytes)),
  ];
}

interface Generated {
  kind: string;
  recipe: Recipe & { employees: number };
  seconds: number;
  contender?: string;
}

const generated =
  (...companies: Generated[]): Section =>
  (setting) => {
    const rows = companies.map(({ kind, recipe, ...rest }) => {
      const employees = setting.extent.size(recipe.employees, SMOKE_PEOPLE);
      const jobs = recipe.jobs && Math.ceil((recipe.jobs * employees) / recipe.employees);
      const subject = generatedSubject({ ...recipe, employees, jobs }, setting.folder);
      const reference = recipe.kind === 'mixed' ? 'known' : 'optimum';
      return rowFor({ label: `${kind}, ${shown(employees)} people`, subject, reference, ...rest }, setting);
    });
    return [[COLUMNS, ...rows]];
  };

/** By a file's name in the folder: its time limit. */
const given =
  (folder: string, limits: Record<string, number>): Section =>
  (setting) => {
    const entries = setting.extent.some(Object.entries(limits)).map(([name, seconds]): Entry => {
      const subject = setting.data.subject(`${folder}/${name}`);
      return { label: `\`${folder}/${subject.name}\``, subject, reference: 'known', seconds };
    });
    return [[COLUMNS, ...entries.map((entry) => rowFor(entry, setting))]];
  };

const planted = (employees: number, jobs?: number): Generated['recipe'] => ({ employees, jobs, planted: true });

export const COMPANY_SECTIONS = {
  generated: generated(
    { kind: 'Planted retail', recipe: planted(350, 320), seconds: 10 },
    { kind: 'Smooth retail', recipe: { employees: 350, jobs: 320 }, seconds: 30 },
    { kind: 'Mixed', recipe: { kind: 'mixed', employees: 300 }, seconds: 30 },
    { kind: 'A chain', recipe: { kind: 'chain', employees: 2000 }, seconds: 30 },
  ),
  cutting: generated(
    { kind: 'Planted retail', recipe: planted(2000), seconds: 15 },
    { kind: 'The same uncut', recipe: planted(2000), seconds: 15, contender: 'none' },
  ),
  large: generated({ kind: 'Planted retail', recipe: planted(100_000), seconds: 300 }),
  retail: given('retail', { 'planted-350.json': 10, 'smooth-350.json': 30, 'planted-20000.json': 50 }),
  mixed: given('mixed', { 'all-40.json': 10, 'all-300.json': 30, 'all-2000.json': 60 }),
  sites: given('sites', { 'chain-8.json': 10, 'chain-40.json': 30 }),
  hospital: given('hospital', { 'full-30.json': 10, 'full-300.json': 20 }),
  sheets: given('sheets', { grocery: 30, 'parcel-hub': 60 }),
};
