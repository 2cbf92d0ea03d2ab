// The routes on the way from one picture to the next.

import type { LinkRoute } from '../../style/scene.js';
import { isRightAngled, tidied } from '../orthogonal/paths.js';
import { Course, splineAlong } from '../plan/course.js';
import { axisOf, mix, pathOf, samePath, type Pair, type Path } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import { roundedShape } from './finish.js';

const SAMPLES = 24;

/** Gives two right-angled paths as many points, with their segments along the same axes, so that all mixes have right angles. */
function matched(from: Path, to: Path): Path[] {
  const paths = [[...from], [...to]];
  const shorter = (): Path => paths[+(paths[1].length < paths[0].length)];
  if (axisOf(from[0], from[1]) !== axisOf(to[0], to[1])) shorter().unshift(shorter()[0]);
  const path = shorter();
  const length = Math.max(paths[0].length, paths[1].length);
  if (length - path.length > 1) {
    const i = path.length >> 1;
    const middle = mix(path[i - 1], path[i], 0.5);
    path.splice(i, 0, ...Array.from({ length: (length - path.length) & ~1 }, () => middle));
  }
  if (path.length < length) path.push(path.at(-1)!);
  return paths;
}

function samplesOf(route: LinkRoute): Path {
  return Array.from({ length: SAMPLES + 1 }, (_, i) => route.point(i / SAMPLES)).map(({ x, y }) => [x, y]);
}

/** Gives a link's route with a share of the way `left`. `from` is only read now. */
export function glideOf(from: LinkRoute, to: Course, wish: Wish, unit: number): (left: number) => Course {
  const [start, goal] = [from.corners && pathOf(from.corners), to.shape.corners];
  const [a, b] = [from.label ?? from.point(0.5), to.labelCenter];
  if (start && samePath(start, goal) && (!b || (a.x === b.x && a.y === b.y))) return () => to;
  const isSquared = !!start && !!goal && wish.routing === 'orthogonal' && isRightAngled(start) && isRightAngled(goal);
  const paths = isSquared ? matched(start, goal) : [samplesOf(from), samplesOf(to)];
  return (left) => {
    const path = paths[1].map((point, i) => mix(point, paths[0][i], left));
    const corners = isSquared ? tidied(path) : [];
    const label: Pair | undefined = b && mix([b.x, b.y], [a.x, a.y], left);
    return new Course(
      corners[1] ? roundedShape(corners, wish, unit) : { points: splineAlong(path), isExposed: false },
      label,
    );
  };
}
