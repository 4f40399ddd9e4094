/** One way to dive. */
export interface Tactic {
  /** The most people. */
  people: number;
  /** One window of so many days, or two. */
  days: number;
  windows: 1 | 2;
  /** Passes before the pull begins. It then takes up to twice as many. */
  relaxing: number;
  /** In units of a period's shortfall. */
  stiffness: number;
}

/** Up to so many days, a dive takes in the whole horizon. */
export const WHOLE_HORIZON = 56;
/** Of a larger part, some dives take only so many people around a gap. */
const NEIGHBOURHOOD = 40;

/** `passes` is how often the effort would allow everybody's horizon to be planned. */
export function tacticsFor(horizon: number, everybody: number, passes: number, isNamed: boolean): Tactic[] {
  const tactic = (days: number, windows: 1 | 2, relaxing: number, stiffness: number, people = everybody): Tactic => ({
    people,
    days,
    windows,
    relaxing,
    stiffness,
  });
  // Free shifts take long to price, and far longer to round.
  if (!isNamed)
    return [tactic(Math.min(horizon, 7), 1, 20, 0.05), tactic(3, 1, 20, 0.05, 6), tactic(7, 1, 20, 0.05, 12)];
  const local = everybody > 2 * NEIGHBOURHOOD ? [tactic(Math.min(horizon, 28), 1, 20, 0.05, NEIGHBOURHOOD)] : [];
  if (horizon <= WHOLE_HORIZON)
    return [tactic(horizon, 1, 40, 0.05), ...local, tactic(horizon, 1, 80, 0.04), tactic(21, 1, 30, 0.05)];
  // Hasty dives gain most while a long horizon is far from its best. A slow one is for an effort that can cover it with such.
  const slower = [tactic(14, 2, 8, 0.1), tactic(28, 1, 20, 0.06), tactic(42, 1, 40, 0.05)];
  return [tactic(14, 2, 3, 0.15), ...slower.filter(({ relaxing }) => 3 * relaxing <= passes)];
}
