import { expect, test } from 'vitest';
import { Ledger } from '../../shared/explain/ledger.js';
import { writtenShift } from '../../shared/model/worked-shift.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { drawCompany } from '../oracle/tiny-company.js';
import { faultsOf } from '../support/instances.js';
import { solveHere } from '../support/solve-here.js';

test('a ledger that has been edited judges each trial as a fresh one does', async () => {
  let trials = 0;
  for (let seed = 1; trials < 150; seed++) {
    const { instance } = drawCompany(seed);
    const { pairs, presence, wageBudget, headCounts } = instance;
    if (!(pairs || presence || wageBudget || headCounts) || faultsOf(instance).length > 0) continue;
    const { company } = validateInstance(instance);
    const { shifts } = await solveHere(instance, { steps: 200, rounds: 0 });
    const ledger = new Ledger(company, shifts);
    for (const [person, roster] of company.placeShifts(shifts)) {
      const [shift] = ledger.rosterOf(person);
      ledger.breachOf({ person, before: shift });
      ledger.apply({ person, before: shift });
      const left = [...company.people].flatMap(([id, one]) =>
        ledger.rosterOf(one).map(({ blocks }) => writtenShift(id, blocks, company.calendar)),
      );
      const fresh = new Ledger(company, left);
      for (const taker of company.people.values()) {
        const edit = { person: taker, after: roster[0] };
        expect(ledger.breachOf(edit)).toEqual(fresh.breachOf(edit));
        expect(ledger.effectOf(edit)).toEqual(fresh.effectOf(edit));
        trials++;
      }
    }
  }
});
