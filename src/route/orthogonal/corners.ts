// A layout with a flow sends all links out of one side of a node. Some do better to leave by the side that they head for.

import { GAP, isForeign, type Board } from '../plan/board.js';
import { exitsOf, startOf } from '../plan/exits.js';
import { grown, holds, overlaps, pointOn, rectBetween, type Path, type Rect } from '../plan/rects.js';
import type { Body } from '../plan/types.js';
import type { Wires } from '../plan/wires.js';
import { RUN_EXTRA } from './costs.js';
import { gapOf, type Line } from './room.js';

/** A route with this many corners is worth a shortcut at any node. */
const WINDING = 4;
/** What a shortcut keeps clear, in CSS pixels. */
const CLEAR = 5;
/** A round node whose side is shorter than this, in CSS pixels, has no front that links must keep to. */
const DOT = 16;

/** The path with one corner less at an end, if that is free and crosses nothing new. */
function shortcut(board: Board, wires: Wires, { wish, path: whole, exits }: Line, end: number): Path | undefined {
  const path = end ? whole.toReversed() : whole;
  const [{ axis, sign }, { body, run }] = [exits[end], wish.ends[end]];
  const across = 1 - axis;
  if (path.length < 4 || (path[3][axis] - path[2][axis]) * sign <= 0) return undefined;
  const side = across + (path[2][across] > path[1][across] ? 2 : 0);
  const exit = exitsOf(board.plan, wish, end)[side];
  const turn = pointOn(axis, exit.at, path[2][across]);
  if ((turn[across] - exit.edge) * exit.sign < run + RUN_EXTRA * board.unit) return undefined;
  const swept = grown(rectBetween(startOf(exit), path[2]), CLEAR * board.unit);
  const ways = [rectBetween(startOf(exit), turn), rectBetween(turn, path[2])].map((way) =>
    grown(way, CLEAR * board.unit),
  );
  // A link may cross the border of a frame around one of its ends, but not run along it.
  const hugs = (frame: Rect, way: Rect, on: number): boolean =>
    overlaps(frame, way) && [frame[on], frame[on + 2]].some((border) => border > way[on] && border < way[on + 2]);
  for (const obstacle of board.obstacles.near(swept)) {
    const { rect, kind } = obstacle;
    if (obstacle.body === body || !overlaps(rect, swept)) continue;
    if (kind !== 'frame' || (isForeign(obstacle, wish) && !holds(rect, swept))) return undefined;
    if (hugs(rect, ways[0], axis) || hugs(rect, ways[1], across)) return undefined;
  }
  for (const way of ways) {
    for (const { wish: other, path: course, index } of wires.near(way)) {
      // Those that have taken this side before lead farther out.
      const isBeside = other.ends.some((own, i) => own.body === body && index === i * (course.length - 2));
      if (other !== wish && !isBeside) return undefined;
    }
  }
  const cut = [startOf(exit), turn, ...path.slice(3)];
  return end ? cut.reverse() : cut;
}

/** Leads the outermost links of crowded sides, of dots, and those that wind, round their node's corner. */
export function cutCorners(board: Board, wires: Wires, lines: Line[]): void {
  const taken = new Map<Body, number[]>();
  const count = ({ wish, exits }: Line, end: number): void => {
    const { body } = wish.ends[end];
    if (!taken.has(body)) taken.set(body, [0, 0, 0, 0]);
    taken.get(body)![exits[end].side]++;
  };
  const ends = lines.flatMap((line) =>
    [0, 1].map((end) => {
      count(line, end);
      const { axis, at } = line.exits[end];
      return { line, end, reach: Math.abs((line.path.at(end ? -3 : 2)?.[1 - axis] ?? at) - at) };
    }),
  );
  for (const { line, end } of ends.sort((a, b) => b.reach - a.reach)) {
    const { wish, path, exits } = line;
    const { body, port, trunk } = wish.ends[end];
    if (port || trunk !== undefined || body.isGroup) continue;
    const counts = taken.get(body)!;
    const [others, { low, high }] = [counts[exits[end].side] - 1, exits[end]];
    const isCrowded = body.isBox ? others * gapOf(board, line, end * (path.length - 2)) > high - low : others > 0;
    const isDot = !body.isBox && high - low < DOT * board.unit;
    const cut = (isCrowded || isDot || path.length - 2 >= WINDING) && shortcut(board, wires, line, end);
    if (!cut) continue;
    const exit = exitsOf(board.plan, wish, end).find((exit) => cut.at(-end)![exit.axis] === exit.edge)!;
    if (
      (counts[exit.side] * GAP * board.unit) / (exit.high - exit.low) >
      Math.max(1, (others * GAP * board.unit) / (high - low) / 2)
    )
      continue;
    line.path = cut;
    exits[end] = exit;
    count(line, end);
    wires.lay(wish, cut);
  }
}
