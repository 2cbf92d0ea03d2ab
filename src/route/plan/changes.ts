// What differs between two plans.

import { MARGIN } from './board.js';
import { enters, grown, samePath, sameRect, type Pair, type Path, type Rect } from './rects.js';
import type { End, Obstacle, Plan, Wish } from './types.js';

/** An obstacle that is new or has moved, with its index in the plan and its earlier place. */
export interface Change extends Obstacle {
  index: number;
  /** Its box with the margin that routes like to keep. */
  reach: Rect;
  was?: Rect;
}

/** The obstacles that differ from those of an earlier plan. */
export class Changes {
  readonly all: Change[] = [];
  readonly #bounds: Rect = [Infinity, Infinity, -Infinity, -Infinity];

  constructor(before: Plan | undefined, { obstacles, unit }: Plan) {
    const earlier = before?.obstacles.length === obstacles.length ? before.obstacles : [];
    obstacles.forEach((obstacle, index) => {
      const old: Obstacle | undefined = earlier[index];
      if (old?.kind === obstacle.kind && sameRect(old.rect, obstacle.rect)) return;
      const reach = grown(obstacle.rect, MARGIN * unit);
      this.all.push({ ...obstacle, index, reach, was: old?.rect });
      reach.forEach((value, i) => (this.#bounds[i] = (i < 2 ? Math.min : Math.max)(this.#bounds[i], value)));
    });
  }

  /** Those within whose reach a polyline comes. */
  near(path: Path): Change[] {
    return this.all.length && enters(path, this.#bounds) ? this.all.filter(({ reach }) => enters(path, reach)) : [];
  }
}

const samePair = (a?: Pair, b?: Pair): boolean => a?.[0] === b?.[0] && a?.[1] === b?.[1];

/** Whether two ends ask for the same, wherever they stand. */
function sameNeeds(a: End, b: End): boolean {
  const samePort = a.port?.name === b.port?.name;
  return samePort && a.run === b.run && a.width === b.width && a.trunk === b.trunk && samePair(a.text, b.text);
}

/** Whether a link needs a route of another kind, so that its last one is of no use. */
export function asksAnew(a: Wish, b: Wish): boolean {
  const hasNewGuide = !!b.guide && b.guide.origin !== a.guide?.origin;
  const isSame = a.routing === b.routing && a.lane === b.lane && samePair(a.label, b.label);
  return (
    hasNewGuide ||
    !isSame ||
    !samePath(a.bends?.points, b.bends?.points) ||
    !a.ends.every((end, i) => sameNeeds(end, b.ends[i]))
  );
}

export function hasMoved({ body, port }: End, now: End): boolean {
  return !sameRect(body.rect, now.body.rect) || (!!port?.rect && !sameRect(port.rect, now.port!.rect ?? body.rect));
}

/** How far both ends of a link have moved, if they have done so alike. */
export function commonMove(a: Wish, b: Wish): Pair | undefined {
  const [from, to] = [a.ends[0].body.rect, b.ends[0].body.rect];
  const move: Pair = [to[0] - from[0], to[1] - from[1]];
  const isAlike = ({ body }: End, end: number): boolean =>
    body.rect.every((value, i) => Math.abs(b.ends[end].body.rect[i] - value - move[i % 2]) < 1e-6);
  return a.ends.every(isAlike) ? move : undefined;
}
