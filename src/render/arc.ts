import { TURN } from '../graph/math.js';

/** The angle that the canvas sweeps from `start` to `end`. */
export function sweepOf(start: number, end: number, counterclockwise?: boolean): number {
  const sign = counterclockwise ? -1 : 1;
  const angle = sign * (end - start);
  // Browsers draw a whole circle for arc(x, y, r, 0, 2π, true), and programs rely on it.
  return sign * (angle < 0 ? TURN - (-angle % TURN) : Math.min(angle, TURN));
}
