/** Whatever an id or a name holds, the tables that we write give it back. */
import { expect, test } from 'vitest';
import { exportSchedule, readInstance, readSchedule, writeInstance } from '../../index.js';
import { shift, span, tiny, want } from '../support/instances.js';

const MARKS = [
  ...'\0\t\n\v\f\r\x7f\x85\x9b\xa0\u200b\u200f\u2028\u2029\u202e\u2066\ufeff\uffff"\\;,|(',
  '\x1b[2J',
  '\r\n',
  '\ud800',
  '_x000A_',
];
const PLACES = {
  inside: (word, mark) => `${word}${mark}x`,
  'at the start': (word, mark) => mark + word,
  'at the end': (word, mark) => word + mark,
};

/** For each mark, somebody who works a named shift, a free one and a task, and is away on a fourth day. */
function companyWith(put) {
  const texts = MARKS.map((mark, index) => (word) => put(`${word}${index}`, mark));
  const instance = tiny({
    horizon: { days: 4 },
    name: put('company', MARKS.join('')),
    namedShifts: texts.map((text, index) => ({
      id: text('early'),
      hours: `06:00-${10 + Math.floor(index / 2)}:${index % 2 ? 3 : 0}0`,
    })),
    contracts: texts.map((text) => ({ id: text('contract'), shiftHours: { min: 1, max: 20 } })),
    jobs: texts.map((text) => ({
      id: text('job'),
      name: text('Work'),
      skills: [text('skill')],
      demand: [want('mon 08:00', 'mon 09:00')],
    })),
    tasks: texts.map((text) => ({
      id: text('task'),
      minutes: 60,
      earliestStart: '2027-01-06T08:00',
      latestStart: '2027-01-06T08:00',
    })),
    employees: texts.map((text) => ({
      id: text('person'),
      name: text('Name'),
      team: text('team'),
      contract: text('contract'),
      jobs: [text('job')],
      skills: [text('skill')],
      unavailable: [
        span('tue 18:00', 'tue 20:00', { kind: text('errand') }),
        span('thu', 'fri', { kind: text('leave'), paid: false }),
        span('thu', 'fri', { kind: text('trip'), paid: false }),
      ],
    })),
  });
  const shifts = texts.flatMap((text, index) =>
    [
      shift('mon 06:00', [text('job'), 4 + index / 2]),
      shift('tue 09:00', [text('job'), 2]),
      shift('wed 08:00', [text('task'), 1]),
    ].map((one) => ({ ...one, employee: text('person') })),
  );
  return { instance, shifts };
}

const essence = (shifts) =>
  shifts.map(({ employee, start, blocks }) => JSON.stringify([employee, start.slice(0, 16), blocks])).sort();

test.each(Object.keys(PLACES))('a schedule reads back with any mark %s of its words', async (place) => {
  const { instance, shifts } = companyWith(PLACES[place]);
  const files = await exportSchedule(instance, { shifts }, ['csv', 'xlsx']);
  for (const name of ['schedule.csv', 'schedule.xlsx']) {
    const read = await readSchedule(instance, Buffer.from(files.get(name)));
    expect([essence(read.shifts), read.warnings], name).toEqual([essence(shifts), []]);
  }
});

test.each(Object.keys(PLACES))('an instance reads back with any mark %s of its words', async (place) => {
  const { instance } = companyWith(PLACES[place]);
  const words = ({ name, namedShifts, contracts, jobs, tasks, employees }) => [
    name,
    [...namedShifts, ...contracts, ...tasks].map(({ id }) => id),
    [...jobs, ...employees].map(({ id, name, team, contract, jobs, skills, unavailable }) => [
      [id, name, team, contract, jobs, skills],
      unavailable?.map(({ kind }) => kind),
    ]),
  ];
  for (const form of ['xlsx', 'zip'])
    expect(words((await readInstance(await writeInstance(instance, form))).instance), form).toEqual(words(instance));
});
