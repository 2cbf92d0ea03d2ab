// Routes that take no time to make, for nodes that are on the move. They mind no obstacles.

import { straightLine } from '../curved/polylines.js';
import { elbow, tidied } from '../orthogonal/paths.js';
import { Course, splineAlong } from '../plan/course.js';
import { middleOf, pointOn, type Path, type Rect } from '../plan/rects.js';
import type { Plan, Wish } from '../plan/types.js';

/** One step between the two sides that lie farthest apart. */
function stepBetween(from: Rect, to: Rect): Path {
  const gapOn = (axis: number): number => Math.max(to[axis] - from[axis + 2], from[axis] - to[axis + 2]);
  const axis = +(gapOn(1) > gapOn(0));
  const isForward = to[axis] > from[axis];
  const start = from[isForward ? axis + 2 : axis];
  const end = to[isForward ? axis : axis + 2];
  const [a, b, middle] = [middleOf(from, 1 - axis), middleOf(to, 1 - axis), (start + end) / 2];
  return [pointOn(axis, start, a), pointOn(axis, middle, a), pointOn(axis, middle, b), pointOn(axis, end, b)];
}

/** Undefined where a plain line will do. */
export function sketchOf(plan: Plan, wish: Wish): Course | undefined {
  const [source, target] = wish.ends;
  const [isLoop, hasPort] = [source.body === target.body, source.port ?? target.port];
  if (wish.routing !== 'orthogonal') return hasPort && !isLoop ? new Course(straightLine(plan, wish)) : undefined;
  const corners = tidied(isLoop || hasPort ? elbow(plan, wish) : stepBetween(source.body.rect, target.body.rect));
  return corners.length > 1 ? new Course({ points: splineAlong(corners), corners, isExposed: true }) : undefined;
}
