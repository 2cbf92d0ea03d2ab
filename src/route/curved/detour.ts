// The shortest way around boxes, by A* over their corners. Only the boxes that stand in the way are looked at.

import { isSolid, type Board } from '../plan/board.js';
import { Heap } from '../plan/heap.js';
import { grown, lengthOf, rectBetween, stretchInside, type Pair, type Path } from '../plan/rects.js';
import type { Obstacle } from '../plan/types.js';

/** How many lines of sight one search may test. */
const MAX_TESTS = 500;
/** A corner costs as much as this length, in CSS pixels. */
const CORNER = 12;

interface Stop {
  point: Pair;
  cost: number;
  estimate: number;
  before?: Stop;
}

/** The way keeps `margin` from the corners that it passes, and half of that from all else that `counts`. */
export function detour(
  board: Board,
  from: Pair,
  to: Pair,
  margin: number,
  counts: (obstacle: Obstacle) => boolean,
): Path | undefined {
  let tests = 0;
  const firstInWay = (a: Pair, b: Pair): Obstacle | undefined => {
    let first: Obstacle | undefined;
    let least = Infinity;
    tests++;
    board.work += 0.2;
    for (const obstacle of board.obstacles.near(grown(rectBetween(a, b), margin / 2))) {
      // An end may lie nearer to an obstacle than the way keeps from it.
      const near = stretchInside(a, b, grown(obstacle.rect, margin / 2));
      const isAtEnd = near && ((a === from && !near[0]) || (b === to && near[1] === 1));
      const share = (isAtEnd ? stretchInside(a, b, obstacle.rect) : near)?.[0] ?? Infinity;
      if (share < least && isSolid(obstacle) && counts(obstacle)) [first, least] = [obstacle, share];
    }
    return first;
  };
  const corners = new Map<Obstacle, Path>();
  const cornersOf = (obstacle: Obstacle): Path => {
    const [x0, y0, x1, y1] = grown(obstacle.rect, obstacle.body?.isBox === false ? 0.6 * margin : margin);
    // prettier-ignore
    if (!corners.has(obstacle)) corners.set(obstacle, [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]);
    return corners.get(obstacle)!;
  };
  const costs = new Map<Pair, number>();
  const open = new Heap<Stop>();
  open.push({ point: from, cost: 0, estimate: 0 });
  for (let stop; tests < MAX_TESTS && (stop = open.pop());) {
    if (stop.cost > (costs.get(stop.point) ?? Infinity)) continue;
    const blocker = firstInWay(stop.point, to);
    if (!blocker) {
      const path = [to];
      for (let at: Stop | undefined = stop; at; at = at.before) path.unshift(at.point);
      return path;
    }
    const blockers = new Set([blocker]);
    for (const obstacle of blockers) {
      for (const point of cornersOf(obstacle)) {
        const cost = stop.cost + lengthOf(stop.point, point) + CORNER * board.unit;
        if (point === stop.point || cost >= (costs.get(point) ?? Infinity)) continue;
        const other = firstInWay(stop.point, point);
        if (other && blockers.size < 8) blockers.add(other);
        if (other) continue;
        costs.set(point, cost);
        open.push({ point, cost, estimate: cost + lengthOf(point, to), before: stop });
      }
    }
  }
}
