// Right-angled paths that need no search: from a layout's curve, from an earlier path, or from the ends alone.

import { clamp } from '../../graph/math.js';
import { GAP } from '../plan/board.js';
import { commonPlace, exitsOf, exitTaken, playOf, startOf, type Exit } from '../plan/exits.js';
import { axisOf, copyOf, EPSILON, lengthOf, pointOn, type Pair, type Path } from '../plan/rects.js';
import type { Plan, Wish } from '../plan/types.js';
import { RUN_EXTRA } from './costs.js';

/** How far the first loop reaches past its run, in CSS pixels. */
const LOOP_REACH = 6;

const isLevel = (a: Pair, b: Pair): boolean => Math.min(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) < 1e-4;

export const isRightAngled = (path: Path): boolean => path.every((point, i) => !i || isLevel(path[i - 1], point));

/** A copy with only true corners, whose segments are exactly parallel to the axes. */
export function tidied(path: Path): Path {
  const kept: Path = [[...path[0]]];
  for (const point of path) {
    const last = kept[kept.length - 1];
    if (lengthOf(last, point) < 1e-4) continue;
    const axis = axisOf(last, point);
    if (kept.length > 1 && axisOf(kept[kept.length - 2], last) === axis) kept.pop();
    const next = pointOn(axis, point[axis], last[1 - axis]);
    if (lengthOf(kept[kept.length - 1], next) >= 1e-4) kept.push(next);
  }
  return kept;
}

/** The corners of a spline: a turn gets one, and a sideways move two. `isExact` where it had none but turns. */
export function squared(spline: Path, { ends }: Wish): { path: Path; isExact: boolean } {
  const isWithin = (point: Pair, end: number): boolean => {
    const { rect, isGroup } = ends[end].body;
    const slack = 1e-3;
    const [x, y] = point;
    return !isGroup && x > rect[0] - slack && x < rect[2] + slack && y > rect[1] - slack && y < rect[3] + slack;
  };
  let [first, last] = [0, spline.length - 1];
  while (first + 3 < last && isWithin(spline[first + 3], 0)) first += 3;
  while (first + 3 < last && isWithin(spline[last - 3], 1)) last -= 3;
  const path = [spline[first]];
  let isExact = true;
  for (let i = first; i < last; i += 3) {
    const [a, b, c, d] = spline.slice(i, i + 4);
    const [out, back] = [axisOf(a, lengthOf(a, b) ? b : d), axisOf(lengthOf(c, d) ? c : a, d)];
    const middle = (a[out] + d[out]) / 2;
    if (out !== back) path.push(pointOn(out, d[out], a[back]));
    else path.push(pointOn(out, middle, a[1 - out]), pointOn(out, middle, d[1 - out]));
    path.push(d);
    isExact &&= out !== back ? isLevel(a, b) && isLevel(c, d) : isLevel(a, d);
  }
  return { path: tidied(path), isExact };
}

/**
 * Moves the ends of a path to the sides that it takes, as these now stand. An end stays where it is on its side if it
 * may, or with `recenters` goes to the best place. Undefined where the path no longer suits those sides.
 */
export function attached(plan: Plan, wish: Wish, given: Path, recenters: boolean[]): Path | undefined {
  if (given.length < 2) return undefined;
  const exits = [0, 1].map((end) => exitTaken(plan, wish, given, end));
  const [from, to] = exits;
  if (!from || !to) return undefined;
  const keeps = (exit: Exit, end: number): boolean => {
    const [at, { body, port }] = [given.at(-end)![1 - exit.axis], wish.ends[end]];
    const [low, high] = port ? [exit.low, exit.high] : [body.rect[1 - exit.axis], body.rect[3 - exit.axis]];
    return (!recenters[end] || (!!body.isGroup && !port)) && at >= low - EPSILON && at <= high + EPSILON;
  };
  let path = copyOf(given);
  if (path.length === 2) {
    const stays = keeps(from, 0) && keeps(to, 1);
    path = stays ? [from, to].map((exit) => startOf(exit, given[0][1 - exit.axis])) : across(from, to);
  } else {
    [from, to].forEach((exit, end) => {
      const [first, next] = end ? [path.at(-1)!, path.at(-2)!] : path;
      if (!keeps(exit, end)) first[1 - exit.axis] = next[1 - exit.axis] = exit.at;
      first[exit.axis] = exit.edge;
    });
  }
  const leaves = ({ axis, sign }: Exit, end: number): boolean =>
    (path.at(end ? -2 : 1)![axis] - path.at(-end)![axis]) * sign > EPSILON;
  if (!leaves(from, 0) || !leaves(to, 1)) return undefined;
  path = tidied(path);
  return path.length > 1 && leaves(from, 0) && leaves(to, 1) ? path : undefined;
}

/** The path between two sides that face each other: straight if it can be. */
function across(from: Exit, to: Exit): Path {
  const [a, b] = [playOf(from), playOf(to)];
  const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  if (low <= high) return [from, to].map((exit) => startOf(exit, clamp(commonPlace(from, to), low, high)));
  const middle = (from.edge + to.edge) / 2;
  return [startOf(from), pointOn(from.axis, middle, from.at), pointOn(from.axis, middle, to.at), startOf(to)];
}

function joined(from: Exit, to: Exit, run: number): Path {
  const { axis, sign } = from;
  const [start, end] = [startOf(from), startOf(to)];
  const [out, back] = [from.edge + sign * run, to.edge + to.sign * run];
  if (axis !== to.axis) {
    const isAhead = (to.at - from.edge) * sign > 0 && (from.at - to.edge) * to.sign > 0;
    if (isAhead) return [start, pointOn(axis, to.at, from.at), end];
    return [start, pointOn(axis, out, from.at), pointOn(axis, out, back), pointOn(axis, to.at, back), end];
  }
  if (sign === to.sign) {
    const far = sign * Math.max(sign * out, sign * back);
    return [start, pointOn(axis, far, from.at), pointOn(axis, far, to.at), end];
  }
  if ((to.edge - from.edge) * sign > 0) return across(from, to);
  const middle = Math.abs(from.at - to.at) < run ? from.at + run : (from.at + to.at) / 2;
  // prettier-ignore
  return [
    start, pointOn(axis, out, from.at), pointOn(axis, out, middle),
    pointOn(axis, back, middle), pointOn(axis, back, to.at), end,
  ];
}

const runOf = ({ unit }: Plan, { ends }: Wish): number => Math.max(ends[0].run, ends[1].run) + RUN_EXTRA * unit;

/** The loops that a link to its own node may take: one for each side that both its ends allow. */
export function loopsOf(plan: Plan, wish: Wish): Path[] {
  const targets = exitsOf(plan, wish, 1);
  const gap = GAP * plan.unit;
  return exitsOf(plan, wish, 0).flatMap((from) => {
    const to = targets.find(({ side }) => side === from.side);
    if (!to) return [];
    const half = Math.abs(from.at - to.at) < gap / 2 ? Math.min(gap, (from.high - from.low) / 2) : 0;
    const reach = runOf(plan, wish) + LOOP_REACH * plan.unit;
    return [joined({ ...from, at: from.at - half }, { ...to, at: to.at + half }, reach)];
  });
}

/** The shortest simple path between the ends of a link. It minds no obstacles. */
export function elbow(plan: Plan, wish: Wish): Path {
  const isLoop = wish.ends[0].body === wish.ends[1].body;
  const loops = isLoop ? loopsOf(plan, wish) : [];
  if (loops.length) return loops[(wish.lane + 2) % loops.length];
  const [run, targets] = [runOf(plan, wish), exitsOf(plan, wish, 1)];
  let [best, least]: [Path, number] = [[], Infinity];
  for (const from of exitsOf(plan, wish, 0)) {
    for (const to of targets) {
      const path = joined(from, to, run);
      let cost = run * path.length;
      for (let i = 1; i < path.length; i++) cost += lengthOf(path[i - 1], path[i]) || Infinity;
      if (cost < least || !best.length) [best, least] = [path, cost];
    }
  }
  return best;
}
