import type { LinkPath, Point } from '../../plugin.js';

/** 0 is at the source, and 1 at the target. */
export type End = 0 | 1;

/** Where a link meets a node, and the way back along the link. */
export interface Pose extends Point {
  dx: number;
  dy: number;
}

/** Aims along the chord that the marker covers, so that it sits on a curve. */
export function poseOf(path: LinkPath, range: [number, number], end: End, length: number): Pose {
  const tip = path.point(range[end]);
  let [near, far] = [range[end], (range[0] + range[1]) / 2];
  for (let step = 0; step < 12; step++) {
    const middle = (near + far) / 2;
    const { x, y } = path.point(middle);
    if (Math.hypot(x - tip.x, y - tip.y) < length) near = middle;
    else far = middle;
  }
  const { x, y } = path.point(far);
  const distance = Math.hypot(x - tip.x, y - tip.y) || 1;
  return { ...tip, dx: (x - tip.x) / distance, dy: (y - tip.y) / distance };
}
