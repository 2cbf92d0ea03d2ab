// How far a segment of a right-angled route can move sideways.

import { CLEARANCE, GAP, MARGIN, type Board } from '../plan/board.js';
import type { Exit } from '../plan/exits.js';
import { axisOf, type Path, type Rect } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import { RUN_EXTRA } from './costs.js';

/** A route, with the exits that it takes. */
export interface Line {
  wish: Wish;
  path: Path;
  exits: Exit[];
  /** Whether it is to stay exactly as it is. */
  isFixed?: boolean;
}

/** In CSS pixels: how far a segment looks to each side, and what it likes to keep from a border and from a label. */
const [SIGHT, BORDER_PAD, LABEL_PAD] = [70, 10, 3];
/** An obstacle that ends this near a segment's end is in its way too. */
const END_PAD = 4;

/** A segment must stay from `min` to `max`, and likes to keep the pads from those. */
export interface Room {
  min: number;
  max: number;
  padMin: number;
  padMax: number;
}

function limit(room: Room, isBelow: boolean, wall: number, pad: number): void {
  if (isBelow) {
    const liked = Math.max(room.min + room.padMin, wall + pad);
    room.min = Math.max(room.min, wall);
    room.padMin = liked - room.min;
  } else {
    const liked = Math.min(room.max - room.padMax, wall - pad);
    room.max = Math.min(room.max, wall);
    room.padMax = room.max - liked;
  }
}

/** The rectangle that a segment along `axis` sweeps between two places. */
export function sweptBy(axis: number, low: number, high: number, min: number, max: number): Rect {
  return axis ? [min, low, max, high] : [low, min, high, max];
}

/** Of the segment from point `i` to the next. With `farSighted`, it looks as far as the segments beside it reach. */
export function roomOf(board: Board, { wish, path, exits }: Line, i: number, farSighted = false): Room {
  const { unit } = board;
  const axis = axisOf(path[i], path[i + 1]);
  const across = 1 - axis;
  const at = path[i][across];
  const last = path.length - 2;
  const room = { min: at - SIGHT * unit, max: at + SIGHT * unit, padMin: 0, padMax: 0 };
  for (const point of farSighted ? [path[i - 1], path[i + 2]] : []) {
    if (point) room.min = Math.min(room.min, point[across] - MARGIN * unit);
    if (point) room.max = Math.max(room.max, point[across] + MARGIN * unit);
  }
  let low = Math.min(path[i][axis], path[i + 1][axis]) - END_PAD * unit;
  let high = Math.max(path[i][axis], path[i + 1][axis]) + END_PAD * unit;
  for (let end = 0; end < 2; end++) {
    const exit = exits[end];
    const steps = end ? last - i : i;
    if (steps === 0) {
      limit(room, true, Math.min(at, exit.low), 0);
      limit(room, false, Math.max(at, exit.high), 0);
      if (exit.sign > 0) low = exit.edge + CLEARANCE * unit;
      else high = exit.edge - CLEARANCE * unit;
    } else if (steps === 1) {
      const { run, text } = wish.ends[end];
      limit(
        room,
        exit.sign > 0,
        exit.edge + exit.sign * CLEARANCE * unit,
        Math.max(run, text?.[across] ?? 0) + RUN_EXTRA * unit,
      );
      // Where room is short, the marker is the last to give way.
      const firm = Math.min(run + unit, Math.abs(at - exit.edge));
      limit(room, exit.sign > 0, exit.edge + exit.sign * firm, 0);
    }
  }
  const sight = sweptBy(axis, low, high, room.min - MARGIN * unit, room.max + MARGIN * unit);
  for (const { rect, kind, link } of board.obstacles.near(sight)) {
    if (rect[axis] >= high || rect[axis + 2] <= low) continue;
    const near = rect[across];
    const far = rect[across + 2];
    const pad = unit * (kind === 'frame' ? BORDER_PAD : kind === 'label' ? LABEL_PAD : MARGIN);
    const clearance = CLEARANCE * unit;
    if (link === wish.link) continue;
    if (far <= at) limit(room, true, Math.min(at, far + clearance), pad - clearance);
    else if (near >= at) limit(room, false, Math.max(at, near - clearance), pad - clearance);
    else if (kind === 'frame') {
      limit(room, true, Math.min(at, near + clearance), pad - clearance);
      limit(room, false, Math.max(at, far - clearance), pad - clearance);
    }
  }
  return room;
}

/** The space that a segment likes to keep from the next: more at an end, where markers stand side by side. */
export function gapOf({ unit }: Board, { wish, path }: Line, i: number): number {
  const width = Math.max(i ? 0 : wish.ends[0].width, i < path.length - 2 ? 0 : wish.ends[1].width);
  return Math.max(GAP * unit, width + 4 * unit);
}

export function moveSegment(path: Path, i: number, across: number, to: number): void {
  path[i][across] = path[i + 1][across] = to;
}
