// Improves one route by moving its segments within their room.

import { clamp } from '../../graph/math.js';
import { GAP, type Board } from '../plan/board.js';
import { commonPlace, playOf } from '../plan/exits.js';
import { axisOf, EPSILON, grown, middleOf, stretchInside, type Pair, type Rect } from '../plan/rects.js';
import type { Wires } from '../plan/wires.js';
import { tidied } from './paths.js';
import { moveSegment, roomOf, sweptBy, type Line } from './room.js';

/** Puts each step of a route in the middle of its channel. */
export function centerSteps(board: Board, line: Line): void {
  const { path } = line;
  for (let i = 1; i < path.length - 2; i++) {
    const across = axisOf(path[i - 1], path[i]);
    const [before, at, after] = [path[i - 1][across], path[i][across], path[i + 2][across]];
    if ((at - before) * (after - at) <= 0) continue;
    const { min, max, padMin, padMax } = roomOf(board, line, i, true);
    const [low, high] = [Math.max(min, Math.min(before, after)), Math.min(max, Math.max(before, after))];
    const middle = (Math.max(low, min + padMin) + Math.min(high, max - padMax)) / 2;
    if (middle > low && middle < high) moveSegment(path, i, across, middle);
  }
}

/** Where a segment can go with ease, and without passing another route, which might add a crossing. */
function freedomOf(board: Board, wires: Wires, line: Line, i: number, label?: Rect): Pair {
  const { path, exits, wish } = line;
  const axis = axisOf(path[i], path[i + 1]);
  const at = path[i][1 - axis];
  const gap = GAP * board.unit;
  const room = roomOf(board, line, i, true);
  let [min, max] = [room.min + room.padMin / 2, room.max - room.padMax / 2];
  if (label && stretchInside(path[i], path[i + 1], grown(label, 2 * gap))) {
    const isBelow = at < middleOf(label, 1 - axis);
    const edge = label[isBelow ? 1 - axis : 3 - axis];
    // The segment may push its label along, unless another route stands behind that.
    const far = label[isBelow ? 3 - axis : 1 - axis];
    const behind = sweptBy(axis, label[axis], label[axis + 2], far - 1.5 * gap, far + 1.5 * gap);
    const push = wires.near(behind).some((wire) => wire.wish !== wish) ? 0 : 1.5 * gap;
    [min, max] = [
      Math.max(min, edge - (isBelow ? 1.5 * gap : push)),
      Math.min(max, edge + (isBelow ? push : 1.5 * gap)),
    ];
  }
  for (const end of [0, 1]) {
    if (i !== end * (path.length - 2)) continue;
    const [low, high] = wish.ends[end].trunk === undefined ? playOf(exits[end]) : [at, at];
    [min, max] = [Math.max(min, low), Math.min(max, high)];
  }
  const [low, high] = [Math.min(path[i][axis], path[i + 1][axis]), Math.max(path[i][axis], path[i + 1][axis])];
  for (const { rect, wish: other, index, path: course } of wires.near(sweptBy(axis, low, high, min - gap, max + gap))) {
    const place = rect[1 - axis];
    if (other === wish || place !== rect[3 - axis] || rect[axis] >= high || rect[axis + 2] <= low) continue;
    // The ends on one side of a node find their order later.
    const isBeside = (end: number): boolean =>
      index === end * (course.length - 2) &&
      wish.ends.some(({ body }, own) => body === other.ends[end].body && i === own * (path.length - 2));
    if (isBeside(0) || isBeside(1)) continue;
    if (place < at) min = Math.max(min, place + gap * 0.7);
    else if (place > at) max = Math.min(max, place - gap * 0.7);
  }
  return [Math.min(min, at), Math.max(max, at)];
}

/** Takes out the steps that a route can do without. The segments beside `label` stay there. */
export function straighten(board: Board, wires: Wires, line: Line, label?: Rect): void {
  for (let i = 1; i < line.path.length - 2; i++) {
    const { path, exits } = line;
    const axis = axisOf(path[i - 1], path[i]);
    if ((path[i][axis] - path[i - 1][axis]) * (path[i + 2][axis] - path[i + 1][axis]) <= 0) continue;
    const [a, b] = [i - 1, i + 1].map((segment) => freedomOf(board, wires, line, segment, label));
    const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
    if (low > high + EPSILON) continue;
    const [isFirst, isLast] = [i === 1, i === path.length - 3];
    const isLonger = Math.abs(path[i][axis] - path[i - 1][axis]) > Math.abs(path[i + 2][axis] - path[i + 1][axis]);
    const stays = isFirst || (!isLast && isLonger) ? path[i] : path[i + 1];
    const place = clamp(isFirst && isLast ? commonPlace(exits[0], exits[1]) : stays[1 - axis], low, high);
    for (const segment of [i - 1, i + 1]) moveSegment(path, segment, 1 - axis, place);
    line.path = tidied(path);
    i = 0;
  }
}
