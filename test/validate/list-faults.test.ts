import { expect, test } from 'vitest';
import { listFaults } from '../../shared/validate/faults/list-faults.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { CLEAN_INSTANCE } from '../support/tables.js';

function faultsOf(employees) {
  try {
    validateInstance({ ...CLEAN_INSTANCE, employees });
  } catch (error) {
    return error.faults;
  }
}
const people = (count, more) =>
  Array.from({ length: count }, (_, index) => ({ id: `e${index}`, contract: 'full', jobs: ['floor'], ...more(index) }));

test('each fault has a code and a path', () => {
  const wrong = [{ wage: -1 }, { contract: 'ful' }, { id: 'e0' }, { wages: 1 }, { contract: undefined }];
  expect(faultsOf(people(5, (index) => wrong[index])).map(({ code, path }) => [code, ...path])).toEqual([
    ['bad-value', 'employees', 0, 'wage'],
    ['unknown-field', 'employees', 3],
    ['missing', 'employees', 4, 'contract'],
    ['duplicate', 'employees', 2, 'id'],
    ['unknown-id', 'employees', 1, 'contract'],
  ]);
});

test('one cause is said once, with a count, and hides no other', () => {
  const faults = faultsOf(people(400, (index) => ({ contract: index === 399 ? 'part' : 'ful', wage: -1 - index })));
  expect(listFaults(faults)).toEqual([
    'employees[0] ("e0").wage: -1 is too small. It must be at least 0.',
    '  And 399 more like it, up to employees[399] ("e399").wage.',
    'employees[0] ("e0").contract: no contract "ful". Did you mean "full"?',
    '  And 398 more like it, up to employees[398] ("e398").contract.',
    'employees[399] ("e399").contract: no contract "part". Use one of "full".',
    '800 faults.',
  ]);
});
