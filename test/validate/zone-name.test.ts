import { expect, test } from 'vitest';
import { configOf } from '../../cdk/props.js';
import { zoneNameFault } from '../../shared/model/time/zone-name.js';
import { faultsOf, tiny } from '../support/instances.js';

test('BST, which Intl takes for Bangladesh, is refused in an instance and for the night', () => {
  const fault =
    '"BST" is an abbreviation, which can mean another place or leave out summer time. Did you mean "Europe/London"?';
  expect(faultsOf(tiny({ horizon: { timeZone: 'BST' } }))).toEqual([`horizon.timeZone: ${fault}`]);
  expect(() => configOf({ nightly: { timeZone: 'BST' } })).toThrow(`nightly.timeZone: ${fault}`);
});

test.each([
  ['est', 'Did you mean "America/New_York"?'],
  ['PDT', 'Did you mean "America/Los_Angeles"?'],
  ['CST', 'Did you mean "America/Chicago" or "Asia/Shanghai"?'],
  ['IST', 'Did you mean "Asia/Kolkata" or "Europe/Dublin" or "Asia/Jerusalem"?'],
  ['MIT', 'Use an IANA name'],
  ['GMT+1', 'has no summer time. Did you mean "Europe/Paris" or "Africa/Lagos"?'],
  ['UTC-5', 'Did you mean "America/New_York"'],
  ['+05:30', 'Did you mean "Asia/Kolkata"?'],
  // Node 24 takes this for a zone, and Node 20 does not.
  ['+00:00', 'Did you mean "Europe/London" or "UTC"?'],
  ['Europe/Atlantis', 'is not a time zone.'],
])('%s is refused', (name, advice) => {
  expect(zoneNameFault(name)).toContain(advice);
});

test('names that mean what they say are taken', () => {
  const names = ['UTC', 'Etc/UTC', 'GMT', 'Etc/GMT+5', 'CET', 'EST5EDT', 'US/Eastern', 'Japan', 'Asia/Kolkata', 'GB'];
  expect(names.filter(zoneNameFault)).toEqual([]);
});
