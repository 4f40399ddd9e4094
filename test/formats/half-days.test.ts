/** Times without "am" or "pm". */
import { expect, test } from 'vitest';
import { CLEAN, readFiles } from '../support/tables.js';

const demand = (...rows) => ({
  'demand.csv': `Job,Day,From,To,People\n${rows.map((row) => `floor,2027-03-01,${row},1\n`).join('')}`,
});
const [BY_DAY, ALL_HOURS] = [demand('07:00,19:00'), demand('00:00,24:00')];
const setting = (row) => ({ 'settings.csv': `${CLEAN['settings.csv']}${row}\n` });
const away = (times) => ({ 'unavailability.csv': `Employee,Day,From,To\n007,2027-03-02,${times}\n` });
const available = (times) => ({ 'availability.csv': `Employee,Day,From,To\n007,Mon,${times}\n` });
const clocks = ({ from, to }) => `${from.slice(11)}-${to.slice(11)}`;

/** The last interval or window that the changed files give, or else the fault. */
async function readingOf(changed, options) {
  const { instance, faults } = await readFiles({ 'unavailability.csv': undefined, ...changed }, options);
  const { available, unavailable } = instance?.employees[0] ?? {};
  return faults[0] ?? available?.[0].hours ?? clocks(unavailable?.[0] ?? instance.jobs[1].demand.at(-1));
}

test.each([
  [demand('9:00,5:00'), '09:00-17:00'],
  [demand('4pm,12'), '16:00-00:00'],
  [demand('1,9pm'), '13:00-21:00'],
  [{ ...setting('Opening hours,08:00-20:00'), ...demand('13:00,14:00', '9:00,3:00') }, '09:00-15:00'],
  [{ ...BY_DAY, ...available('9:00,3:30') }, '09:00-15:30'],
  [{ ...BY_DAY, ...available('09:00,05:00') }, '09:00-17:00'],
  [{ ...BY_DAY, ...away('1:00,5:00') }, '13:00-17:00'],
  [{ ...BY_DAY, 'employees.csv': 'Employee,Jobs,Available\n007,floor,Mon 9-5\n' }, '09:00-17:00'],
  [demand('06:00,02:00'), '06:00-02:00'],
  [demand('06:00,06:00'), '06:00-06:00'],
  [demand('14:00,18:00', '12:00,2:00'), '12:00-02:00'],
  [demand('14:00,18:00', '3:00,5:00'), '03:00-05:00'],
  [demand('9:00 am,5:00 am'), '09:00-05:00'],
  [{ ...BY_DAY, ...away('7:00,8:30') }, '07:00-08:30'],
  [{ ...ALL_HOURS, ...away('1:00,5:00') }, '01:00-05:00'],
])('the company settles them, where it can (%#)', async (changed, times) => {
  expect(await readingOf(changed)).toBe(times);
});

test.each([
  [demand('12:00,2:00'), '12:00-02:00', '12:00-14:00'],
  [demand('09:00,05:00'), '09:00-05:00', '09:00-17:00'],
  [{ ...ALL_HOURS, ...available('9:00,5:00') }, '09:00-05:00', '09:00-17:00'],
  [{ ...BY_DAY, ...away('01:00,05:00') }, '01:00-05:00', '13:00-17:00'],
])('otherwise a setting does (%#)', async (changed, written, afternoon) => {
  expect(await readingOf(changed)).toContain(`may be ${written} or ${afternoon}. Give the setting "Clock"`);
  expect(await readingOf({ ...changed, ...setting('Clock,24-hour') })).toBe(written);
  expect(await readingOf(changed, { clock: '12-hour' })).toBe(afternoon);
});
