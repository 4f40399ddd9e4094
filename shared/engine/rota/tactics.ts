import type { DiveTerms } from './dive.js';

/** The dives among which a rota shares its effort. */
export interface Tactic extends DiveTerms {
  /** The most people. */
  neighbourhood: number;
  /** One window of so many days, or two. */
  days: number;
  windows: 1 | 2;
}

/** Up to so many days, a dive takes in the whole horizon. */
const WHOLE_HORIZON = 56;

/** `passes` is how often the effort would allow everybody's horizon to be planned. */
export function tacticsFor(days: number, people: number, passes: number): Tactic[] {
  const tactic = (
    neighbourhood: number,
    length: number,
    windows: 1 | 2,
    relaxing: number,
    stiffness: number,
  ): Tactic => ({
    neighbourhood,
    days: length,
    windows,
    relaxing,
    pulling: 2 * relaxing,
    stiffness,
  });
  if (days <= WHOLE_HORIZON)
    return [tactic(people, days, 1, 40, 0.05), tactic(people, days, 1, 80, 0.04), tactic(people, 21, 1, 30, 0.05)];
  // Hasty dives gain most while a long horizon is far from its best. A slow one is for an effort that can cover it with such.
  const slower = [tactic(people, 14, 2, 8, 0.1), tactic(people, 28, 1, 20, 0.06), tactic(people, 42, 1, 40, 0.05)];
  return [tactic(people, 14, 2, 3, 0.15), ...slower.filter(({ relaxing, pulling }) => relaxing + pulling <= passes)];
}
