import { hypot } from '../../graph/portable-math.js';

export type Pair = [x: number, y: number];

/** How far a quarter circle's control points lie from its ends, as a share of its radius. */
const ROUNDNESS = 0.55;

/** The control points of a spline along a polyline, whose corners are rounded by up to `radius`. */
export function roundedSpline(corners: Pair[], radius: number): number[] {
  const line = corners.filter(([x, y], i) => !i || x !== corners[i - 1][0] || y !== corners[i - 1][1]);
  const toward = ([x, y]: Pair, to: Pair, share: number): Pair => [x + (to[0] - x) * share, y + (to[1] - y) * share];
  const points = [line[0]];
  const lineTo = (to: Pair): void =>
    void points.push(toward(points.at(-1)!, to, 1 / 3), toward(points.at(-1)!, to, 2 / 3), to);
  for (let i = 1; i < line.length - 1; i++) {
    const [corner, sides] = [line[i], [line[i - 1], line[i + 1]]];
    const lengths = sides.map(([x, y]) => hypot(x - corner[0], y - corner[1]));
    const cut = Math.min(radius, lengths[0] / 2, lengths[1] / 2);
    const [from, to] = sides.map((side, end) => toward(corner, side, cut / lengths[end]));
    lineTo(from);
    if (cut) points.push(toward(from, corner, ROUNDNESS), toward(to, corner, ROUNDNESS), to);
  }
  lineTo(line.at(-1)!);
  return points.flat();
}
