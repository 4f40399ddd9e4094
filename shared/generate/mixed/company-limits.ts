/** Limits on the whole company, a little above what the known schedule uses. */
import { checkSchedule } from '../../check/check.js';
import { Company } from '../../model/company.js';
import { everybodyIn, knownShifts, type Member, slackOf, someOf, type Stage } from './draft.js';

export const addWageBudget: Stage = (draft, random) => {
  if (!draft.features.has('wage-budget')) return;
  const { wages } = checkSchedule(new Company(draft.instance), knownShifts(draft)).cost;
  draft.instance.wageBudget = Math.ceil(wages * (1.005 + slackOf(draft, 60, random) / 1000));
};

export const addHeadCounts: Stage = (draft, random) => {
  const { instance, units } = draft;
  if (!draft.features.has('head-counts')) return;
  const working = everybodyIn(units).filter(({ shifts }) => shifts.length > 0);
  const countOf = (isCounted: (member: Member) => boolean): number => working.filter(isCounted).length;
  const casual = new Set(
    units.flatMap(({ staff }) => staff.filter(({ isCasual }) => isCasual).map((one) => one.contract)),
  );
  instance.headCounts = someOf([...casual], 0.3, random)
    .slice(0, 3)
    .map((contract) => {
      const count = countOf((member) => member.contract === contract);
      return { contract: contract.id, min: Math.max(0, count - slackOf(draft, 2, random)), max: count };
    });
  const { hires } = instance;
  if (!hires) return;
  const hired = countOf(({ contract }) => hires.some((kind) => kind.contract === contract.id));
  instance.headCounts.push({ hired: true, max: hired + slackOf(draft, 2, random) });
};
