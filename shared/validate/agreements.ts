/** Rules, prices, staffing and cycles that contradict themselves or the rest. */

import type { Rules } from '../model/fields/rules.js';
import type { Instance, Range } from '../model/instance.js';
import { memberId } from '../model/staff/temps.js';
import type { Calendar } from '../model/time/calendar.js';
import { MINUTES_PER_DAY } from '../model/units.js';
import { type Findings, type Path, show, valueAt } from './faults/findings.js';
import { forEachItem, type Pruned } from './faults/shape.js';

export function checkAgreements(instance: Pruned<Instance>, calendar: Calendar | undefined, findings: Findings): void {
  const checkRange = ({ min = 0, max = Infinity }: Range | undefined = {}, path: Path): void => {
    if (min > max) findings.add(path, `min ${min} is above max ${max}. Lower the min or raise the max.`);
  };
  const checkRules = (rules: Pruned<Rules>, all: Pruned<Rules>, path: Path): void => {
    for (const name of ['breakWindow', 'splitGapHours'] as const) checkRange(rules[name], [...path, name]);
    forEachItem(rules.limits, (limit, index) => {
      checkRange(limit, [...path, 'limits', index]);
      if (findings.lacks([...path, 'limits', index, 'min']) && findings.lacks([...path, 'limits', index, 'max']))
        findings.add([...path, 'limits', index], 'limits nothing. Give a min, a max or both.');
    });
    forEachItem(rules.soft, ({ rule }, index) => {
      if (rule && valueAt(all, [rule]) === undefined && findings.lacks([...path, rule]))
        findings.add(
          [...path, 'soft', index, 'rule'],
          `${show(rule)} has a price and no value. State the rule too, or remove its price.`,
        );
    });
    if ((rules.splitGapHours || rules.shifts) && all.splitGapHours && all.shifts)
      findings.add(
        [...path, 'splitGapHours'],
        'cannot go with named shifts, whose times are fixed. Remove one of the two.',
      );
  };
  const contracts = new Map(instance.contracts?.map((contract) => [contract?.id, contract]));
  forEachItem(instance.contracts, (rules, index) => checkRules(rules, rules, ['contracts', index]));
  forEachItem(instance.employees, ({ rules, contract, wage = 0, jobWages }, index) => {
    if (rules) checkRules(rules, { ...contracts.get(contract), ...rules }, ['employees', index, 'rules']);
    forEachItem(jobWages, (entry, position) => {
      if ((entry.wage ?? wage) < wage)
        findings.add(
          ['employees', index, 'jobWages', position, 'wage'],
          `${entry.wage} is below this person's wage, ${wage}. Give the lowest as the wage, and the others by job.`,
        );
    });
  });
  forEachItem(instance.headCounts, (limit, index) => checkRange(limit, ['headCounts', index]));
  forEachItem(instance.jobs, (job, index) => {
    for (const list of ['demand', 'shiftDemand'] as const) {
      job[list]?.forEach((item, position) => {
        if (typeof item === 'object' && (item.least ?? 0) > (item.people ?? Infinity))
          findings.add(
            ['jobs', index, list, position, 'least'],
            `${item.least} is above the ${item.people} people wanted. Lower it.`,
          );
      });
    }
  });
  forEachItem(instance.hires, ({ id }, index) => {
    const taken = [
      ...(instance.employees ?? []).map((employee) => employee?.id),
      ...(instance.temps ?? []).map((pool) => memberId(pool?.id ?? '', 0)),
    ].find((other) => other?.replace(/-\d+$/, '') === id && other !== id);
    if (taken)
      findings.add(
        ['hires', index, 'id'],
        `would call somebody ${show(taken)}, which is another's id. Rename the kind.`,
      );
  });

  if (!calendar?.isCyclic) return;
  const fault = (message: string): void => findings.add(['horizon', 'cyclic'], message);
  if (!calendar.weeks.every(({ whole }) => whole))
    fault("needs whole weeks. Start at midnight on the week's first day, and give a multiple of 7 days.");
  else if (calendar.end !== calendar.days * MINUTES_PER_DAY)
    fault('cannot hold a change of the clocks. Choose other dates, or the time zone UTC.');
  if (instance.history?.length) fault('has its own last days as history. Remove the history.');
}
