/** Tiny wards, in which everybody works named shifts on the one job "ward". The week is that of `instances.ts`. */

export const THREE_SHIFTS = [
  { id: 'early', hours: '06:00-14:00' },
  { id: 'late', hours: '14:00-22:00' },
  { id: 'night', hours: '22:00-06:00' },
];

/** `places` are entries of `shiftDemand`, or the names of shifts that want one person every day. */
export function ward({ rules = {}, horizon = {}, places = [], job = {}, people = [{}], ...rest } = {}) {
  return {
    version: 1,
    horizon: { start: '2027-01-04', days: 7, periodMinutes: 30, ...horizon },
    namedShifts: THREE_SHIFTS,
    contracts: [{ id: 'c', shifts: (rest.namedShifts ?? THREE_SHIFTS).map(({ id }) => id), ...rules }],
    jobs: [
      {
        id: 'ward',
        shiftDemand: places.map((place) => (typeof place === 'string' ? { shift: place, people: 1 } : place)),
        ...job,
      },
    ],
    employees: people.map((person, index) => ({ id: 'abcdefghijkl'[index], contract: 'c', jobs: ['ward'], ...person })),
    ...rest,
  };
}

export const alike = (count, person = {}) => Array.from({ length: count }, () => person);
