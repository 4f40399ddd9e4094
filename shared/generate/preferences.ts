/** Made-up preferences. As in life, most people lean the same way: to weekends off and to middling hours of the day. */
import { PARTS_OF_DAY } from '../model/fields/preferences.js';
import type { Employee } from '../model/instance.js';
import type { Random } from '../model/random.js';
import { formatClock } from '../model/time/time-text.js';
import { WEEKDAYS } from '../model/units.js';
import type { Kind } from './contracts.js';

export const PREFERENCE_KINDS = ['wishes', 'likes', 'utilities', 'mixed'] as const;
export type PreferenceKind = (typeof PREFERENCE_KINDS)[number];

const WANT_OFF = [1, 1, 1, 1, 2, 4, 4];

export function drawPreferences(
  kind: PreferenceKind,
  jobs: readonly string[],
  { contract, startHours }: Pick<Kind, 'contract' | 'startHours'>,
  random: Random,
): Partial<Employee> {
  const own = kind === 'mixed' ? random.pick(PREFERENCE_KINDS.slice(0, 3)) : kind;
  const order = random.shuffle([...jobs]);
  if (own === 'likes') return { likes: { high: order.slice(0, 1), low: order.slice(1, 2) } };
  if (own === 'wishes') {
    const days = [...new Set([0, 1].map(() => WEEKDAYS[random.weighted(WANT_OFF)]))];
    return {
      wishes: [
        { to: 'off', days },
        { to: random.coin() ? 'work' : 'off', partOfDay: random.pick(PARTS_OF_DAY.slice(1)) },
      ],
    };
  }
  const { min = 0, max = 40 } = contract.hoursPerWeek ?? {};
  const peaked = (low: number, high: number): [number, number][] => {
    const peak = random.between(Math.ceil(low), Math.floor(high));
    return [...new Set([Math.ceil(low), peak, Math.floor(high)])].map((level) => [
      level,
      Math.round(100 - (100 * Math.abs(level - peak)) / (high - low)),
    ]);
  };
  return {
    utilities: [
      ...peaked(min, max).map(([hours, value]) => ({ hours, value })),
      ...order.map((job) => ({ job, value: random.between(0, 100) })),
      ...WEEKDAYS.map((day, index) => ({ day, value: Math.round(100 - 25 * WANT_OFF[index] * random.fraction()) })),
      ...peaked(...startHours).map(([hour, value]) => ({ start: formatClock(60 * hour), value })),
    ],
    weights: {
      hours: random.between(1, 10),
      jobs: random.between(1, 10),
      days: random.between(1, 10),
      starts: random.between(1, 10),
    },
  };
}
