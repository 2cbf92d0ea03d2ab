// The ways in which a link may leave a body.

import { clamp } from '../../graph/math.js';
import { GAP } from './board.js';
import { axisOf, holds, middleOf, mix, pointOn, type Pair, type Path } from './rects.js';
import type { Body, End, Plan, Side, Wish } from './types.js';

export const SIDES: readonly Side[] = [0, 1, 2, 3];
/** In CSS pixels: what an end keeps from the corners of a box, and from the edges of a row. */
const [CORNER, ROW_EDGE] = [6, 2];
/** The share of its side on which links may meet a shape that is no box, and that on which one may run straight. */
const [ROUND_SHARE, ROUND_PLAY] = [0.66, 0.3];

export interface Exit {
  side: Side;
  /** The axis along which the link leaves, and its direction on that. */
  axis: number;
  sign: number;
  /** On that axis, the place of the body's box. */
  edge: number;
  /** On the other axis: the best place, the limits, and how far the link may stray from `at` to save bends. */
  at: number;
  low: number;
  high: number;
  play: number;
}

function exitAt(side: Side, { body, port }: End, other: Body, unit: number): Exit {
  const axis = side & 1;
  const across = 1 - axis;
  const isInward = holds(body.rect, other.rect);
  const span = port?.rect ?? body.rect;
  const half = (span[across + 2] - span[across]) / 2;
  const inset = Math.min((port?.rect ? ROW_EDGE : CORNER) * unit, half / 2);
  const reach = body.isBox || port?.rect ? half - inset : ROUND_SHARE * half;
  let at = middleOf(span, across);
  const low = at - reach;
  const high = at + reach;
  let play = port
    ? Math.min(reach, (GAP * unit) / 2)
    : body.isBox
      ? 2 * reach
      : Math.max(ROUND_PLAY * half, (GAP * unit) / 2);
  if (port?.isCorner) [at, play] = [port.sides.includes(across as Side) ? low : high, 0];
  else if (!port && body.isBox && (body.isGroup || isInward)) at = clamp(middleOf(other.rect, across), low, high);
  return { side, axis, sign: side < 2 === isInward ? 1 : -1, edge: body.rect[side], at, low, high, play };
}

/** `end` is 0 for the source, and 1 for the target. */
export function exitsOf({ unit }: Plan, { ends }: Wish, end: number): Exit[] {
  return (ends[end].port?.sides ?? SIDES).map((side) => exitAt(side, ends[end], ends[1 - end].body, unit));
}

/** The exit that a right-angled path takes. Undefined where its port does not allow that. */
export function exitTaken({ unit }: Plan, { ends }: Wish, path: Path, end: number): Exit | undefined {
  const [first, next] = end ? [path[path.length - 1], path[path.length - 2]] : path;
  const [own, other] = [ends[end], ends[1 - end].body];
  const axis = axisOf(first, next);
  const side = (axis + (next[axis] > first[axis] === holds(own.body.rect, other.rect) ? 0 : 2)) as Side;
  return own.port && !own.port.sides.includes(side) ? undefined : exitAt(side, own, other, unit);
}

export const startOf = ({ axis, edge, at }: Exit, place = at): Pair => pointOn(axis, edge, place);

/** The range in which a link may meet an exit without looking misplaced. */
export const playOf = ({ at, low, high, play }: Exit): Pair => [Math.max(low, at - play), Math.min(high, at + play)];

/** Where a straight link between two exits runs best: nearer to the middle of the one with less play. */
export function commonPlace(a: Exit, b: Exit): number {
  return Math.abs(a.play - b.play) < 1e-3 ? (a.at + b.at) / 2 : a.play < b.play ? a.at : b.at;
}

/** The point of a body's outline between one inside it and one outside. */
export function outlineBetween(body: Body, inside: Pair, outside: Pair): Pair {
  let [low, high] = [0, 1];
  for (let i = 0; i < 20; i++) {
    const middle = (low + high) / 2;
    if (body.contains(...mix(inside, outside, middle))) low = middle;
    else high = middle;
  }
  return mix(inside, outside, high);
}

/** Leads a point on a side of a body's box inward, until it meets the outline. */
export function ontoOutline(body: Body, point: Pair, axis: number): Pair {
  const deepest = pointOn(axis, middleOf(body.rect, axis), point[1 - axis]);
  for (const share of [1e-6, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 1.9]) {
    const inside = mix(point, deepest, share);
    if (body.contains(...inside)) return share < 0.1 ? point : outlineBetween(body, inside, point);
  }
  return point;
}
