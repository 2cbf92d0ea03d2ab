// The lines on which right-angled routes are sought: those along the sides of obstacles, as far as they are free.

import { isSolid, type Board } from '../plan/board.js';
import { EPSILON, grown, sameRect, type Rect } from '../plan/rects.js';
import type { Body, Obstacle } from '../plan/types.js';

/** With more obstacles changed than this, all tracks are found afresh. */
const FEW_CHANGES = 40;

export interface Track {
  /** It runs along this axis from `low` to `high`, and lies at `at` on the other. */
  axis: number;
  at: number;
  low: number;
  high: number;
  /** The last search that reached it, and the least estimate with which that did. */
  search: number;
  best: number;
  /** The index of the obstacle that it runs along, or −1. */
  owner: number;
}

export class Tracks {
  /** By axis, sorted by `at`. */
  readonly along: Track[][];
  /** By axis, the `at`, `low` and `high` of each track in turn. A search scans these much faster than the objects. */
  readonly numbers: Float64Array[];
  searches: number;
  /** What the routes found so far have cost for each unit of their way, of late. It makes estimates true to life. */
  rate: number;

  /** Tracks keep `margin` from nodes and titles. Those of an `earlier` board are kept where nothing has changed. */
  constructor(
    readonly board: Board,
    readonly margin: number,
    earlier?: Tracks,
  ) {
    this.searches = earlier?.searches ?? 0;
    this.rate = earlier?.rate ?? 1;
    const changes = earlier?.margin === margin ? changesBetween(earlier.board.all, board.all, margin) : undefined;
    this.along = [0, 1].map((axis) => {
      const isStale = board.all.map(({ rect }) => {
        const [low, high] = [rect[1 - axis] - margin - EPSILON, rect[3 - axis] + margin + EPSILON];
        return !changes || changes.some((change) => change[1 - axis] < high && change[3 - axis] > low);
      });
      const tracks = changes ? earlier!.along[axis].filter(({ owner }) => !isStale[owner]) : [];
      isStale.forEach((stale, owner) => stale && this.#addAround(owner, axis, tracks));
      return tracks.sort((a, b) => a.at - b.at || a.owner - b.owner);
    });
    this.numbers = this.along.map((tracks) => {
      const numbers = new Float64Array(3 * tracks.length);
      tracks.forEach(({ at, low, high }, i) => {
        numbers[3 * i] = at;
        numbers[3 * i + 1] = low;
        numbers[3 * i + 2] = high;
      });
      return numbers;
    });
  }

  /** The track through a point, if that is free. `own` is no obstacle. */
  through(axis: number, along: number, at: number, own?: Body): Track | undefined {
    const reach = this.margin - EPSILON;
    let low = -Infinity;
    let high = Infinity;
    for (const obstacle of this.board.obstacles.along(axis, at)) {
      const { rect } = obstacle;
      if (at <= rect[1 - axis] - reach || at >= rect[3 - axis] + reach || !isSolid(obstacle)) continue;
      if (own && obstacle.body === own) continue;
      if (rect[axis + 2] + reach <= along) low = Math.max(low, rect[axis + 2] + reach);
      else if (rect[axis] - reach >= along) high = Math.min(high, rect[axis] - reach);
      else return undefined;
    }
    return { axis, at, low, high, search: 0, best: 0, owner: -1 };
  }

  /** The index of the first track along an axis that lies at `at` or beyond. */
  firstFrom(axis: number, at: number): number {
    const numbers = this.numbers[axis];
    let low = 0;
    for (let high = numbers.length / 3; low < high;) {
      const middle = (low + high) >> 1;
      if (numbers[3 * middle] >= at) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #addAround(owner: number, axis: number, tracks: Track[]): void {
    const { rect, kind } = this.board.all[owner];
    const out = kind === 'label' ? this.margin / 2 : this.margin;
    for (const by of kind === 'frame' ? [out, -out] : [out]) {
      for (let side = 1 - axis; side < 4; side += 2) {
        const at = side < 2 ? rect[side] - by : rect[side] + by;
        const first = this.through(axis, rect[axis] - by, at);
        const second =
          first && first.high >= rect[axis + 2] + by ? undefined : this.through(axis, rect[axis + 2] + by, at);
        if (first) tracks[tracks.push(first) - 1].owner = owner;
        if (second) tracks[tracks.push(second) - 1].owner = owner;
      }
    }
  }
}

/** The old and the new reach of the obstacles that differ. Undefined where they are many. */
function changesBetween(before: Obstacle[], after: Obstacle[], margin: number): Rect[] | undefined {
  if (before.length !== after.length) return undefined;
  const changes: Rect[] = [];
  after.forEach(({ rect, kind }, i) => {
    if (kind !== before[i].kind || !sameRect(rect, before[i].rect))
      changes.push(grown(rect, margin), grown(before[i].rect, margin));
  });
  return changes.length > 2 * FEW_CHANGES ? undefined : changes;
}
