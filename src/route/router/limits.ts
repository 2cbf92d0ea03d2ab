// The graphs whose links are not routed, since that would take long and help nobody.

import type { Board } from '../plan/board.js';
import { holds, overlaps } from '../plan/rects.js';
import type { Body, Obstacle } from '../plan/types.js';

/** The most right-angled links at one node, apart from those on a trunk. */
const MAX_DEGREE = 200;
/** A heap has more nodes than this that each overlap several others. */
const [MAX_HEAPED, HEAP_DEPTH] = [100, 3];
/** The steps that all searches of one picture may take. */
export const MAX_WORK = 90_000;

/** Why a board is hopeless, as the start of a sentence. */
export function whyHopeless({ plan, obstacles }: Board): string | undefined {
  const degrees = new Map<Body, number>();
  for (const wish of plan.wishes) {
    for (const { body, trunk } of wish?.routing === 'orthogonal' ? wish.ends : []) {
      if (trunk === undefined) degrees.set(body, (degrees.get(body) ?? 0) + 1);
    }
  }
  const most = Math.max(0, ...degrees.values());
  if (most > MAX_DEGREE)
    return `A node has ${most} links, and right-angled routes take up to ${MAX_DEGREE} at one node`;
  let heaped = 0;
  for (const { body, rect } of plan.obstacles) {
    const liesOn = (other: Obstacle): boolean =>
      !!other.body && overlaps(rect, other.rect) && !holds(rect, other.rect) && !holds(other.rect, rect);
    const under = body ? obstacles.near(rect).filter(liesOn) : [];
    if (under.length > HEAP_DEPTH && ++heaped > MAX_HEAPED)
      return `Over ${MAX_HEAPED} nodes lie in heaps, with no room for routes`;
  }
}
