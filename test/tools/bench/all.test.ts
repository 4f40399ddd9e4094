import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DataFolder } from '../../../tools/bench/all/data-folder.js';
import { blankPage, MarkedPage } from '../../../tools/bench/all/marked-page.js';
import { measurePage } from '../../../tools/bench/all/measure-page.js';
import { MACHINE, SECTIONS } from '../../../tools/bench/all/sections.js';
import { Unavailable } from '../../../tools/bench/all/unavailable.js';
import { scratchFolder } from '../../support/command.js';

const file = scratchFolder();

test('a part is replaced between its own markers, and the prose stays', () => {
  const pageWith = (text) =>
    `Before.\n<!-- bench: peer-public -->\nOther.\n<!-- /bench: peer-public -->\n<!-- bench: peer -->${text}<!-- /bench: peer -->\nAfter.\n`;
  const page = new MarkedPage(file('prose.md', pageWith('\nOld.\n')));
  page.write('peer', '$& $0.26');
  expect(readFileSync(page.path, 'utf8')).toBe(pageWith('\n\n$& $0.26\n\n'));
  expect(() => page.write('fleet', 'New.')).toThrow('<!-- bench: fleet -->');
});

test('each section is written before the next begins, and one that is skipped or fails keeps its table', async () => {
  const page = new MarkedPage(file('page.md', blankPage(['machine', 'large', 'nurse', 'tasks', 'fleet'])));
  for (const name of ['machine', 'nurse', 'tasks']) page.write(name, 'Old.');
  const sections = {
    large: () => [[['People'], ['20']]],
    nurse: ({ data }) => [data.path('nurse')],
    tasks: () => Promise.reject(new Error('The solver died.')),
    fleet: () => [page.read('large'), { file: 'fleet.svg', svg: '<svg/>', description: 'Costs' }],
  };
  const lines = [];
  const outcome = await measurePage(page, sections, { folder: file('kept'), data: new DataFolder() }, (line) =>
    lines.push(line),
  );

  expect(outcome).toEqual({ written: ['large', 'fleet'], skipped: ['nurse'], failed: ['tasks'] });
  expect(page.read('fleet')).toBe('| People |\n| --- |\n| 20 |\n\n![Costs](fleet.svg)');
  expect(readFileSync(file('fleet.svg'), 'utf8')).toBe('<svg/>');
  expect([page.read('nurse'), page.read('tasks')]).toEqual(['Old.', 'Old.']);
  expect(page.read('machine')).toContain(process.versions.node);
  expect(lines.at(-1)).toContain('on another machine: "nurse", "tasks"');
});

test("a group's references come from the named column, and a missing one is a fault", () => {
  for (const name of ['day10', 'day9', 'night1']) file(`data/tasks/${name}.json`, {});
  file('data/tasks/reference.csv', 'instance,best_known,lower_bound\nday9,5,4\nday10,8,7\nnight1,3,\n');
  const data = new DataFolder(file('data'));

  expect(data.subjects('tasks', /^day/, 'lower_bound')).toMatchObject([
    { name: 'day9', reference: 4 },
    { name: 'day10', reference: 7 },
  ]);
  expect(() => data.subjects('tasks', /^night/, 'lower_bound')).toThrow('no lower_bound for night1');
  expect(() => data.subjects('tasks', /^day/, 'record')).toThrow('no column "record"');
  expect(() => data.subjects('tasks', /^late/, 'lower_bound')).toThrow(Unavailable);
  expect(() => data.subject('nurse/Instance1.txt')).toThrow(Unavailable);
});

test("the docs' page has the markers of every section, once, and no others", () => {
  const markers = readFileSync('docs/benchmarks.md', 'utf8').match(/<!-- \/?bench: .*? -->/g);
  const expected = blankPage([MACHINE, ...Object.keys(SECTIONS)]).match(/<!--.*?-->/g);
  expect(markers.toSorted()).toEqual(expected.toSorted());
});
