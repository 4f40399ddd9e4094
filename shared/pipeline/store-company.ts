/** Stores a company for the steps that follow: whole, or in shards. */
import type { EmployeeIndex } from '../model/units.js';
import type { Preferences } from '../preferences/preference-model.js';
import type { Problem } from '../problem/problem.js';
import type { Roster } from '../problem/roster.js';
import { excerptsOf, type Versions } from './ending/excerpt.js';
import { keys } from './keys.js';
import { firstStakeOf } from './regions/holding.js';
import { takeApart } from './regions/shard.js';
import type { Draft } from './run.js';
import type { Untouched } from './scope.js';
import { fewAtATime, type Key, type Store } from './store.js';

export interface Compiled {
  /** What the search works on, with its first rosters. A repair has only the people who are touched. */
  problem: Problem;
  rosters: Roster[];
  preferences?: Preferences;
  /** In a repair, with everybody's rosters. */
  untouched?: Untouched & { rosters: Roster[] };
}

const SHARDS_AT_ONCE = 16;

const draftOf = (rosters: Roster[]): Draft => ({ rosters, unmet: rosters.map(() => 0) });

/** `members` has the people of each shard. */
export async function storeCompany(
  store: Store,
  versions: Versions,
  warnings: string[],
  { problem, rosters, preferences, untouched }: Compiled,
  members: readonly EmployeeIndex[][],
): Promise<void> {
  const hasRegions = members.length > 1 && !untouched;
  const drafts = members.map((people) => draftOf(people.map((employee) => (untouched?.rosters ?? rosters)[employee])));
  const writes: (() => Promise<void>)[] = [];
  const write = <Value>(key: Key<Value>, value: Value | undefined): void => {
    if (value !== undefined) writes.push(() => store.write(key, value));
  };

  write(keys.untouched, untouched && { touched: untouched.touched, bound: untouched.bound });
  if (hasRegions || untouched) drafts.forEach((draft, shard) => write(keys.shardDraft(-1, shard), draft));
  if (hasRegions) {
    const { shards, commons } = takeApart(problem, preferences, members);
    shards.forEach((shard, index) => write(keys.shard(index), shard));
    write(keys.commons, commons);
    write(
      keys.stakes(-1),
      shards.map((shard, index) => firstStakeOf(shard, drafts[index])),
    );
    write(
      keys.shardDrafts(-1),
      shards.map((_, index) => keys.shardDraft(-1, index)),
    );
  } else {
    write(keys.problem, problem);
    write(keys.draft(-1), draftOf(rosters));
    write(keys.preferences, preferences);
  }
  if (members.length > 1) {
    const { excerpts, rest } = excerptsOf(versions, members);
    excerpts.forEach((excerpt, shard) => write(keys.excerpt(shard), excerpt));
    write(keys.rest, { excerpt: rest, warnings });
  } else write(keys.locks, versions.locks);
  await fewAtATime(writes.length, SHARDS_AT_ONCE, (index) => writes[index]());
}
