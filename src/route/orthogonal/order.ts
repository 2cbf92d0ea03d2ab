// Which of two parallel segments should lie on which side, so that their routes cross least.

import { EPSILON } from '../plan/rects.js';
import type { Line, Room } from './room.js';

/** An end of a segment. `side` is the direction in which its route goes on, or 0 where that ends. */
export interface Turn {
  place: number;
  side: number;
  next?: Segment;
}

export interface Segment extends Room {
  line: Line;
  index: number;
  /** It runs along this axis from `low` to `high`, and lies at `at` on the other. */
  axis: number;
  at: number;
  low: number;
  high: number;
  /** That at `low`, and that at `high`. A trunk has those of all its members. */
  turns: Turn[];
  /** Where it would like to lie, and what it likes to keep from others. */
  goal: number;
  gap: number;
  isFirm: boolean;
  /** Whether its room is known. */
  isMeasured: boolean;
  /** The segments that run on one line with it, as a trunk. */
  members?: Segment[];
}

/** It is given while the segments on the other axis have yet to be placed. */
type RoomOf = (segment: Segment) => Room;

/** Two routes that would run on top of each other count as this many crossings. */
const OVERLAP = 3;
/** Decides between routes that run side by side all the way. */
const HABIT = 0.05;

/** Whether the end of a segment at `high` (1) or at `low` (0) is the one towards its link's target. */
const leadsOn = ({ line: { path }, index, axis }: Segment, end: number): boolean =>
  path[index + 1][axis] > path[index][axis] === !!end;

/** What one end of two segments says. */
function wishAt(a: Segment, b: Segment, end: number, roomOf?: RoomOf): number {
  const s = a.turns[end];
  const t = b.turns[end];
  const outward = end ? 1 : -1;
  const lead = (t.place - s.place) * outward;
  const isLevel = Math.abs(lead) < EPSILON;
  const first = a.line.wish.link < b.line.wish.link ? a : b;
  // Where routes must cross, the same end has its way all along, so that they cross only once.
  const weight = leadsOn(first, end) ? 1 : 1.2;
  if (!s.side && !t.side) {
    const keepsLow = leadsOn(first, 1) === !first.axis;
    return !isLevel ? 0 : keepsLow === (first === a) ? HABIT : -HABIT;
  }
  if (s.side === t.side && s.next && t.next) {
    const maySwap = !isLevel && roomOf && roomOf(s.next).min < roomOf(t.next).max && t.next.min < s.next.max;
    if (isLevel || maySwap) return -s.side * outward * wishAt(s.next, t.next, +(s.side > 0), roomOf);
  }
  return weight * (isLevel ? Math.sign(t.side - s.side) : lead > 0 ? -s.side : t.side);
}

/** Above 0 where `a` should lie below `b`, in the sense of a lower coordinate. */
export function preferenceOf(a: Segment, b: Segment, roomOf?: RoomOf): number {
  let sum = 0;
  if (a.members || b.members) {
    for (const { place, side } of a.turns) if (place > b.low && place < b.high) sum -= side;
    for (const { place, side } of b.turns) if (place > a.low && place < a.high) sum += side;
  } else if (a.low < b.high && b.low < a.high) sum = wishAt(a, b, 0, roomOf) + wishAt(a, b, 1, roomOf);
  if (roomOf) return sum;
  // Routes that have parted cross once either way, and a needless wish could push aside one that matters.
  if (Math.abs(sum) < 0.5 && Math.abs(a.low - b.low) > EPSILON && Math.abs(a.high - b.high) > EPSILON) sum = 0;
  const near = Math.min(a.gap, b.gap) / 2;
  for (const s of a.turns) {
    for (const t of b.turns) if (s.side * t.side < 0 && Math.abs(s.place - t.place) < near) sum += OVERLAP * t.side;
  }
  return sum;
}
