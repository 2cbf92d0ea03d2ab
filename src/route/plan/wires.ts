import { GAP, type Board } from './board.js';
import { rectBetween, type Path, type Rect } from './rects.js';
import { Strips } from './strips.js';
import type { End, Wish } from './types.js';

/** A straight piece of a route. */
export interface Wire {
  rect: Rect;
  path: Path;
  /** It leads from this point of the path to the next. */
  index: number;
  wish: Wish;
}

/** The routes that have been laid, ready to be searched. */
export class Wires extends Strips<Wire> {
  readonly #ofLink = new Map<number, Wire[]>();

  constructor(board: Board) {
    super(board.obstacles.cuts, GAP * board.unit);
  }

  lay(wish: Wish, path: Path): void {
    this.lift(wish);
    const wires = path.slice(1).map((to, index) => ({ rect: rectBetween(path[index], to), path, index, wish }));
    this.#ofLink.set(wish.link, wires);
    for (const wire of wires) this.add(wire);
  }

  lift({ link }: Wish): void {
    for (const wire of this.#ofLink.get(link) ?? []) this.remove(wire);
    this.#ofLink.delete(link);
  }
}

const joins = (a: End, b: End): boolean => a.trunk !== undefined && a.trunk === b.trunk && a.body === b.body;

/** Whether two links leave their source on one trunk, or reach a junction on one. */
export function shareTrunk({ ends: a }: Wish, { ends: b }: Wish): boolean {
  return joins(a[0], b[0]) || (!a[1].port && joins(a[1], b[1]));
}
