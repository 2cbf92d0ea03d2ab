// The routes that mind no obstacles: straight lines, and the polylines that the data gave.

import { attached, isRightAngled, tidied } from '../orthogonal/paths.js';
import { GAP, stillFits } from '../plan/board.js';
import { splineAlong, type Shape } from '../plan/course.js';
import { ontoOutline, outlineBetween } from '../plan/exits.js';
import { axisOf, centerOf, holds, lengthOf, mix, shifted, type Pair, type Path } from '../plan/rects.js';
import type { Plan, Wish } from '../plan/types.js';
import { aimAt, needsSides, rankExits, tipOf } from './tips.js';

/** With more points than this, a polyline stands for a curve, and bends as a whole when a node moves. */
const FEW_POINTS = 6;

/** Cuts off what lies inside the two ends. An end at a port lies on its outline already. */
function exposed(path: Path, { ends }: Wish): Path {
  for (const { body, port } of ends) {
    const outside = path.findIndex((point) => !body.contains(...point));
    if (!port && outside > 0) path = [outlineBetween(body, path[outside - 1], path[outside]), ...path.slice(outside)];
    path = path.toReversed();
  }
  return path;
}

const shapeOf = (corners: Path, isExposed: boolean): Shape => ({ points: splineAlong(corners), corners, isExposed });

export function straightLine(plan: Plan, wish: Wish): Shape {
  const rects = wish.ends.map(({ body }) => body.rect);
  if (holds(rects[0], rects[1]) || holds(rects[1], rects[0])) {
    return shapeOf(
      rankExits(plan, wish)[0].map((exit, end) => tipOf(wish, exit, end).point),
      true,
    );
  }
  const from = aimAt(plan, wish, 0, centerOf(rects[1]));
  const line = [from, aimAt(plan, wish, 1, from)];
  if (wish.lane && !wish.ends.some(({ port }) => port)) {
    const narrowest = Math.min(...rects.flatMap((rect) => [rect[2] - rect[0], rect[3] - rect[1]]));
    const offset = wish.lane * GAP * plan.unit;
    // However many they are, all start inside their nodes.
    const share = offset / (1 + Math.abs(offset) / (0.45 * narrowest)) / (lengthOf(line[0], line[1]) || 1) || 0;
    const moved = shifted(line, (line[1][1] - from[1]) * share, (from[0] - line[1][0]) * share);
    return shapeOf(exposed(moved, wish), true);
  }
  return needsSides(wish) ? shapeOf(exposed(line, wish), true) : shapeOf(line, false);
}

/** The given points, between the places at which the link's ends stood when they were given. */
function givenLine(plan: Plan, wish: Wish): Path {
  const { points, moves } = wish.bends!;
  const path = [...points];
  wish.ends.forEach(({ body, port }, end) => {
    const [dx, dy] = moves[end];
    const [near] = shifted([points.at(-end)!], dx, dy);
    const center = centerOf(body.rect);
    // A point on the outline counts as inside.
    const meets = body.contains(...mix(near, center, Math.min(1, plan.unit / (lengthOf(near, center) || 1))));
    if (meets && !port) return;
    const [tip] = shifted([aimAt(plan, wish, end, near)], -dx, -dy);
    if (end) path.splice(meets && path.length > 2 ? -1 : path.length, 1, tip);
    else path.splice(0, +(meets && path.length > 1), tip);
  });
  return path.length > 1 ? path : [path[0], path[0]];
}

export function bentLine(plan: Plan, wish: Wish): Shape {
  const { moves } = wish.bends!;
  const given = givenLine(plan, wish);
  if (stillFits(wish.bends!)) return shapeOf(exposed(shifted(given, ...moves[0]), wish), true);
  const move = (point: Pair, share: number): Pair => shifted([point], ...mix(moves[0], moves[1], share))[0];
  const last = given.length - 1;
  if (isRightAngled(given)) {
    const path = tidied(given);
    for (const end of path.length > 2 ? [0, 1] : []) {
      const [first, next] = end ? [path.at(-1)!, path.at(-2)!] : path;
      const across = 1 - axisOf(first, next);
      first[across] = next[across] += moves[end][across];
    }
    const fitted = attached(plan, wish, path, [false, false]);
    if (fitted) return shapeOf(onOutlines(fitted, wish), true);
  }
  const shareOf = (i: number): number => (given.length > FEW_POINTS || i === last ? i / last : 0);
  const path = given.map((point, i) =>
    given.length > FEW_POINTS || !i || i === last ? move(point, shareOf(i)) : point,
  );
  return shapeOf(exposed(path, wish), true);
}

/** A right-angled path between the boxes of its ends, led on to their outlines. */
export function onOutlines(path: Path, { ends }: Wish): Path {
  const last = path.length - 1;
  return path.map((point, i) =>
    i && i < last ? point : ontoOutline(ends[+!!i].body, point, axisOf(point, path[i ? last - 1 : 1])),
  );
}
