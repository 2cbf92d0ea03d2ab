export const TURN = 2 * Math.PI;

/** Steps of this angle spread points evenly around a centre. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
