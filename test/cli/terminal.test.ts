import { expect, onTestFinished, test, vi } from 'vitest';
import { reportFailure } from '../../cli/exit.js';
import { InputError } from '../../index.js';
import { scratchFolder, shiftmill } from '../support/command.js';
import { shift, span, tiny, want } from '../support/instances.js';

const file = scratchFolder();
const MARKS = '<\x1b[2J\r\n\x9b\u2028\u202e>';
const SHOWN = String.raw`<\u001b[2J\r\n\u009b\u2028\u202e>`;

const instance = file(
  'in.json',
  tiny({
    name: MARKS,
    horizon: { days: 1 },
    till: { name: MARKS, mustCover: true },
    demand: [want('mon 08:00', 'mon 12:00', 2)],
    people: [{ name: MARKS, unavailable: [span('mon', 'tue', { kind: MARKS, paid: false })] }],
  }),
);
const schedule = file('one.json', { version: 1, shifts: [shift('mon 08:00', 4)] });

test.concurrent.each([
  ['solve', instance, '--out', file('out'), '--steps', '100', '--workers', '1', '--formats', 'json', '--summary'],
  ['check', instance, schedule],
  ['explain', instance, schedule],
  ['suggest', instance, schedule],
  ['diff', schedule, file('none.json', { version: 1, shifts: [] }), '--input', instance],
  ['validate', file(MARKS)],
])('%s shows the control characters in a name, and passes none on', async (...args) => {
  const { stdout, stderr } = await shiftmill(...args);
  expect(stdout + stderr).toContain(SHOWN);
  expect((stdout + stderr).replaceAll(SHOWN, '')).not.toContain('[2J');
});

test('JSON holds no control character, and keeps its value', async () => {
  const { stdout } = await shiftmill('check', instance, schedule, '--json');
  expect([stdout.includes(SHOWN), JSON.parse(stdout).names.employees.a]).toEqual([true, MARKS]);
});

test('an unknown option is quoted as text', async () => {
  expect((await shiftmill('--\x1b[2J')).stderr).toContain(String.raw`unknown option '--\u001b[2J'`);
});

test("a fault's details have lines of their own, and a name in it has none", () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  reportFailure(
    new InputError([{ code: 'usage', place: '', path: [], message: 'Which a\nb?', details: ['  one', '  two'] }]),
  );
  expect(printed.mock.calls).toEqual([['Which a\\nb?\n  one\n  two']]);
});
