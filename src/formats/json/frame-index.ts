import type { Fields } from '../records.js';

/** Frames of about one width and height, in cells that are at least as large. Each frame touches at most four. */
interface Grid {
  width: number;
  height: number;
  /** Places in the list of frames, in rising order. */
  cells: Map<string, number[]>;
}

function contains(outer: Fields, inner: Fields): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

function cellAt({ width, height }: Grid, x: number, y: number): string {
  return `${Math.floor(x / width)} ${Math.floor(y / height)}`;
}

function firstFrom(places: number[], start: number): number {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds the frames around a box without trying them all. Both have `x`, `y`, `width` and `height`. */
export class FrameIndex {
  readonly #grids = new Map<string, Grid>();

  /** `countTries` hears how many frames a search has tried, which is many only where many overlap. */
  constructor(
    private readonly frames: Fields[],
    private readonly countTries: (count: number) => void,
  ) {
    frames.forEach((frame, place) => {
      const [width, height] = [frame.width, frame.height].map((size) => 2 ** Math.ceil(Math.log2(Math.max(1, size))));
      const grid = this.#grids.get(`${width} ${height}`) ?? { width, height, cells: new Map() };
      this.#grids.set(`${width} ${height}`, grid);
      const [xs, ys] = [
        [frame.x, frame.x + frame.width],
        [frame.y, frame.y + frame.height],
      ];
      for (const cell of new Set(xs.flatMap((x) => ys.map((y) => cellAt(grid, x, y))))) {
        if (!grid.cells.has(cell)) grid.cells.set(cell, []);
        grid.cells.get(cell)!.push(place);
      }
    });
  }

  /** The places of the frames that hold `box`, in rising order from `start`. Only the first `limit` are sure to be there. */
  around(box: Fields, start = 0, limit = Infinity): number[] {
    const found: number[] = [];
    let tries = this.#grids.size;
    for (const grid of this.#grids.values()) {
      const places = grid.cells.get(cellAt(grid, box.x, box.y)) ?? [];
      const most = found.length + limit;
      for (let i = firstFrom(places, start); i < places.length && found.length < most; i++, tries++) {
        if (contains(this.frames[places[i]], box)) found.push(places[i]);
      }
    }
    this.countTries(tries);
    return found.sort((a, b) => a - b);
  }
}
