import { middleOf, type Rect } from './rects.js';

/** Where to cut each axis, so that each strip holds about as many of these rectangles. */
export function cutsFor(items: readonly { rect: Rect }[]): number[][] {
  const step = Math.ceil(Math.sqrt(items.length) / 2) + 1;
  return [0, 1].map((axis) => {
    const middles = Float64Array.from(items, ({ rect }) => middleOf(rect, axis)).sort();
    return [...new Set(middles.filter((_, i) => i % step === step - 1))];
  });
}

/** Finds the rectangles near a line or a rectangle. Each is listed in all the columns and rows that it comes near. */
export class Strips<Item extends { rect: Rect }> {
  readonly #strips: Item[][][];

  constructor(
    readonly cuts: number[][],
    private readonly reach: number,
  ) {
    this.#strips = cuts.map(({ length }) => Array.from({ length: length + 1 }, () => []));
  }

  add(item: Item): void {
    this.#eachStrip(item.rect, (strip) => strip.push(item));
  }

  remove(item: Item): void {
    this.#eachStrip(item.rect, (strip) => strip.splice(strip.indexOf(item), 1));
  }

  /** All that comes within `reach` of the line that runs along `axis` at `at`, and some more. */
  along(axis: number, at: number): readonly Item[] {
    return this.#strips[1 - axis][this.#stripAt(1 - axis, at)];
  }

  /** All that overlaps or touches a rectangle, each once. */
  near(rect: Rect): Item[] {
    const left = this.#stripAt(0, rect[0]);
    const right = this.#stripAt(0, rect[2]);
    const top = this.#stripAt(1, rect[1]);
    const bottom = this.#stripAt(1, rect[3]);
    const axis = +(bottom - top < right - left);
    const first = axis ? top : left;
    const last = axis ? bottom : right;
    const found: Item[] = [];
    for (let i = first; i <= last; i++) {
      const start = i > first ? this.cuts[axis][i - 1] : -Infinity;
      for (const item of this.#strips[axis][i]) {
        const own = item.rect;
        const touches = own[0] <= rect[2] && rect[0] <= own[2] && own[1] <= rect[3] && rect[1] <= own[3];
        if (touches && own[axis] - this.reach >= start) found.push(item);
      }
    }
    return found;
  }

  #stripAt(axis: number, at: number): number {
    const cuts = this.cuts[axis];
    let low = 0;
    for (let high = cuts.length; low < high;) {
      const middle = (low + high) >> 1;
      if (cuts[middle] > at) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #eachStrip(rect: Rect, visit: (strip: Item[]) => void): void {
    for (let axis = 0; axis < 2; axis++) {
      const last = this.#stripAt(axis, rect[axis + 2] + this.reach);
      for (let i = this.#stripAt(axis, rect[axis] - this.reach); i <= last; i++) visit(this.#strips[axis][i]);
    }
  }
}
