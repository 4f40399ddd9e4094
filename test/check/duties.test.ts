import { expect, test } from 'vitest';
import { breaches, shift, span, tiny } from '../support/instances.js';

const onCourse = (rules, from, to, more) =>
  tiny({ rules, people: [{ unavailable: [span(from, to, { kind: 'Training', ...more })] }] });
const rulesBroken = (instance, ...shifts) => breaches(instance, shifts).map((breach) => breach.split(' ')[0]);
const days = (...names) => names.map((day) => shift(`${day} 09:00`, 8));

test('a duty needs rest from the days around it, and may share its own day', () => {
  const instance = onCourse({ restHours: 11 }, 'wed 09:00', 'wed 12:00');
  expect(rulesBroken(instance, shift('tue 14:00', 8), shift('wed 14:00', 8))).toEqual([]);
  expect(rulesBroken(instance, shift('tue 15:00', 8))).toEqual(['restHours']);
  expect(rulesBroken(instance, shift('wed 15:00', 8))).toEqual(['restHours']);
  expect(rulesBroken(instance, shift('wed 23:00', 8))).toEqual([]);
});

test('a duty without times needs no rest, and time away that is no duty none either', () => {
  expect(rulesBroken(onCourse({ restHours: 11 }, 'wed', 'thu'), shift('tue 16:00', 8))).toEqual([]);
  expect(
    rulesBroken(onCourse({ restHours: 11 }, 'wed 09:00', 'wed 12:00', { duty: false }), shift('tue 16:00', 8)),
  ).toEqual([]);
});

test.each([
  ['consecutiveDays', { max: 2 }],
  ['daysPerWeek', { max: 2 }],
  ['limits', [{ count: 'days', per: 7, max: 2 }]],
])('its day is worked, once, for %s', (rule, value) => {
  const instance = onCourse({ [rule]: value }, 'wed 06:00', 'wed 08:00');
  expect(rulesBroken(instance, ...days('tue', 'wed'))).toEqual([]);
  expect(rulesBroken(instance, ...days('tue', 'thu'))).toContain(rule);
});

test('a duty on Saturday splits a weekend, and breaks a long rest', () => {
  expect(rulesBroken(onCourse({ wholeWeekends: true }, 'sat', 'sun'))).toEqual(['wholeWeekends']);
  expect(
    rulesBroken(onCourse({ weeklyRestHours: 35 }, 'sat', 'sun'), ...days('mon', 'tue', 'wed', 'thu', 'fri')),
  ).toEqual(['weeklyRestHours']);
});

test('a long course has its weekend off, and breaks no rule by itself', () => {
  const rules = {
    hoursPerWeek: { min: 40 },
    daysPerWeek: { min: 5, max: 5 },
    consecutiveDays: { max: 3 },
    weeklyRestHours: 35,
  };
  expect(rulesBroken(onCourse(rules, '-thu', '+wed', { paid: true }))).toEqual([]);
});
