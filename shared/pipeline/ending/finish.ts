import { accountFor } from '../../explain/account.js';
import { indices } from '../../model/arithmetic.js';
import { timeNow } from '../../model/clock.js';
import type { Schedule } from '../../model/schedule.js';
import type { EmployeeIndex } from '../../model/units.js';
import { workIds } from '../../problem/decompile.js';
import type { ValidInstance } from '../../validate/instance.js';
import { withLocks } from '../../validate/locks.js';
import { keys } from '../keys.js';
import { type Draft, plannedPhase, type Run } from '../run.js';
import type { Store } from '../store.js';
import { bestOf, conclude, timedUntilNow, withAccount } from './conclude.js';
import { accountDeadline, timeForReasons } from './finishing-time.js';
import { review, shiftsFrom } from './review.js';

/** The last step for a company of one shard: reviews its best schedule, and concludes. */
export async function finish(store: Store, run: Run, input: ValidInstance): Promise<Schedule> {
  const began = timeNow();
  const { company: given } = input;
  const locks = run.hasLocks ? await store.read(keys.locks) : undefined;
  const solved = withLocks(given, locks);
  const best = await store.read(keys.draft(bestOf(run).round));
  const hasPreferences = plannedPhase(run.plan, 'preferences') !== undefined;
  const draft = run.isRepair
    ? await withRepair(store, run, await store.read(keys.shardDraft(-1, 0)), indices(solved.people.size))
    : { ...best, ideals: hasPreferences ? await store.read(keys.ideals) : undefined };
  const searched = run.isRepair
    ? undefined
    : {
        problem: await store.read(keys.problem),
        rosters: draft.rosters,
        preferences: hasPreferences ? await store.read(keys.preferences) : undefined,
      };

  const subject = { given, solved, locks, draft, work: workIds(solved) };
  const shifts = shiftsFrom(subject);
  const head = await conclude(store, run, input, [review(subject, shifts, searched, timeForReasons(run.plan))], began);
  const account = accountFor(given, shifts, head, accountDeadline(timeForReasons(run.plan), run.plan.formats));
  return { ...withAccount(head, account), run: timedUntilNow(head.run, run.plan, 'check'), shifts };
}

/** Some people's rosters as a repair found them, with its own in their places. */
export async function withRepair(
  store: Store,
  run: Run,
  before: Draft,
  employees: readonly EmployeeIndex[],
): Promise<Draft> {
  const [{ touched }, repaired] = await Promise.all([
    store.read(keys.untouched),
    store.read(keys.draft(bestOf(run).round)),
  ]);
  const placeOf = new Map(touched.map((employee, place) => [employee, place]));
  const places = employees.map((employee) => placeOf.get(employee) ?? -1);
  return {
    rosters: places.map((place, index) => repaired.rosters[place] ?? before.rosters[index]),
    unmet: places.map((place) => repaired.unmet[place] ?? 0),
  };
}
