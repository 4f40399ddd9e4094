/** Ids: each is declared once, and each reference finds one. */
import type { Rules } from '../model/fields/rules.js';
import type { HireKind } from '../model/fields/staffing.js';
import { OFF } from '../model/fields/teamwork.js';
import type { Instance } from '../model/instance.js';
import { type Findings, type Path, show } from './faults/findings.js';
import { forEachItem, type Pruned } from './faults/shape.js';
import { suggest } from './faults/suggest.js';
import { tempIdsOf } from './flexibility.js';

/** A search for a near id reads them all, which is too slow to do for each of very many faults. */
const MOST_SUGGESTIONS = 200;

const SINGULARS = {
  contracts: 'contract',
  jobs: 'job',
  employees: 'employee',
  namedShifts: 'named shift',
  tasks: 'task',
  temps: 'pool',
  hires: 'kind',
  rotations: 'rotation',
};

type Lookup = (id: string | undefined, path: Path) => void;

export function checkReferences(instance: Pruned<Instance>, findings: Findings): void {
  const findContract = declare(instance, 'contracts', findings);
  const findJob = declare(instance, 'jobs', findings);
  const findEmployee = declare(instance, 'employees', findings);

  const findShift = declare(
    { namedShifts: findings.lacks(['namedShifts']) ? [] : instance.namedShifts },
    'namedShifts',
    findings,
  );
  const needOne = (item: Path, field: string, other: string, fix: string): void => {
    if (findings.lacks([...item, field]) && findings.lacks([...item, other]))
      findings.add([...item, field], `is missing. ${fix}`);
  };
  const findShiftsIn = ({ shifts, limits, runs, forbiddenSuccessions }: Pruned<Rules>, at: Path): void => {
    forEachItem(runs, ({ shift }, position) => findShift(shift, [...at, 'runs', position, 'shift']));
    forEachItem(shifts, (id, position) => findShift(id, [...at, 'shifts', position]));
    forEachItem(limits, ({ shift }, position) => findShift(shift, [...at, 'limits', position, 'shift']));
    forEachItem(forbiddenSuccessions, ({ after, shifts: next = [] }, position) =>
      [after, ...next].forEach((id) => findShift(id, [...at, 'forbiddenSuccessions', position])),
    );
  };
  const hasSkills = instance.jobs?.some((job) => job?.skills);

  forEachItem(instance.contracts, (rules, index) => {
    needOne(
      ['contracts', index],
      'shiftHours',
      'shifts',
      'Give a range such as { "min": 4, "max": 8 }, or named "shifts".',
    );
    findShiftsIn(rules, ['contracts', index]);
  });
  forEachItem(instance.jobs, ({ shiftDemand }, index) => {
    needOne(['jobs', index], 'demand', 'shiftDemand', 'Give a list, which may be empty.');
    forEachItem(shiftDemand, ({ shift }, position) =>
      findShift(shift, ['jobs', index, 'shiftDemand', position, 'shift']),
    );
  });
  forEachItem(instance.employees, ({ contract, jobs, rules, wishes, likes, utilities, requests, jobWages }, index) => {
    const at = (...path: Path): Path => ['employees', index, ...path];
    if (!hasSkills) needOne(at(), 'jobs', 'jobs', 'List the jobs that this person may work, or give the jobs skills.');
    if (rules) findShiftsIn(rules, at('rules'));
    forEachItem(requests, ({ shift }, position) => findShift(shift, at('requests', position, 'shift')));
    forEachItem(jobWages, ({ job }, position) => findJob(job, at('jobWages', position, 'job')));
    forEachItem(wishes, ({ shift }, position) => findShift(shift, at('wishes', position, 'shift')));
    forEachItem(utilities, ({ job }, position) => findJob(job, at('utilities', position, 'job')));
    for (const liking of ['high', 'low'] as const)
      forEachItem(likes?.[liking], (job, position) => findJob(job, at('likes', liking, position)));
    findContract(contract, ['employees', index, 'contract']);
    const seen = new Set<string>();
    forEachItem(jobs, (job, position) => {
      const path = ['employees', index, 'jobs', position];
      if (seen.has(job)) findings.add(path, `${show(job)} is listed twice. Remove one.`);
      else findJob(job, path);
      seen.add(job);
    });
  });
  const findRotation = declare(
    { rotations: findings.lacks(['rotations']) ? [] : instance.rotations },
    'rotations',
    findings,
  );
  forEachItem(instance.employees, ({ rotation }, index) =>
    findRotation(rotation?.id, ['employees', index, 'rotation', 'id']),
  );
  forEachItem(instance.rotations, ({ days }, index) =>
    forEachItem(days, (id, position) => id === OFF || findShift(id, ['rotations', index, 'days', position])),
  );
  forEachItem(instance.pairs, ({ employees }, index) =>
    forEachItem(employees, (id, position) => {
      const path = ['pairs', index, 'employees', position];
      if (employees?.indexOf(id) === position) findEmployee(id, path);
      else findings.add(path, `${show(id)} is listed twice. Name different people.`);
    }),
  );
  forEachItem(instance.presence, ({ jobs }, index) =>
    forEachItem(jobs, (id, position) => findJob(id, ['presence', index, 'jobs', position])),
  );
  for (const list of ['tasks', 'temps', 'hires'] as const) declare(instance, list, findings);
  for (const list of ['temps', 'hires'] as const) {
    forEachItem<Pruned<HireKind>>(instance[list], ({ contract, jobs }, index) => {
      if (!hasSkills)
        needOne([list, index], 'jobs', 'jobs', 'List the jobs that they may work, or give the jobs skills.');
      findContract(contract, [list, index, 'contract']);
      forEachItem(jobs, (job, position) => findJob(job, [list, index, 'jobs', position]));
    });
  }
  forEachItem(instance.headCounts, ({ contract }, index) => findContract(contract, ['headCounts', index, 'contract']));
  forEachItem(instance.tasks, ({ job, employees }, index) => {
    findJob(job, ['tasks', index, 'job']);
    forEachItem(employees, (id, position) => findEmployee(id, ['tasks', index, 'employees', position]));
  });
  const tasks = new Set(instance.tasks?.map((task) => task?.id));
  const temps = new Set<string | undefined>(instance.temps?.flatMap((pool) => (pool ? tempIdsOf(pool) : [])));
  for (const list of ['history', 'pinned'] as const) {
    forEachItem(instance[list], ({ employee, blocks }, index) => {
      if (!temps.has(employee)) findEmployee(employee, [list, index, 'employee']);
      forEachItem(
        blocks,
        ({ job }, position) => tasks.has(job) || findJob(job, [list, index, 'blocks', position, 'job']),
      );
    });
  }
}

function declare(instance: Pruned<Instance>, list: keyof typeof SINGULARS, findings: Findings): Lookup {
  const positions = new Map<string, number>();
  forEachItem<{ id?: string }>(instance[list], ({ id }, index) => {
    if (id === undefined) return;
    const first = positions.get(id);
    if (first === undefined) positions.set(id, index);
    else
      findings.add(
        [list, index, 'id'],
        `${show(id)} is already the id of ${findings.placeOf([list, first])}. Give each its own.`,
      );
  });

  const fixes = new Map<string, string>();
  return (id, path) => {
    if (id === undefined || positions.has(id) || !instance[list]) return;
    if (!fixes.has(id) && fixes.size < MOST_SUGGESTIONS) fixes.set(id, suggest(id, [...positions.keys()]));
    findings.add(path, `no ${SINGULARS[list]} ${show(id)}. ${fixes.get(id) ?? `Add it to "${list}".`}`);
  };
}
