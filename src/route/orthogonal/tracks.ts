// The lines on which right-angled routes are sought: those along the sides of obstacles, as far as they are free.

import { isSolid, type Board } from '../plan/board.js';
import { EPSILON } from '../plan/rects.js';
import type { Body } from '../plan/types.js';

export interface Track {
  /** It runs along this axis from `low` to `high`, and lies at `at` on the other. */
  axis: number;
  at: number;
  low: number;
  high: number;
  /** The last search that reached it, and the least estimate with which that did. */
  search: number;
  best: number;
}

export class Tracks {
  /** By axis, sorted by `at`. */
  readonly along: Track[][];
  searches = 0;

  /** Tracks keep `margin` from nodes and titles. */
  constructor(
    readonly board: Board,
    readonly margin: number,
  ) {
    this.along = [0, 1].map((axis) => this.#find(axis));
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
    return { axis, at, low, high, search: 0, best: 0 };
  }

  #find(axis: number): Track[] {
    const { margin } = this;
    const tracks: Track[] = [];
    const add = (at: number, from: number, to: number): void => {
      const first = this.through(axis, from, at);
      const second = first && first.high >= to ? undefined : this.through(axis, to, at);
      if (first) tracks.push(first);
      if (second) tracks.push(second);
    };
    for (const { rect, kind } of this.board.all) {
      const out = kind === 'label' ? margin / 2 : margin;
      add(rect[1 - axis] - out, rect[axis] - out, rect[axis + 2] + out);
      add(rect[3 - axis] + out, rect[axis] - out, rect[axis + 2] + out);
      if (kind !== 'frame') continue;
      add(rect[1 - axis] + margin, rect[axis] + margin, rect[axis + 2] - margin);
      add(rect[3 - axis] - margin, rect[axis] + margin, rect[axis + 2] - margin);
    }
    tracks.sort((a, b) => a.at - b.at || (a.low < b.low ? -1 : +(a.low > b.low)));
    return tracks.filter((track, i) => !i || track.at !== tracks[i - 1].at || track.low !== tracks[i - 1].low);
  }
}
